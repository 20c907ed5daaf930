//go:build !linux

package harness

import "os"

func widenPipe(*os.File) bool { return false }
