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
func Open(p input.Candidate) (input.Reader, error) {
	if p.Root() != "lift" {
		return nil, nil
	}
	return mapping.BuiltIn(p, definition)
}
