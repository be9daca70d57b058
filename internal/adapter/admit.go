package adapter

import (
	"cmp"
	"context"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A visitor is whoever has sent a search, as far as a token tells.
type visitor struct {
	loggedIn   bool
	identifier string
	fault      error // of a token that is refused
}

// An addressed adapter knows its own URLs, without which it can accept no token.
type addressed struct {
	*Adapter
	addresses []string
}

func (a addressed) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	c := a.current.Load()
	if c == nil {
		return nil, errLoading
	}
	var v visitor
	if req.Token != "" && len(a.config.Trust) > 0 {
		v.identifier, v.fault = a.verifier.Verify(ctx, req.Token, a.addresses)
		if v.loggedIn = v.fault == nil; !v.loggedIn {
			a.log.InfoContext(ctx, "an access token is refused", "error", v.fault)
		}
	}
	return c.search(ctx, req, v)
}

// spellings returns an address, and for one on loopback also its other names.
func spellings(address string) []string {
	all := []string{address}
	if u, err := url.Parse(address); err == nil && slices.Contains([]string{"127.0.0.1", "::1", "localhost"}, u.Hostname()) {
		for _, host := range []string{"127.0.0.1", "localhost"} {
			u.Host = strings.TrimSuffix(net.JoinHostPort(host, u.Port()), ":")
			all = append(all, u.String())
		}
	}
	return all
}

// admit returns the part of scope that a visitor may search. The rest is passed over in silence,
// unless the visitor has named it or nothing else is left.
func (c *catalogue) admit(v visitor, pids []string, scope []*shelf) (admitted []*shelf, refusal *sru.Diagnostic) {
	for _, pid := range pids {
		if refusal := c.gates[pid].refusal(v); refusal != nil {
			refusal.Details = pid
			return nil, refusal
		}
	}
	for _, s := range scope {
		if why := c.gates[s.pid].refusal(v); why != nil {
			refusal = cmp.Or(refusal, why)
		} else {
			admitted = append(admitted, s)
		}
	}
	if len(admitted) == 0 {
		return nil, refusal
	}
	return admitted, nil
}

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
