package sqldb

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/table"
	"github.com/lexfed/lexfed/lexcql"
)

// A relation is a table whose configuration has been validated. Its columns are quoted and qualified.
type relation struct {
	dialect
	name, alias string
	names       []string // of the columns, as the database has them
	unmapped    []string

	parent     *relation
	from       string // joins it to the entries
	key, order string
	senses     bool
	rules      []*rule
	heads      []*rule // of the entries' table: those for the headword and the language
}

// add validates a table and its children. The path is its location in the configuration.
func (s *store) add(ctx context.Context, path string, c Child, parent *relation) error {
	t := &relation{dialect: s.dialect, name: c.Name, alias: "t" + strconv.Itoa(len(s.tables)), parent: parent}
	if err := s.find(ctx, t); err != nil {
		return fmt.Errorf("%s.table: %w", path, err)
	}
	if err := s.link(ctx, t, c); err != nil {
		return fmt.Errorf("%s.%w", path, err)
	}
	if err := t.addRules(c); err != nil {
		return fmt.Errorf("%s.%w", path, err)
	}
	for _, name := range slices.Sorted(maps.Keys(c.Folded)) {
		if err := s.useFolded(ctx, t, name, c.Folded[name]); err != nil {
			return fmt.Errorf("%s.folded.%s: %w", path, name, err)
		}
	}
	t.senses = len(c.Children) > 0 || slices.ContainsFunc(t.rules, func(r *rule) bool { return r.field == dataview.Definition })
	if c.Senses != nil {
		t.senses = *c.Senses
	}
	s.tables = append(s.tables, t)
	for i, child := range c.Children {
		if err := s.add(ctx, fmt.Sprintf("%s.children[%d]", path, i), child, t); err != nil {
			return err
		}
	}
	return nil
}

func (s *store) find(ctx context.Context, t *relation) error {
	var parts []string
	for part := range strings.SplitSeq(t.name, ".") {
		parts = append(parts, s.quote(part))
	}
	t.from = strings.Join(parts, ".") + " " + t.alias
	q := s.newQuery()
	cause := q.rows(ctx, "SELECT * FROM "+t.from+" WHERE 1 = 0", nil)
	t.names = q.columns
	if cause == nil {
		return nil
	}
	var known []string
	err := s.newQuery().rows(ctx, s.catalog, func(r row) error {
		known = append(known, strings.ReplaceAll(r[0], `"`, ""))
		return nil
	})
	switch {
	case err != nil || slices.Contains(known, t.name):
		return fmt.Errorf("%s cannot be read: %w; check that the database user has the SELECT privilege", t.name, cause)
	case len(known) == 0:
		return fmt.Errorf("there is no table %q, and the database is empty; check the database name in the dsn", t.name)
	}
	return fmt.Errorf("there is no table %q; %s", t.name, input.Suggestion(t.name, known))
}

// column finds a column by name, ignoring case. If name is empty, it finds the first of the default names.
func (t *relation) column(name string, defaults ...string) (string, error) {
	if name != "" {
		defaults = []string{name}
	}
	for _, wanted := range defaults {
		i := slices.Index(t.names, wanted)
		if i < 0 {
			i = slices.IndexFunc(t.names, func(known string) bool { return strings.EqualFold(known, wanted) })
		}
		if i >= 0 {
			t.unmapped = slices.DeleteFunc(t.unmapped, func(other string) bool { return other == t.names[i] })
			return t.alias + "." + t.quote(t.names[i]), nil
		}
	}
	if name == "" {
		return "", nil
	}
	return "", fmt.Errorf("%s has no column %q; %s", t.name, name, input.Suggestion(name, t.names))
}

// idNames returns the conventional names for a column that refers to t.
func (t *relation) idNames() []string {
	name := t.name[strings.LastIndex(t.name, ".")+1:]
	singular := strings.TrimSuffix(name, "s")
	if stem, ok := strings.CutSuffix(name, "ies"); ok {
		singular = stem + "y"
	}
	return []string{singular + "_id", singular + "id", name + "_id"}
}

func (s *store) link(ctx context.Context, t *relation, c Child) (err error) {
	t.unmapped = slices.Clone(t.names)
	t.key, err = t.column(c.Key, append([]string{"id"}, t.idNames()...)...)
	if err != nil {
		return fmt.Errorf("key: %w", err)
	}
	if rowid := t.alias + ".rowid"; t.key == "" && s.isSQLite && s.newQuery().rows(ctx, "SELECT "+rowid+" FROM "+t.from+" WHERE 1 = 0", nil) == nil {
		t.key = rowid
	}
	if t.key == "" && (t.parent == nil || len(c.Children) > 0) {
		return fmt.Errorf("key: %s has no column id; specify a unique column, one of %s", t.name, strings.Join(t.names, ", "))
	}
	t.order, err = t.column(c.Order)
	if err != nil {
		return fmt.Errorf("order: %w", err)
	}
	if t.parent == nil {
		return nil
	}
	reference, err := t.column(c.Parent, t.parent.idNames()...)
	switch {
	case err != nil:
		return fmt.Errorf("parent: %w", err)
	case reference == "":
		return fmt.Errorf("parent: specify the column that holds the key of %s, one of %s", t.parent.name, strings.Join(t.names, ", "))
	}
	t.from = fmt.Sprintf("%s JOIN %s ON %s = %s", t.parent.from, t.from, reference, t.parent.key)
	if err := s.newQuery().rows(ctx, "SELECT 1 FROM "+t.from+" WHERE 1 = 0", nil); err != nil {
		return fmt.Errorf("parent: %w; specify the column that holds the key of %s", err, t.parent.name)
	}
	return nil
}

// defaultFields interprets column names like the header of a CSV file.
func (t *relation) defaultFields(folded map[string]string) map[string]input.Rules {
	names := t.names
	if t.parent != nil {
		names = t.unmapped
	}
	fields := table.DefaultMapping(slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return slices.Contains(slices.Collect(maps.Values(folded)), name)
	}))
	if t.parent == nil {
		return fields
	}
	// In synonyms(word) and examples(text), the table's name determines the field.
	plain := slices.IndexFunc(names, func(name string) bool {
		return slices.Contains([]string{"word", "lemma", "term", "text", "value"}, strings.ToLower(name))
	})
	for field, rules := range table.DefaultMapping([]string{t.name}) {
		if plain >= 0 && fields[field] == nil {
			delete(fields, string(dataview.Lemma))
			fields[field] = input.Rules{{Path: names[plain], Type: rules[0].Type}}
		}
	}
	lang := fields[string(dataview.Lang)]
	for _, f := range []dataview.Field{dataview.Lang, dataview.EntryID, pageField} {
		delete(fields, string(f))
	}
	for _, rules := range fields {
		for i := range rules {
			if lang != nil {
				rules[i].LangFrom = lang[0].Path
			}
		}
	}
	return fields
}

// useFolded registers a column as the folded form of another, and verifies that on a sample.
func (s *store) useFolded(ctx context.Context, t *relation, name, foldedName string) error {
	column, err := t.column(name)
	if err != nil {
		return err
	}
	folded, err := t.column(foldedName)
	if err != nil {
		return err
	}
	for _, r := range t.rules {
		if r.column == column {
			r.folded = folded
		}
	}
	const sample = 5000
	q := s.newQuery()
	text, key := q.cell(column), q.cell(folded)
	return q.each(ctx, "", t.from+limit(sample), func(r row) error {
		if want := lexcql.Key(text(r)); key(r) != want {
			return fmt.Errorf("for %q, %s has %q instead of %q; store the text in lower case, without accents, ligatures or spaces", text(r), foldedName, key(r), want)
		}
		return nil
	})
}
