package webapi

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A Lookup is one kind of search that the API offers.
type Lookup struct {
	URL   string         `yaml:"url"`   // URL template with `{term}`, and `{page}` or `{offset}` if the API pages by number. `${NAME}` is replaced from the environment.
	Field dataview.Field `yaml:"field"` // Lex field that the URL searches. Default: `lemma`.
	Match string         `yaml:"match"` // How the API matches the term: `whole`, `prefix`, `suffix` or `contains`. In a definition this applies to words. Default: `whole`.
}

// The values of [Lookup.Match].
const (
	whole    = "whole" // in prose, as whole words
	prefix   = "prefix"
	suffix   = "suffix"
	contains = "contains"
)

var placeholder = regexp.MustCompile(`\{[^{}]*\}`)

// prepare applies the defaults, expands environment variables, and returns the API's host.
func (l *Lookup) prepare(mapped []dataview.Field) (host string, err error) {
	l.Field, _ = dataview.ParseField(string(cmp.Or(l.Field, dataview.Lemma)))
	if !slices.Contains(mapped, l.Field) || live.IsTag(l.Field) {
		return "", errors.New("field: specify a mapped field that contains words, such as lemma or translation")
	}
	l.Match = cmp.Or(l.Match, whole)
	if !slices.Contains([]string{whole, prefix, suffix, contains}, l.Match) {
		return "", fmt.Errorf("match: invalid value %q; use whole, prefix, suffix or contains", l.Match)
	}
	l.URL, err = live.ExpandEnv(l.URL, live.Escape)
	if err != nil {
		return "", fmt.Errorf("url: %w", err)
	}
	found := placeholder.FindAllString(l.URL, -1)
	if !slices.Contains(found, "{term}") || slices.ContainsFunc(found, func(p string) bool { return p != "{term}" && p != "{page}" && p != "{offset}" }) {
		return "", errors.New("url: the URL must contain {term}, and may contain {page} or {offset}; percent-encode other braces")
	}
	// A host cannot contain braces, so a search term cannot choose the host.
	u, err := live.ParseURL(l.URL)
	if err != nil {
		return "", fmt.Errorf("url: %w", err)
	}
	return u.Hostname(), nil
}

const maxLookups = 10

// plan returns the URLs whose responses together contain every entry that matches m.
func (d *Dictionary) plan(m *lexcql.Matcher) ([]string, error) {
	if m.Condition != nil {
		pageURL, err := d.lookupURL(m)
		return []string{pageURL}, err
	}
	left, leftErr := d.plan(m.Left)
	if m.Op == lexcql.Not || m.Op == lexcql.And && leftErr == nil {
		return left, leftErr
	}
	right, rightErr := d.plan(m.Right)
	if m.Op == lexcql.And && rightErr == nil {
		return right, nil
	}
	both := slices.Compact(slices.Sorted(slices.Values(append(left, right...))))
	if len(both) > maxLookups {
		return nil, &sru.Diagnostic{Code: sru.UnsupportedFeature, Message: fmt.Sprintf("this resource looks up at most %d terms at once; use fewer", maxLookups)}
	}
	return both, cmp.Or(leftErr, rightErr)
}

func (d *Dictionary) lookupURL(m *lexcql.Matcher) (string, error) {
	field := m.Condition.Field()
	if !slices.ContainsFunc(d.lookups, func(l Lookup) bool { return l.Field == field }) {
		return "", &sru.Diagnostic{Code: sru.UnsupportedFeature, Details: string(field),
			Message: fmt.Sprintf("this resource cannot be searched by %s alone; add a term for %s with AND", field, d.lookups[0].Field)}
	}
	pieces, err := piecesOf(m)
	if err != nil {
		return "", err
	}
	// A whole-value lookup is the most selective. Among the others, the one with the longest term is.
	var best Lookup
	var term string
	for _, l := range d.lookups {
		if t := l.term(pieces); l.Field == field && t != "" && best.Match != whole && (l.Match == whole || len(t) > len(term)) {
			best, term = l, t
		}
	}
	// As a path segment, dots would address another route of the API.
	if term == "" || strings.Trim(term, ".") == "" && strings.Contains(best.URL, "/{term}") {
		return "", &sru.Diagnostic{Code: sru.UnsupportedMasking, Message: "this resource cannot look up such a term; enter a whole word"}
	}
	return strings.ReplaceAll(best.URL, "{term}", live.Escape(term)), nil
}

// term returns what to send for the pieces of a term, or "" if l cannot find it.
func (l Lookup) term(pieces []string) string {
	switch {
	case len(pieces) == 1, l.Match == prefix:
		return pieces[0]
	case l.Match == suffix:
		return pieces[len(pieces)-1]
	case l.Match == contains:
		return slices.MaxFunc(pieces, func(a, b string) int { return len(a) - len(b) })
	}
	return ""
}

// piecesOf returns the literal text before, between and after the wildcards of a clause's term.
func piecesOf(m *lexcql.Matcher) ([]string, error) {
	q, err := lexcql.Parse(m.String())
	if err != nil {
		return nil, err
	}
	clause := q.Root.(*lexcql.Clause)
	has := func(name string) bool {
		return slices.ContainsFunc(clause.Modifiers, func(m lexcql.Modifier) bool { return m.Name.Text == name })
	}
	if clause.Relation.Text == "is" || has("regexp") || has("ignoreAccents") {
		return nil, &sru.Diagnostic{Code: sru.UnsupportedFeature, Message: "this resource cannot look up a term with is, regexp or ignoreAccents; enter a plain word"}
	}
	escapable, masks := `*?"\`, "*?"
	if has("unmasked") {
		escapable, masks = `"\`, ""
	}
	pieces := [][]byte{nil}
	text := strings.Join(strings.Fields(clause.Term.Text), " ")
	for i := 0; i < len(text); i++ {
		if strings.IndexByte(masks, text[i]) >= 0 {
			pieces = append(pieces, nil)
			continue
		}
		if text[i] == '\\' && i+1 < len(text) && strings.IndexByte(escapable, text[i+1]) >= 0 {
			i++
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], text[i])
	}
	if has("partialMatch") {
		pieces = slices.Concat([][]byte{nil}, pieces, [][]byte{nil})
	}
	texts := make([]string, len(pieces))
	for i, piece := range pieces {
		texts[i] = norm.NFC.String(string(piece))
	}
	return texts, nil
}
