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
	rawURL, err := live.ExpandEnv(c.Endpoint, live.Escape)
	if err != nil {
		return nil, fmt.Errorf("endpoint: %w", err)
	}
	cl := &client{graph: c.Graph}
	cl.endpoint, err = live.ParseURL(rawURL)
	if err != nil {
		return nil, fmt.Errorf("endpoint: %w", err)
	}
	prefixes := maps.Clone(defaultPrefixes)
	maps.Copy(prefixes, c.Prefixes)
	for _, name := range slices.Sorted(maps.Keys(prefixes)) {
		if !isWritableIRI(prefixes[name]) {
			return nil, fmt.Errorf("prefixes.%s: %q is not an IRI; write it without angle brackets", name, prefixes[name])
		}
		cl.prologue += "PREFIX " + strings.TrimSuffix(name, ":") + ": <" + prefixes[name] + ">\n"
	}
	cl.Remote, err = live.NewRemote(c.Headers)
	return cl, err
}

var isWritableIRI = regexp.MustCompile("^[a-zA-Z][^\\x00-\\x20<>\"{}|^`\\\\]*$").MatchString

// Endpoints may resolve \u before they parse, so a backslash must never end up before a u.
var escaper = strings.NewReplacer(`\u`, `\\\u0075`, `\U`, `\\\u0055`, `\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func literal(text string) string { return `"` + escaper.Replace(text) + `"` }

// regex returns the condition that an expression matches a term. Without SUBSTR, Virtuoso would
// match against the bytes of the result of STR.
func regex(term, expr string) string {
	return "REGEX(SUBSTR(STR(" + term + "), 1), " + literal(expr) + ")"
}

// oneOf returns the condition that a term equals one of the texts. Virtuoso's IN matches only ASCII.
func oneOf(term string, texts []string) string {
	var quoted []string
	for _, text := range slices.Compact(slices.Sorted(slices.Values(texts))) {
		quoted = append(quoted, regexp.QuoteMeta(text))
	}
	return regex(term, "^("+strings.Join(quoted, "|")+")$")
}

// query returns the rows that the endpoint sends, which may be truncated.
func (c *client) query(ctx context.Context, text string) ([]binding, error) {
	form := url.Values{"query": {c.prologue + text}}
	if c.graph != "" {
		form.Set("default-graph-uri", c.graph)
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, c.endpoint.String(), strings.NewReader(form.Encode()))
	if err != nil {
		return nil, err
	}
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	req.Header.Set("Accept", "application/sparql-results+json")
	resp, err := c.Do(req)
	if err != nil {
		return nil, err
	}
	if resp.Status != http.StatusOK {
		line, _, _ := strings.Cut(strings.TrimSpace(string(resp.Body)), "\n")
		return nil, fmt.Errorf("the endpoint returned HTTP %d: %.300q", resp.Status, line)
	}
	// This is how Virtuoso marks a partial result after a timeout.
	if resp.Header.Get("X-SQL-State") == "S1TAT" {
		return nil, errors.New("the endpoint timed out and returned a partial result")
	}
	var result struct{ Results *struct{ Bindings []binding } }
	if err := json.Unmarshal(resp.Body, &result); err != nil || result.Results == nil {
		return nil, errors.New("the response is not a SPARQL result in JSON")
	}
	return result.Results.Bindings, nil
}

// A selection is a query for the distinct values of some variables.
type selection struct{ variables, where string }

func (s selection) String() string {
	return "SELECT DISTINCT " + s.variables + " {\n" + s.where + "\n}"
}

func (c *client) count(ctx context.Context, s selection) (int, error) {
	found, err := c.query(ctx, "SELECT (COUNT(*) AS ?n) { "+s.String()+" }")
	if err != nil || len(found) == 0 {
		return 0, err
	}
	return strconv.Atoi(found[0]["n"].Value)
}

const maxRowsPerQuery = 50_000

// all returns every row of a result, or a diagnostic if there are more than limit.
func (c *client) all(ctx context.Context, s selection, limit int) ([]binding, error) {
	// Endpoints truncate results silently. A sentinel row that sorts last proves that this one is complete.
	requested := min(limit+1, maxRowsPerQuery)
	found, err := c.query(ctx, fmt.Sprintf("SELECT %s ?end { { %s LIMIT %d } UNION { BIND(1 AS ?end) } } ORDER BY (BOUND(?end))", s.variables, s, requested))
	if err != nil {
		return nil, err
	}
	if n := len(found) - 1; n >= 0 && n < requested && found[n]["end"].Value != "" {
		return found[:n], nil
	}
	total, err := c.count(ctx, s)
	if err != nil {
		return nil, err
	}
	if total > limit {
		return nil, live.TooMany(limit)
	}
	// Virtuoso rejects ORDER BY with a large OFFSET, unless the sorting is in a subquery.
	rows := make([]binding, 0, total)
	for len(rows) < total {
		page, err := c.query(ctx, fmt.Sprintf("SELECT %s { %s ORDER BY %[1]s } OFFSET %[3]d LIMIT %d", s.variables, s, len(rows), max(len(found), 1)))
		if len(page) == 0 {
			return nil, cmp.Or(err, fmt.Errorf("the endpoint returned only %d of %d rows", len(rows), total))
		}
		rows = append(rows, page...)
	}
	return rows, nil
}
