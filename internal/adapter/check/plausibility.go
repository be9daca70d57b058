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

const nonsenseWord = "qxzvjqwkxzq"

// commonWords are tried on a resource that has no example query.
var commonWords = strings.Fields("the der de la a in i en se on ja je et и не water Wasser house Haus dog Hund a* e* *")

type knownWord struct {
	word     string
	resource *sru.Resource
}

func (s *knownWord) query() string { return lexcql.Escape(s.word).String() }

// contextOf is empty for a server that names no resources.
func contextOf(r *sru.Resource) []string { return strings.Fields(r.PID) }

type resourceChecker struct {
	*checker
	*sru.Resource
}

func (c *checker) checkResource(ctx context.Context, r *sru.Resource) *knownWord {
	c.resource = r.PID
	defer func() { c.resource = "" }()
	rc := resourceChecker{c, r}
	if isRestricted(r) {
		resp, err := rc.runQuery(ctx, "a", 0, 1)
		c.expect(errors.Is(err, sru.NotAuthenticated) || errors.Is(err, sru.NotAuthorised), Fail, "a search without login is rejected", outcome(resp, err),
			"Respond with the diagnostic info:srw/diagnostic/1/3 and no records.")
		rc.checkOfficialRejection(ctx)
		return nil
	}
	resp, err := rc.runQuery(ctx, nonsenseWord, 0, 5)
	c.expect(err == nil && hits(resp) == 0, Fail, "a nonsense word is not found", outcome(resp, err),
		"Evaluate the query parameter, and respond with numberOfRecords 0 if nothing matches.")
	rc.checkExamples(ctx)
	word := rc.findWord(ctx)
	c.expect(word != "", Fail, "at least one test word has hits", "no example query and no common word has hits",
		"Add an ExampleQuery to the resource's description, or name a word with --word.")
	if word == "" {
		return nil
	}
	rc.checkHitIsSearchable(ctx, word)
	rc.checkOperators(ctx, lexcql.Escape(word).String())
	rc.checkPaging(ctx, lexcql.Escape(word).String())
	rc.checkMissingField(ctx)
	rc.checkOfficialSearches(ctx, word)
	return &knownWord{word, r}
}

func (c resourceChecker) context() []string { return contextOf(c.Resource) }

func (c resourceChecker) runQuery(ctx context.Context, query string, offset, limit int) (*sru.Response, error) {
	req := sru.Request{Query: query, Offset: offset, Limit: limit, Context: c.context()}
	if c.Takes(sru.LexCQL) {
		req.Type = sru.LexCQL
	}
	return c.search(ctx, req)
}

func hits(resp *sru.Response) int { return max(resp.Total, len(resp.Records)) }

func outcome(resp *sru.Response, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%d hits", hits(resp))
}

func (c resourceChecker) checkExamples(ctx context.Context) {
	for _, e := range c.Examples[:min(len(c.Examples), 10)] {
		resp, err := c.search(ctx, sru.Request{Query: e.Query, Type: e.Type, Limit: 1, Context: c.context()})
		c.expect(err == nil && hits(resp) > 0, Fail, fmt.Sprintf("the example %.60q has hits", e.Query), outcome(resp, err), "Correct the example, or remove it.")
	}
}

// findWord returns a lemma, or a word that was marked as a hit.
func (c resourceChecker) findWord(ctx context.Context) string {
	var queries []string
	for _, word := range c.Words {
		queries = append(queries, lexcql.Escape(word).String())
	}
	for _, e := range c.Examples {
		if e.Type != sru.FCSQL {
			queries = append(queries, e.Query)
		}
	}
	for _, query := range append(queries, commonWords...) {
		if resp, err := c.runQuery(ctx, query, 0, 1); err == nil && len(resp.Records) > 0 && wordOf(resp.Records[0]) != "" {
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

func (c resourceChecker) checkHitIsSearchable(ctx context.Context, word string) {
	resp, err := c.runQuery(ctx, lexcql.Escape(word).String(), 0, 50)
	found := err == nil && slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return lexcql.Fold(wordOf(r)) == lexcql.Fold(word) })
	c.expect(found, Fail, fmt.Sprintf("a search for the hit %.60q finds that word", word), outcome(resp, err)+", and none is that word",
		"Index words exactly as they appear in responses, with their spaces and accents.")
}

func (c resourceChecker) checkOperators(ctx context.Context, term string) {
	alone, err := c.runQuery(ctx, term, 0, 1)
	if err != nil {
		return
	}
	const (
		evaluate = "Evaluate the operator, or reject it with the diagnostic info:srw/diagnostic/1/37."
		inOrder  = "Give AND, OR and NOT the same precedence, and evaluate them from left to right, as CQL says."
	)
	for _, op := range []struct {
		check, query string // argument 1 is the term, and argument 2 a nonsense word
		want         int
		remedy       string
	}{
		{"AND narrows the result", "%[1]s AND %[2]s", 0, evaluate},
		{"OR loses no hits", "%[1]s OR %[2]s", hits(alone), evaluate},
		{"parentheses group operators", "(%[1]s OR %[2]s) AND %[2]s", 0, "Evaluate what is in parentheses first."},
		{"AND does not bind more tightly than OR", "%[1]s OR %[2]s AND %[2]s", 0, inOrder},
		{"OR does not bind more tightly than AND", "%[2]s AND %[2]s OR %[1]s", hits(alone), inOrder},
	} {
		query := fmt.Sprintf(op.query, term, nonsenseWord)
		resp, err := c.runQuery(ctx, query, 0, 1)
		if isRejection(err) {
			c.add(Finding{Status: Skip, Check: op.check, Found: "the endpoint rejects the operator: " + err.Error()})
			continue
		}
		c.expect(err == nil && hits(resp) == op.want, Fail, op.check, fmt.Sprintf("%s for %s, not %d", outcome(resp, err), query, op.want), op.remedy)
	}
}

func (c resourceChecker) checkMissingField(ctx context.Context) {
	fields := dataview.Fields()
	i := slices.IndexFunc(fields, func(f dataview.Field) bool { return !slices.Contains(c.Fields, f) })
	if !c.Takes(sru.LexCQL) || c.Fields == nil || i < 0 {
		return
	}
	resp, err := c.runQuery(ctx, string(fields[i])+" = "+nonsenseWord, 0, 1)
	found := outcome(resp, err)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		found = fmt.Sprintf("%s gets %s", fields[i], d.Code.Error())
	}
	c.expect(err == nil || errors.Is(err, sru.UnsupportedFeature), Warn, "a Lex field that the resource lacks gets its diagnostic", found,
		"Respond with the diagnostic info:srw/diagnostic/1/48. CLARIN's validator warns about any other.")
}

// checkPaging compares two short pages with a long one, since different hits can have identical records.
func (c resourceChecker) checkPaging(ctx context.Context, term string) {
	const check = "pages do not overlap"
	for _, query := range []string{term, "a*", "*"} {
		whole, err := c.runQuery(ctx, query, 0, 4)
		if err != nil || len(whole.Records) < 2 {
			continue
		}
		half := len(whole.Records) / 2
		var joined []dataview.Record
		for _, page := range [][2]int{{0, half}, {half, len(whole.Records) - half}} {
			if resp, err := c.runQuery(ctx, query, page[0], page[1]); err == nil {
				joined = append(joined, resp.Records...)
			}
		}
		c.expect(reflect.DeepEqual(texts(joined), texts(whole.Records)), Fail, check, fmt.Sprintf("two pages of %s differ from a single page that covers the same range", query),
			"Honour startRecord and maximumRecords, and keep hits in a fixed order.")
		return
	}
	c.add(Finding{Status: Skip, Check: check, Found: "no query with two hits is known; name a word with --word"})
}

func texts(records []dataview.Record) (list []string) {
	for _, r := range records {
		list = append(list, r.Text.String())
	}
	return list
}

// isRestricted is also true of a collection that holds only restricted resources.
func isRestricted(r *sru.Resource) bool {
	if r.Restriction != "" {
		return true
	}
	return len(r.Children) > 0 && r.Size == 0 && len(r.Examples) == 0 &&
		!slices.ContainsFunc(r.Children, func(child sru.Resource) bool { return !isRestricted(&child) })
}
