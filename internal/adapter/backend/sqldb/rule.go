package sqldb

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/table"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// pageField is the key in fields for an entry's home page.
const pageField dataview.Field = "page"

type rule struct {
	input.Rule
	field                                 dataview.Field
	column, folded, langFrom, ref, source string
	split                                 func(string) []string // nil if a cell is one value
}

func (t *relation) addRules(c Child) error {
	fields := c.Fields
	if fields == nil {
		fields = t.defaultFields(c.Folded)
	}
	known := dataview.Fields()
	if t.parent == nil {
		known = append(known, dataview.Lang, pageField)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		parsed, _ := dataview.ParseField(name)
		field := cmp.Or(parsed, dataview.Field(name))
		if !slices.Contains(known, field) {
			return fmt.Errorf("fields.%s: unknown field for this table; %s", name, input.Suggestion(name, strings.Fields(strings.Trim(fmt.Sprint(known), "[]"))))
		}
		for _, spec := range fields[name] {
			r, err := t.newRule(field, spec)
			if err != nil {
				return fmt.Errorf("fields.%s: %w", name, err)
			}
			if c.Fields == nil && table.IsList(field, spec.Type) && t.parent == nil {
				r.split = input.Equivalents
			}
			t.rules = append(t.rules, r)
			if field == dataview.Lang || r.isHeadword() {
				t.heads = append(t.heads, r)
			}
		}
	}
	switch columns := strings.Join(t.names, ", "); {
	case t.parent == nil && !slices.ContainsFunc(t.heads, (*rule).isHeadword):
		return fmt.Errorf("fields.lemma is missing; specify the headword column, one of %s", columns)
	case len(t.rules) == 0 && len(c.Children) == 0:
		return fmt.Errorf("fields: no column of %s has a standard name; specify fields for the columns %s", t.name, columns)
	}
	return nil
}

func (r *rule) isHeadword() bool { return r.field == dataview.Lemma && r.Type == "" && r.column != "" }

func (t *relation) newRule(field dataview.Field, spec input.Rule) (*rule, error) {
	switch {
	case (spec.Path == "") == (spec.Value == ""), spec.Value != "" && field == dataview.Lemma:
		return nil, errors.New("a rule needs either a column as its path, or a value; lemma needs a column")
	case spec.Omit+spec.Pattern+spec.Text+spec.Translation != "" || spec.Link:
		return nil, errors.New("omit, pattern, link, text and translation apply only to files; transform the column in a view")
	case spec.Lang != "" && langcode.Tag(spec.Lang) == "":
		return nil, fmt.Errorf("%q is not a language; use an ISO 639 code, or specify a column with langFrom", spec.Lang)
	}
	r := &rule{Rule: spec, field: field}
	if spec.Split != "" {
		r.split = func(cell string) []string { return strings.Split(cell, spec.Split) }
	}
	var errs [4]error
	r.column, errs[0] = t.column(spec.Path)
	r.langFrom, errs[1] = t.column(spec.LangFrom)
	r.ref, errs[2] = t.column(spec.Ref)
	r.source, errs[3] = t.column(spec.Source)
	return r, cmp.Or(errs[:]...)
}

func (r *rule) texts(cell string) []string {
	texts := []string{cmp.Or(cell, r.Value)}
	if r.split != nil {
		texts = r.split(texts[0])
	}
	for i, text := range texts {
		texts[i] = strings.TrimSpace(text)
		if mapped, ok := r.Map[texts[i]]; ok {
			texts[i] = mapped
		}
	}
	return slices.DeleteFunc(texts, format.IsBlank)
}

// values selects the columns of a rule, and returns a getter for its values.
func (q *query) values(r *rule) func(row) []dataview.Value {
	cell, lang, ref, source := q.cell(r.column), q.cell(r.langFrom), q.cell(r.ref), q.cell(r.source)
	return func(cells row) (values []dataview.Value) {
		for _, text := range r.texts(cell(cells)) {
			v := dataview.Value{Text: text}
			if r.field == dataview.SenseRef {
				v = input.SenseRef(text)
			}
			v.Lang = cmp.Or(lang(cells), r.Lang)
			v.Type = r.Type
			v.VocabRef = cmp.Or(r.Vocabulary, v.VocabRef)
			v.Ref = input.WebURL(ref(cells))
			v.Source = source(cells)
			v.SourceRef = input.WebURL(source(cells))
			values = append(values, v)
		}
		return values
	}
}

// first returns a getter for the first headword or language in an entry's own row.
func (q *query) first(entries *relation, f dataview.Field) func(row) dataview.Value {
	var sources []func(row) []dataview.Value
	for _, r := range entries.heads {
		if r.field == f {
			sources = append(sources, q.values(r))
		}
	}
	return func(r row) dataview.Value {
		for _, values := range sources {
			for _, v := range values(r) {
				return v
			}
		}
		return dataview.Value{}
	}
}

// language returns a getter for an entry's language, which defaults to that of the headword column.
func (q *query) language(entries *relation) func(row) string {
	headword := entries.heads[slices.IndexFunc(entries.heads, (*rule).isHeadword)]
	own, marked := q.first(entries, dataview.Lang), q.cell(headword.langFrom)
	return func(r row) string { return cmp.Or(own(r).Text, marked(r), headword.Lang) }
}
