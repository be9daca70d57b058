package table

import (
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
)

// DefaultMapping returns the mapping that a header stands for, as far as rules can express it.
func DefaultMapping(names []string) map[string]input.Rules {
	fields := map[string]input.Rules{}
	for _, c := range parseHeader(names, mapping.Columns{}) {
		if c.field != "" && c.field != exampleTranslation {
			fields[string(c.field)] = append(fields[string(c.field)], input.Rule{Path: c.name, Lang: c.lang, Type: c.kind})
		}
	}
	return fields
}

// IsList reports whether a cell with a usual name may hold several [input.Equivalents].
func IsList(f dataview.Field, kind string) bool {
	switch f {
	case dataview.Translation, dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym,
		dataview.Meronym, dataview.Holonym, dataview.Related:
		return true
	}
	return f == dataview.Lemma && kind != ""
}
