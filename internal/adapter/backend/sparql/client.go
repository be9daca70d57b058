package sparql

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

// A client speaks the SPARQL 1.1 Protocol.
type client struct {
	*live.Remote
	endpoint *url.URL
	graph    string
	prologue string
}

// A binding is one row of a result.
type binding map[string]term

type term struct {
	Type  string `json:"type"`
	Value string `json:"value"`
	Lang  string `json:"xml:lang"`
}

// language restores the usual case of a tag such as de-CH, which stores may put in lower case.
func (t term) language() string {
	if strings.Contains(t.Lang, "-") {
		if tag, err := language.Raw.Parse(t.Lang); err == nil {
			return tag.String()
		}
	}
	return t.Lang
}

func newClient(c Config) (*client, error) {
	address, err := live.Expand(c.Endpoint, live.Escape)
	if err != nil {
		return nil, fmt.Errorf("endpoint: %w", err)
	}
	cl := &client{graph: c.Graph}
	if cl.endpoint, err = live.ParseURL(address); err != nil {
		return nil, fmt.Errorf("endpoint: %w", err)
	}
	prefixes := maps.Clone(defaultPrefixes)
	maps.Copy(prefixes, c.Prefixes)
	for _, name := range slices.Sorted(maps.Keys(prefixes)) {
		if !isWritable(prefixes[name]) {
			return nil, fmt.Errorf("prefixes.%s: %q is not an IRI; write it without angle brackets", name, prefixes[name])
		}
		cl.prologue += "PREFIX " + strings.TrimSuffix(name, ":") + ": <" + prefixes[name] + ">\n"
	}
	cl.Remote, err = live.NewRemote(c.Headers)
	return cl, err
}

// isWritable reports whether an IRI can stand between angle brackets.
var isWritable = regexp.MustCompile("^[a-zA-Z][^\\x00-\\x20<>\"{}|^`\\\\]*$").MatchString

// Endpoints may resolve \u before they parse, so a backslash must never end up before a u.
var escaper = strings.NewReplacer(`\u`, `\\\u0075`, `\U`, `\\\u0055`, `\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func literal(text string) string { return `"` + escaper.Replace(text) + `"` }

// regex is the condition that an expression is found in a term. Without SUBSTR, Virtuoso would
// look at the bytes of what STR gives.
func regex(term, expr string) string {
	return "REGEX(SUBSTR(STR(" + term + "), 1), " + literal(expr) + ")"
}

// oneOf is the condition that a term has one of some texts. Virtuoso's IN finds only ASCII.
func oneOf(term string, texts []string) string {
	var quoted []string
	for _, text := range slices.Compact(slices.Sorted(slices.Values(texts))) {
		quoted = append(quoted, regexp.QuoteMeta(text))
	}
	return regex(term, "^("+strings.Join(quoted, "|")+")$")
}

// ask returns the rows that the endpoint sends, which may be only the first.
func (c *client) ask(ctx context.Context, query string) ([]binding, error) {
	form := url.Values{"query": {c.prologue + query}}
	if c.graph != "" {
		form.Set("default-graph-uri", c.graph)
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, c.endpoint.String(), strings.NewReader(form.Encode()))
	if err != nil {
		return nil, err
	}
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	req.Header.Set("Accept", "application/sparql-results+json")
	reply, err := c.Do(req)
	if err != nil {
		return nil, err
	}
	if reply.Status != http.StatusOK {
		line, _, _ := strings.Cut(strings.TrimSpace(string(reply.Body)), "\n")
		return nil, fmt.Errorf("the endpoint answers %d: %.300q", reply.Status, line)
	}
	// This is how Virtuoso says that it ran out of time, and sends what it has.
	if reply.Header.Get("X-SQL-State") == "S1TAT" {
		return nil, errors.New("the endpoint has given up before the end of the result")
	}
	var result struct{ Results *struct{ Bindings []binding } }
	if err := json.Unmarshal(reply.Body, &result); err != nil || result.Results == nil {
		return nil, errors.New("the reply is not a SPARQL result in JSON")
	}
	return result.Results.Bindings, nil
}

// A selection is a query for the different values of some variables.
type selection struct{ variables, where string }

func (s selection) String() string {
	return "SELECT DISTINCT " + s.variables + " {\n" + s.where + "\n}"
}

func (c *client) count(ctx context.Context, s selection) (int, error) {
	found, err := c.ask(ctx, "SELECT (COUNT(*) AS ?n) { "+s.String()+" }")
	if err != nil || len(found) == 0 {
		return 0, err
	}
	return strconv.Atoi(found[0]["n"].Value)
}

// mostRows is how many are asked for at once.
const mostRows = 50_000

// all returns every row of a result, or a diagnostic if there are more than limit.
func (c *client) all(ctx context.Context, s selection, limit int) ([]binding, error) {
	// Endpoints cut results off without saying so. A row that sorts last shows that this one has not.
	asked := min(limit+1, mostRows)
	found, err := c.ask(ctx, fmt.Sprintf("SELECT %s ?end { { %s LIMIT %d } UNION { BIND(1 AS ?end) } } ORDER BY (BOUND(?end))", s.variables, s, asked))
	if err != nil {
		return nil, err
	}
	if n := len(found) - 1; n >= 0 && n < asked && found[n]["end"].Value != "" {
		return found[:n], nil
	}
	total, err := c.count(ctx, s)
	if err != nil {
		return nil, err
	}
	if total > limit {
		return nil, live.TooMany(limit)
	}
	// Virtuoso refuses to sort for a far page, unless that is done in a subquery.
	rows := make([]binding, 0, total)
	for len(rows) < total {
		page, err := c.ask(ctx, fmt.Sprintf("SELECT %s { %s ORDER BY %[1]s } OFFSET %[3]d LIMIT %d", s.variables, s, len(rows), max(len(found), 1)))
		if len(page) == 0 {
			return nil, cmp.Or(err, fmt.Errorf("the endpoint sends only %d of %d rows", len(rows), total))
		}
		rows = append(rows, page...)
	}
	return rows, nil
}
