// Package reference holds values that were published or computed by other
// software. The project's tests take their expected values from here.
package reference

import (
	"embed"
	"encoding/csv"
	"fmt"
)

//go:embed *.tsv
var files embed.FS

// Table returns the rows of the named table, such as "tails", each keyed by
// the column headings. README.md in this folder gives every table's source.
func Table(name string) ([]map[string]string, error) {
	file, err := files.Open(name + ".tsv")
	if err != nil {
		return nil, fmt.Errorf("reference table %q: %w", name, err)
	}
	defer func() { _ = file.Close() }()

	reader := csv.NewReader(file)
	reader.Comma, reader.LazyQuotes = '\t', true
	records, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("reference table %q: %w", name, err)
	}
	var rows []map[string]string
	for _, record := range records[1:] {
		row := make(map[string]string, len(record))
		for i, heading := range records[0] {
			row[heading] = record[i]
		}
		rows = append(rows, row)
	}
	return rows, nil
}
