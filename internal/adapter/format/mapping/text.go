package mapping

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// OpenJSON returns the reader of JSON that is not in a file.
func OpenJSON(text jsontree.Document, m *input.Mapping) (input.Reader, error) {
	r, err := open(input.Candidate{Path: text.Path, Head: "{}"}, m, true)
	if err != nil {
		return nil, err
	}
	r.(*reader).Stream = text
	return r, nil
}

// Lookup returns the first text that a path selects in JSON, or "".
func Lookup(text jsontree.Document, expr string) (found string, err error) {
	s, err := compileSelector(expr, false)
	if err != nil || expr == "" {
		return "", err
	}
	err = text.Read(nil, s.starts, func(record *xmltree.Node) error {
		for _, n := range s.nodes(root(record)) {
			found = cmp.Or(found, strings.TrimSpace(n.Text()))
		}
		return nil
	})
	return found, err
}
