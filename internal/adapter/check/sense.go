package check

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const nonsense = "qxzvjqwkxzq"

// commonWords are tried on a resource that gives no example.
var commonWords = strings.Fields("the der de la a in i en se on ja je et и не water Wasser house Haus dog Hund a* e* *")

// A sample is a word that a resource has.
type sample struct {
	word     string
	resource *sru.Resource
}

func (s *sample) query() string { return lexcql.Escape(s.word).String() }

// contextOf is empty for a server that names no resources.
func contextOf(r *sru.Resource) []string { return strings.Fields(r.PID) }

// A prober searches one resource.
type prober struct {
	*checker
	*sru.Resource
}

func (c *checker) resource(ctx context.Context, r *sru.Resource) *sample {
	c.Report.resource = r.PID
	defer func() { c.Report.resource = "" }()
	p := prober{c, r}
	if isShut(r) {
		resp, err := p.ask(ctx, "a", 0, 1)
		c.expect(errors.Is(err, sru.NotAuthenticated) || errors.Is(err, sru.NotAuthorised), Fail, "a search without login is refused", outcome(resp, err),
			"Answer it with the diagnostic info:srw/diagnostic/1/3 and no records.")
		p.officialRefusal(ctx)
		return nil
	}
	resp, err := p.ask(ctx, nonsense, 0, 5)
	c.expect(err == nil && hits(resp) == 0, Fail, "a nonsense word is not found", outcome(resp, err),
		"Search for what the parameter query says, and answer with numberOfRecords 0 if there is nothing.")
	p.examples(ctx)
	word := p.findWord(ctx)
	c.expect(word != "", Fail, "some word has hits", "neither an example nor a common word has any",
		"Add an ExampleQuery to the resource's description, or name a word with --word.")
	if word == "" {
		return nil
	}
	p.foundAgain(ctx, word)
	p.operators(ctx, lexcql.Escape(word).String())
	p.paging(ctx, lexcql.Escape(word).String())
	p.missingField(ctx)
	p.officialSearches(ctx, word)
	return &sample{word, r}
}

func (p prober) context() []string { return contextOf(p.Resource) }

func (p prober) ask(ctx context.Context, query string, offset, limit int) (*sru.Response, error) {
	req := sru.Request{Query: query, Offset: offset, Limit: limit, Context: p.context()}
	if p.Takes(sru.LexCQL) {
		req.Type = sru.LexCQL
	}
	return p.search(ctx, req)
}

func hits(resp *sru.Response) int { return max(resp.Total, len(resp.Records)) }

func outcome(resp *sru.Response, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%d hits", hits(resp))
}

func (p prober) examples(ctx context.Context) {
	for _, e := range p.Examples[:min(len(p.Examples), 10)] {
		resp, err := p.search(ctx, sru.Request{Query: e.Query, Type: e.Type, Limit: 1, Context: p.context()})
		p.expect(err == nil && hits(resp) > 0, Fail, fmt.Sprintf("the example %.60q has hits", e.Query), outcome(resp, err), "Correct the example, or remove it.")
	}
}

// findWord returns a lemma, or a word that was marked as a hit.
func (p prober) findWord(ctx context.Context) string {
	var queries []string
	for _, word := range p.Words {
		queries = append(queries, lexcql.Escape(word).String())
	}
	for _, e := range p.Examples {
		if e.Type != sru.FCSQL {
			queries = append(queries, e.Query)
		}
	}
	for _, query := range append(queries, commonWords...) {
		if resp, err := p.ask(ctx, query, 0, 1); err == nil && len(resp.Records) > 0 && wordOf(resp.Records[0]) != "" {
			return wordOf(resp.Records[0])
		}
	}
	return ""
}

func wordOf(r dataview.Record) string {
	if r.Entry != nil {
		return r.Entry.Headword().Text
	}
	if i := slices.IndexFunc(r.Text, func(s dataview.Span) bool { return s.Hit }); i >= 0 {
		return strings.TrimSpace(r.Text[i].Text)
	}
	return ""
}

func (p prober) foundAgain(ctx context.Context, word string) {
	resp, err := p.ask(ctx, lexcql.Escape(word).String(), 0, 50)
	found := err == nil && slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return lexcql.Fold(wordOf(r)) == lexcql.Fold(word) })
	p.expect(found, Fail, fmt.Sprintf("%.60q, which was found, is found again", word), outcome(resp, err)+", and none is that word",
		"Index the words as they are sent, with their spaces and accents.")
}

func (p prober) operators(ctx context.Context, term string) {
	alone, err := p.ask(ctx, term, 0, 1)
	if err != nil {
		return
	}
	const (
		evaluate = "Evaluate the operator, or refuse it with the diagnostic info:srw/diagnostic/1/37."
		inOrder  = "Give AND, OR and NOT the same precedence, and evaluate them from left to right, as CQL says."
	)
	for _, op := range []struct {
		check, query string // in which 1 is the term, and 2 a nonsense word
		want         int
		remedy       string
	}{
		{"AND narrows", "%[1]s AND %[2]s", 0, evaluate},
		{"OR loses nothing", "%[1]s OR %[2]s", hits(alone), evaluate},
		{"parentheses group operators", "(%[1]s OR %[2]s) AND %[2]s", 0, "Evaluate what is in parentheses first."},
		{"AND does not bind more tightly than OR", "%[1]s OR %[2]s AND %[2]s", 0, inOrder},
		{"OR does not bind more tightly than AND", "%[2]s AND %[2]s OR %[1]s", hits(alone), inOrder},
	} {
		query := fmt.Sprintf(op.query, term, nonsense)
		resp, err := p.ask(ctx, query, 0, 1)
		if _, refused := errors.AsType[*sru.Diagnostic](err); refused && !errors.Is(err, sru.SystemError) && !errors.Is(err, sru.SyntaxError) {
			p.add(Finding{Status: Skip, Check: op.check, Found: "the operator is refused: " + err.Error()})
			continue
		}
		p.expect(err == nil && hits(resp) == op.want, Fail, op.check, fmt.Sprintf("%s for %s, not %d", outcome(resp, err), query, op.want), op.remedy)
	}
}

// missingField searches a Lex field that the resource does not list.
func (p prober) missingField(ctx context.Context) {
	fields := dataview.Fields()
	i := slices.IndexFunc(fields, func(f dataview.Field) bool { return !slices.Contains(p.Fields, f) })
	if !p.Takes(sru.LexCQL) || p.Fields == nil || i < 0 {
		return
	}
	resp, err := p.ask(ctx, string(fields[i])+" = "+nonsense, 0, 1)
	found := outcome(resp, err)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		found = fmt.Sprintf("%s gets %s", fields[i], d.Code.Error())
	}
	p.expect(err == nil || errors.Is(err, sru.UnsupportedFeature), Warn, "a Lex field that the resource lacks gets its diagnostic", found,
		"Answer with the diagnostic info:srw/diagnostic/1/48. CLARIN's validator warns about any other.")
}

// paging compares two short pages with a long one, since equal records may well be different hits.
func (p prober) paging(ctx context.Context, term string) {
	const check = "pages do not overlap"
	for _, query := range []string{term, "a*", "*"} {
		whole, err := p.ask(ctx, query, 0, 4)
		if err != nil || len(whole.Records) < 2 {
			continue
		}
		half := len(whole.Records) / 2
		var joined []dataview.Record
		for _, page := range [][2]int{{0, half}, {half, len(whole.Records) - half}} {
			if resp, err := p.ask(ctx, query, page[0], page[1]); err == nil {
				joined = append(joined, resp.Records...)
			}
		}
		p.expect(reflect.DeepEqual(texts(joined), texts(whole.Records)), Fail, check, fmt.Sprintf("two pages of %s differ from one page of their length", query),
			"Honour startRecord and maximumRecords, and keep hits in a fixed order.")
		return
	}
	p.add(Finding{Status: Skip, Check: check, Found: "no query with two hits is known; name a word with --word"})
}

func texts(records []dataview.Record) (list []string) {
	for _, r := range records {
		list = append(list, r.Text.String())
	}
	return list
}

// isShut reports whether a resource is restricted, or is a collection with nothing open in it.
func isShut(r *sru.Resource) bool {
	if r.Restriction != "" {
		return true
	}
	return len(r.Children) > 0 && r.Size == 0 && len(r.Examples) == 0 &&
		!slices.ContainsFunc(r.Children, func(child sru.Resource) bool { return !isShut(&child) })
}
