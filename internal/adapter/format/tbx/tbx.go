// Package tbx reads TermBase eXchange, versions 2 and 3, as one entry for each term.
package tbx

import (
	_ "embed" // the mapping

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/adapter/format/xmltree"
)

//go:embed tbx.yaml
var definition []byte

// Open recognises a TBX file.
func Open(p input.Probe) (input.Reader, error) {
	if _, ok := xmltree.Recognise(p, "tbx", "martif", "TBX"); !ok {
		return nil, nil
	}
	return mapping.BuiltIn(p, definition)
}
