// Package tbx reads TermBase eXchange, versions 2 and 3, as one entry for each term.
package tbx

import (
	_ "embed" // the mapping
	"slices"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
)

//go:embed tbx.yaml
var definition []byte

// Open recognises a TBX file.
func Open(file input.Candidate) (input.Reader, error) {
	if !slices.Contains([]string{"tbx", "martif", "TBX"}, file.Root()) {
		return nil, nil
	}
	return mapping.BuiltIn(file, definition)
}
