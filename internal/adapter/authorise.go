package adapter

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A requester is the sender of a search, as identified by its token.
type requester struct {
	loggedIn   bool
	identifier string
	tokenErr   error // why the token was rejected
}

// An audienceAdapter knows its own URLs, which it needs to check the audience of a token.
type audienceAdapter struct {
	*Adapter
	audiences []string
}

func (a audienceAdapter) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	c := a.current.Load()
	if c == nil {
		return nil, errLoading
	}
	resp, err := c.search(ctx, req, a.identify(ctx, req.Token))
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok && d.Code == sru.Unavailable {
		// The cause may contain host and account names, so only the operator sees it.
		a.log.WarnContext(ctx, "live backend failed", "error", err)
		return nil, d
	}
	return resp, err
}

func (a audienceAdapter) identify(ctx context.Context, token string) (v requester) {
	if token == "" || len(a.config.Trust) == 0 {
		return v
	}
	v.identifier, v.tokenErr = a.verifier.Verify(ctx, token, a.audiences)
	v.loggedIn = v.tokenErr == nil
	if !v.loggedIn {
		a.log.InfoContext(ctx, "access token rejected", "error", v.tokenErr)
	}
	return v
}

// withLoopbackAliases returns a URL and, if its host is loopback, the equivalent URLs.
func withLoopbackAliases(address string) []string {
	all := []string{address}
	if u, err := url.Parse(address); err == nil && slices.Contains([]string{"127.0.0.1", "::1", "localhost"}, u.Hostname()) {
		for _, host := range []string{"127.0.0.1", "localhost"} {
			u.Host = strings.TrimSuffix(net.JoinHostPort(host, u.Port()), ":")
			all = append(all, u.String())
		}
	}
	return all
}

// authorise returns the part of scope that a user may search. Other resources are skipped silently,
// unless the request names them or no resource is left.
func (c *catalogue) authorise(v requester, pids []string, scope []*servedResource) (allowed []*servedResource, denial *sru.Diagnostic) {
	for _, pid := range pids {
		if denial := c.policies[pid].denial(v); denial != nil {
			denial.Details = pid
			return nil, denial
		}
	}
	for _, s := range scope {
		if reason := c.policies[s.pid].denial(v); reason != nil {
			denial = cmp.Or(denial, reason)
		} else {
			allowed = append(allowed, s)
		}
	}
	if len(allowed) == 0 {
		return nil, denial
	}
	return allowed, nil
}

// publicCount returns the number of hits if it is public, and otherwise 0. It is never public for
// a corpus, since counts of phrases would reveal its text word by word.
func (c *catalogue) publicCount(ctx context.Context, q parsedRequest, scope []*servedResource) int {
	if !isLookUp(q.cql) || slices.ContainsFunc(scope, func(s *servedResource) bool {
		_, isDictionary := s.searcher.(*dictionary)
		g := c.policies[s.pid]
		return g.restriction != "" && (!g.counts || !isDictionary)
	}) {
		return 0
	}
	q.Offset, q.Limit = 0, 0
	resp, err := searchResources(ctx, &q, scope)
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

// isLookUp reports whether a query is for one whole lemma and nothing else.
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
