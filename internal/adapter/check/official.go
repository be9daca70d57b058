package check

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/check/javaclient"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const (
	officialPageSize    = 10
	officialConcurrency = 4

	// inspectedHits is larger than a page, since one invalid record makes the official aggregator lose all the others.
	inspectedHits = 50
)

// official is the endpoint as the official aggregator sees it.
type official struct {
	client      *javaclient.Client
	description *javaclient.Description
}

func (o official) search(ctx context.Context, req sru.Request) (*javaclient.Page, error) {
	return o.client.Search(ctx, o.description, req)
}

func (c *checker) expectReadable(check string, err error) bool {
	if failure, ok := errors.AsType[*javaclient.Error](err); ok {
		c.failOnce(check, failure.Problems, "CLARIN's Java client fails on this problem in the response to "+failure.URL)
		return false
	}
	c.add(Finding{Status: Pass, Check: check})
	return true
}

// checkOfficialDescription compares the description that the official aggregator reads with the one that our client has read.
func (c *checker) checkOfficialDescription(ctx context.Context, d *sru.Description) {
	c.official.client = &javaclient.Client{URL: c.client.URL, HTTP: c.client.HTTP}
	offered := &javaclient.Description{Generation: d.Protocol.FCS, QueryTypes: map[string][]sru.QueryType{}}
	for r := range d.All() {
		offered.QueryTypes[r.PID] = append([]sru.QueryType{sru.CQL}, r.QueryTypes...)
	}
	parsed, err := c.official.client.Explain(ctx)
	if !c.expectReadable("the official aggregator can read the description", err) {
		c.official.description = offered // so that one run also shows what is wrong with the searches
		return
	}
	c.official.description = parsed

	unknown := slices.DeleteFunc(slices.Clone(parsed.Languages), langcode.IsISO6393)
	c.expect(len(unknown) == 0, Warn, "the languages are in ISO 639-3", fmt.Sprintf("these codes are not in ISO 639-3: %.200s", fmt.Sprint(unknown)),
		"Remove the codes of language families, and replace retired codes. CLARIN's validator rejects both.")

	var missing []string
	for r := range d.All() {
		for _, t := range offered.QueryTypes[r.PID] {
			if !slices.Contains(parsed.QueryTypes[r.PID], t) && len(missing) < 10 {
				missing = append(missing, fmt.Sprintf("queryType %s at %.80s", t, r.PID))
			}
		}
	}
	c.expect(missing == nil, Fail, "the official aggregator offers every resource and query language", "the official aggregator does not offer "+strings.Join(missing, ", "),
		`Send the same description in SRU 1.2 as in 2.0, with version="2", and list the Advanced or Lex view among each resource's AvailableDataViews.`)
}

func (c resourceChecker) checkOfficialSearches(ctx context.Context, word string) {
	for _, t := range c.official.description.QueryTypes[c.PID] {
		req, page, err := c.firstOfficialHits(ctx, t, word)
		if !c.expectReadable(fmt.Sprintf("the official aggregator can read the hits of queryType %s", t), err) {
			continue
		}
		c.expect(page.Records > 0, Fail, fmt.Sprintf("the official aggregator gets hits for queryType %s", t), fmt.Sprintf("%s returns %s", req.Query, emptyOutcome(page)),
			"Accept the official aggregator's requests: they have recordSchema="+dataview.Namespace+", and in SRU 2.0 no operation, no version, and no queryType for CQL.")
		if t == sru.CQL && page.Records > 0 && page.Total > 1 {
			c.checkOfficialPaging(ctx, req, page.Total)
		}
	}
	_, err := c.official.search(ctx, sru.Request{Query: nonsenseWord, Limit: officialPageSize, Context: c.context()})
	c.expectReadable("the official aggregator can read a response without hits", err)
}

func emptyOutcome(page *javaclient.Page) string {
	if len(page.Diagnostics) > 0 {
		return "the diagnostic " + page.Diagnostics[0].Error()
	}
	return "no records"
}

// firstOfficialHits returns the first search that returns records or fails, or else the last one.
func (c resourceChecker) firstOfficialHits(ctx context.Context, t sru.QueryType, word string) (req sru.Request, page *javaclient.Page, err error) {
	for _, query := range c.queriesFor(t, word) {
		req = sru.Request{Query: query, Type: t, Limit: inspectedHits, Context: c.context()}
		page, err = c.official.search(ctx, req)
		if err != nil || page.Records > 0 {
			break
		}
	}
	return req, page, err
}

func (c resourceChecker) queriesFor(t sru.QueryType, word string) []string {
	queries := []string{lexcql.Escape(word).String()}
	if t == sru.FCSQL {
		queries = []string{fcsql.Pattern{Text: regexp.QuoteMeta(word)}.String()}
	}
	if i := slices.IndexFunc(c.Examples, func(e sru.Example) bool { return e.Type == t }); i >= 0 {
		queries = append(queries, c.Examples[i].Query)
	}
	if t == sru.FCSQL {
		queries = append(queries, "[]")
	}
	return queries
}

// checkOfficialPaging tests what the official aggregator's "more results" button relies on.
func (c resourceChecker) checkOfficialPaging(ctx context.Context, req sru.Request, total int) {
	req.Limit = 1
	first, err := c.official.search(ctx, req)
	if err != nil {
		c.expectReadable("the official aggregator can read a short page", err)
		return
	}
	c.expect(first.Next < 0 || first.Next == first.Records+1, Fail, "the next page starts after this one", fmt.Sprintf("nextRecordPosition is %d after the first record", first.Next),
		"Give the position of the first record that was not sent, counted from 1.")

	req.Offset = total - 1
	last, err := c.official.search(ctx, req)
	if failure, ok := errors.AsType[*javaclient.Error](err); ok && failure.Received {
		c.expectReadable("the official aggregator can read the last hit", err)
		return
	}
	found := fmt.Sprint(err)
	if err == nil {
		found = fmt.Sprintf("startRecord=%d returns %s", total, emptyOutcome(last))
	}
	c.expect(err == nil && last.Records > 0, Warn, "the last hit can be fetched", found, "Serve as many hits as numberOfRecords says.")
}

func (c resourceChecker) checkOfficialRejection(ctx context.Context) {
	_, err := c.official.search(ctx, sru.Request{Query: "a", Limit: officialPageSize, Context: c.context()})
	c.expectReadable("the official aggregator can read the response to a search without login", err)
}

func (c *checker) checkOfficialReadability(ctx context.Context, resources []*sru.Resource, known *knownWord) {
	const check = "the official aggregator can read the responses of the remaining resources"
	word := commonWords[0]
	if known != nil {
		word = known.word
	}
	passed := true
	for _, r := range resources {
		for _, t := range c.official.description.QueryTypes[r.PID] {
			if _, _, err := (resourceChecker{c, r}).firstOfficialHits(ctx, t, word); err != nil && ctx.Err() == nil {
				passed = c.expectReadable(check, err)
			}
		}
	}
	if passed {
		c.add(Finding{Status: Pass, Check: check})
	}
}

func (c *checker) checkOfficialDiagnostic(ctx context.Context, known *knownWord) {
	_, err := c.official.search(ctx, sru.Request{Query: "(" + nonsenseWord, Limit: 1, Context: contextOf(known.resource)})
	c.expectReadable("the official aggregator can read a diagnostic", err)
}

// checkConcurrentSearches sends as many searches at once as the official aggregator does.
func (c *checker) checkConcurrentSearches(ctx context.Context, known *knownWord) {
	req := sru.Request{Query: known.query(), Limit: 1, Context: contextOf(known.resource)}
	alone, err := c.official.search(ctx, req)
	if err != nil {
		return // already reported by checkResource
	}
	req.Limit = officialPageSize
	failures := make([]string, officialConcurrency)
	var all sync.WaitGroup
	for i := range failures {
		all.Go(func() {
			if page, err := c.official.search(ctx, req); err != nil {
				failures[i] = err.Error()
			} else if page.Total != alone.Total {
				failures[i] = fmt.Sprintf("%d hits instead of %d", page.Total, alone.Total)
			}
		})
	}
	all.Wait()
	failure := slices.Max(failures)
	c.expect(failure == "", Fail, fmt.Sprintf("%d concurrent searches succeed", officialConcurrency), failure,
		"Queue the searches that cannot run yet, instead of rejecting them.")
}
