package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

type header []column

type column struct {
	meaning
	name string
	lang string
}

// A meaning is the field that a column's cells go to. It is zero for a column that is not recognised.
type meaning struct {
	field dataview.Field
	kind  string // the values' Type
}

func (m meaning) isHeadword() bool { return m == meaning{field: dataview.Lemma} }

func parseHeader(cells []string, m mapping.Columns) header {
	h := make(header, len(cells))
	for i, cell := range cells {
		h[i] = parseColumn(strings.TrimSpace(cell))
	}
	first := slices.IndexFunc(h, column.isHeadword)
	for i := range h {
		switch c := &h[i]; {
		case c.field == "" && c.lang != "" && first < 0:
			// As in "English, German".
			c.field = dataview.Lemma
			first = i
		case c.field == "" && c.lang != "", c.isHeadword() && c.lang != "" && h[first].lang != "" && c.lang != h[first].lang:
			c.field = dataview.Translation
		}
	}
	for i, c := range h {
		if m.Reads(c.name, i) {
			h[i].field = mapped
		} else if m.Fills(c.field) {
			h[i].field = ""
		}
	}
	return h
}

// unnamedColumn returns the column at index i, which is beyond the header.
func unnamedColumn(i int, m mapping.Columns) column {
	if m.Reads("", i) {
		return column{meaning: meaning{field: mapped}}
	}
	return column{}
}

func (h header) names() []string {
	names := make([]string, len(h))
	for i, c := range h {
		names[i] = c.name
	}
	return names
}

// countRecognised returns how many columns have a field, or 0 if h lacks the headword or a mapped column.
func (h header) countRecognised(m mapping.Columns) int {
	if !slices.ContainsFunc(h, column.isHeadword) && !m.Fills(dataview.Lemma) || m.Missing(h.names()) != nil {
		return 0
	}
	n := 0
	for _, c := range h {
		if c.field != "" {
			n++
		}
	}
	return n
}

func (h header) setTargetLang(lang string) {
	for i, c := range h {
		if c.field == dataview.Translation || c.field == exampleTranslation {
			h[i].lang = cmp.Or(c.lang, lang)
		}
	}
}

// repeatedBy reports whether a row repeats the header, as in concatenated files.
func (h header) repeatedBy(cells []string) bool {
	return len(h) > 1 && slices.EqualFunc(h, cells, func(c column, cell string) bool { return c.name == cell })
}

// parseColumn reads a name such as "Part of speech", "meaning 2", "translation@de",
// "Translation (German)", "gloss_en" or "English definition".
func parseColumn(name string) column {
	c := column{name: name}
	if base, tag, found := strings.Cut(name, "@"); found {
		c.meaning = lookup(words(base))
		c.lang = cmp.Or(langcode.Tag(tag), tag)
		return c
	}
	w := words(name)
	c.meaning = lookup(w)
	if c.field != "" || len(w) > 5 {
		return c
	}
	c.lang = input.LanguageByName(strings.Join(w, " "))
	if c.lang != "" {
		return c
	}
	for i := 1; i < len(w); i++ {
		for _, parts := range [][2][]string{{w[:i], w[i:]}, {w[i:], w[:i]}} {
			if m := lookup(parts[0]); m.field != "" {
				if lang := language(parts[1], strings.ContainsAny(name, "([")); lang != "" {
					return column{m, name, lang}
				}
			}
		}
	}
	return c
}

func language(w []string, bracketed bool) string {
	label := strings.Join(w, " ")
	if !bracketed && (label == "id" || label == "no" || label == "nr") {
		return "" // a number, rather than Indonesian, Norwegian or Ndebele
	}
	return cmp.Or(input.LanguageByName(label), input.LanguageByCode(label))
}

func lookup(w []string) meaning {
	key := strings.Join(w, "")
	for _, key := range []string{key, strings.TrimSuffix(key, "s")} {
		if field, ok := dataview.ParseField(key); ok {
			return meaning{field: field}
		}
		if m, ok := columnNames[key]; ok {
			return m
		}
	}
	return meaning{}
}

func words(name string) []string {
	return strings.FieldsFunc(strings.ToLower(norm.NFC.String(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '$'
	})
}

// DefaultMapping returns the mapping that these column names imply, as far as rules can express it.
func DefaultMapping(names []string) map[string]input.Rules {
	fields := map[string]input.Rules{}
	for _, c := range parseHeader(names, mapping.Columns{}) {
		if c.field != "" && c.field != exampleTranslation {
			fields[string(c.field)] = append(fields[string(c.field)], input.Rule{Path: c.name, Lang: c.lang, Type: c.kind})
		}
	}
	return fields
}

// IsList reports whether a cell of this field and type may hold several [input.Equivalents].
func IsList(f dataview.Field, kind string) bool {
	switch f {
	case dataview.Translation, dataview.Synonym, dataview.Antonym, dataview.Hypernym, dataview.Hyponym,
		dataview.Meronym, dataview.Holonym, dataview.Related:
		return true
	}
	return f == dataview.Lemma && kind != ""
}
