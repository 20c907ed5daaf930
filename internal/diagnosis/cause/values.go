package cause

import "github.com/battery/battery/internal/diagnosis/evidence"

func fitValues(evidence.Evidence) []Cause { return nil }
