package sparql

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A statement is one value of an entry.
type statement struct {
	pattern      int
	sense, value term
}

// Items implements [live.Store]. It uses a single query, since blank node labels are valid only within one result.
func (s *store) Items(ctx context.Context, ids []string) (map[string]format.Item, error) {
	const maxStatements = 500_000
	var branches []string
	for i, p := range s.patterns {
		branches = append(branches, fmt.Sprintf("{ %s BIND(?%s AS ?found) BIND(%d AS ?pattern) }", restrict(p, ids), p.variable, i))
	}
	rows, err := s.all(ctx, selection{"?entry ?pattern ?sense ?found", strings.Join(branches, "\nUNION ")}, maxStatements)
	if err != nil {
		return nil, err
	}
	statements := map[string][]statement{}
	for _, b := range rows {
		i, err := strconv.Atoi(b["pattern"].Value)
		if err != nil || i < 0 || i >= len(s.patterns) {
			return nil, fmt.Errorf("the endpoint returned the unexpected value %q for ?pattern", b["pattern"].Value)
		}
		statements[b[entry].Value] = append(statements[b[entry].Value], statement{i, b[sense], b["found"]})
	}
	items := make(map[string]format.Item, len(statements))
	for id, list := range statements {
		if e, ok := s.assemble(list); ok {
			items[id] = format.Item{Entry: e, Ref: input.WebURL(id)}
		}
	}
	return items, nil
}

// restrict limits a pattern to some entries. Stores may hold IRIs that cannot be written in SPARQL.
func restrict(p pattern, ids []string) string {
	if slices.ContainsFunc(ids, func(id string) bool { return !isWritableIRI(id) }) {
		return p.group() + " FILTER(" + oneOf("?entry", ids) + ")"
	}
	return "VALUES ?entry { <" + strings.Join(ids, "> <") + "> } " + p.group()
}

func (s *store) assemble(statements []statement) (dataview.Entry, bool) {
	var head term
	for _, st := range statements {
		if st.pattern == 0 && s.patterns[0].value(st.value).Text != "" {
			head = firstOf(head, st.value)
		}
	}
	// Triples are unordered. Senses are sorted by IRI or, if they have none, by their values.
	slices.SortFunc(statements, func(a, b statement) int {
		return cmp.Or(live.CompareIDs(a.sense.iri(), b.sense.iri()), a.pattern-b.pattern, compareTerms(a.value, b.value))
	})
	drafts := map[term]*input.Draft{{}: new(input.Draft)}
	root := drafts[term{}]
	root.AddText(dataview.Lemma, head.Value)
	for _, st := range statements {
		p := s.patterns[st.pattern]
		v := p.value(st.value)
		if v.Text == "" {
			continue
		}
		if drafts[st.sense] == nil {
			drafts[st.sense] = root.Sense()
		}
		if p.field == dataview.Citation {
			drafts[st.sense].AddExample(v)
		} else {
			drafts[st.sense].Add(p.field, v)
		}
	}
	return root.Entry(head.language()), head.Value != ""
}

func (t term) iri() string {
	if t.Type == "bnode" {
		return ""
	}
	return t.Value
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(a.Lang, b.Lang))
}
