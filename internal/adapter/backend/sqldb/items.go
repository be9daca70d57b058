package sqldb

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type assembler struct {
	ids    []any
	items  map[string]format.Item
	drafts map[rowKey]*input.Draft
}

// A rowKey identifies a row that child rows may refer to.
type rowKey struct {
	table      *relation
	entry, key string
}

func (s *store) Items(ctx context.Context, ids []string) (map[string]format.Item, error) {
	a := assembler{items: map[string]format.Item{}, drafts: map[rowKey]*input.Draft{}}
	for _, id := range ids {
		a.ids = append(a.ids, id)
		// In SQLite, 1 does not equal '1' in a column without a type.
		if n, err := strconv.ParseInt(id, 10, 64); err == nil && s.isSQLite {
			a.ids = append(a.ids, n)
		}
	}
	for _, t := range s.tables {
		if err := a.read(ctx, s.newQuery(), t); err != nil {
			return nil, err
		}
	}
	for id, item := range a.items {
		item.Entry = a.drafts[rowKey{s.tables[0], id, id}].Entry(item.Entry.Lang)
		a.items[id] = item
	}
	return a.items, nil
}

func (a *assembler) read(ctx context.Context, q *query, t *relation) error {
	entries := q.tables[0]
	entry := q.cell(entries.key)
	key := q.cell(t.key)
	start := a.draftGetter(q, t)
	var values []func(row) []dataview.Value
	for _, r := range t.rules {
		values = append(values, q.values(r))
	}
	order := slices.DeleteFunc([]string{t.order, t.key}, func(column string) bool { return column == "" })
	if t.key == "" {
		order = append(order, q.columns...)
	}
	return q.each(ctx, "", t.from+" WHERE "+q.in(entries.key, a.ids)+" ORDER BY "+strings.Join(order, ", "), func(cells row) error {
		id := entry(cells)
		d := start(id, cells)
		if d == nil {
			return nil
		}
		a.drafts[rowKey{t, id, key(cells)}] = d
		for i, r := range t.rules {
			for _, v := range values[i](cells) {
				a.add(id, d, r, v)
			}
		}
		return nil
	})
}

// draftGetter returns a function that gives the draft for a row of t, or nil if the row is skipped.
func (a *assembler) draftGetter(q *query, t *relation) func(id string, cells row) *input.Draft {
	if t.parent == nil {
		candidate := q.candidate()
		return func(id string, cells row) *input.Draft {
			c := candidate(cells)
			if c.Headword.Text == "" {
				return nil
			}
			a.items[id] = format.Item{Entry: dataview.Entry{Lang: c.Lang}}
			return new(input.Draft)
		}
	}
	parent := q.cell(t.parent.key)
	return func(id string, cells row) *input.Draft {
		d := a.drafts[rowKey{t.parent, id, parent(cells)}]
		if d != nil && t.senses {
			return d.Sense()
		}
		return d
	}
}

func (a *assembler) add(id string, d *input.Draft, r *rule, v dataview.Value) {
	switch {
	case r.field == dataview.Lang:
	case r.field == pageField:
		item := a.items[id]
		item.Ref = v.Text
		a.items[id] = item
	case r.field == dataview.Citation && r.Type == "":
		d.AddExample(v)
	default:
		d.Add(r.field, v)
	}
}
