// Package lift reads the Lexicon Interchange Format of FieldWorks and WeSay.
package lift

import (
	_ "embed" // the mapping

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
)

//go:embed lift.yaml
var definition []byte

// Open recognises a LIFT file.
func Open(file input.Candidate) (input.Reader, error) {
	if file.Root() != "lift" {
		return nil, nil
	}
	return mapping.BuiltIn(file, definition)
}
