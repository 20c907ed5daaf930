package report

import (
	"bytes"
	"encoding/json"

	"github.com/battery/battery/harness"
)

// schema is the version of the JSON format. Fields may be added within one.
const schema = 1

type document struct {
	Schema int               `json:"schema"`
	Runs   []harness.Outcome `json:"runs"`
}

func writeJSON(out *bytes.Buffer, runs []harness.Outcome, _ Options) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document{schema, append([]harness.Outcome{}, runs...)})
}
