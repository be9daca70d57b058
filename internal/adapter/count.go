package adapter

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

// publicCount returns the number of hits if anyone may know it, and otherwise 0. Corpora never
// tell, since counts of phrases would give their text away word by word.
func (c *catalogue) publicCount(ctx context.Context, q question, scope []*shelf) int {
	if !isLookUp(q.cql) || slices.ContainsFunc(scope, func(s *shelf) bool {
		_, isDictionary := s.holding.(*dictionary)
		g := c.gates[s.pid]
		return g.restriction != "" && (!g.counts || !isDictionary)
	}) {
		return 0
	}
	q.Offset, q.Limit = 0, 0
	resp, err := answer(ctx, &q, scope)
	if err != nil {
		return 0
	}
	return resp.Total
}

var (
	unmaskedTerm = regexp.MustCompile(`^(?:[^\\*?^]|\\.)+$`)

	lookUpRelations = []string{"", "=", "==", "scr", "exact"}
	lookUpModifiers = []string{"unmasked", "lang", "exact", "ignorecase", "respectcase", "ignoreaccents", "respectaccents"}
)

// isLookUp reports whether a query asks for one whole lemma, and nothing else.
func isLookUp(q *lexcql.Query) bool {
	if q == nil {
		return false
	}
	clause, ok := q.Root.(*lexcql.Clause)
	if !ok || !slices.Contains(lookUpRelations, strings.ToLower(clause.Relation.Text)) {
		return false
	}
	unmasked := unmaskedTerm.MatchString(clause.Term.Text)
	for _, modifier := range clause.Modifiers {
		name := strings.ToLower(modifier.Name.Text)
		if !slices.Contains(lookUpModifiers, name) {
			return false
		}
		unmasked = unmasked || name == "unmasked"
	}
	m, err := lexcql.Compile(q, nil)
	return unmasked && err == nil && m.Condition != nil && m.Condition.Field() == dataview.Lemma
}
