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

	// inspectedHits is larger than a page, since one bad record costs the official aggregator all others.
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

// readable passes a check unless the Java client has failed.
func (c *checker) readable(check string, err error) bool {
	if failure, ok := errors.AsType[*javaclient.Error](err); ok {
		c.failOnce(check, failure.Problems, "CLARIN's Java client fails on this in the reply to "+failure.URL)
		return false
	}
	c.add(Finding{Status: Pass, Check: check})
	return true
}

// officialScan compares what the official aggregator learns with what our own client has.
func (c *checker) officialScan(ctx context.Context, d *sru.Description) {
	c.official.client = &javaclient.Client{URL: c.client.URL, HTTP: c.client.HTTP}
	offered := &javaclient.Description{Generation: d.Protocol.FCS, QueryTypes: map[string][]sru.QueryType{}}
	for r := range d.All() {
		offered.QueryTypes[r.PID] = append([]sru.QueryType{sru.CQL}, r.QueryTypes...)
	}
	learnt, err := c.official.client.Explain(ctx)
	if !c.readable("the official aggregator can read the description", err) {
		c.official.description = offered // so that one run also shows what is wrong with the searches
		return
	}
	c.official.description = learnt

	unknown := slices.DeleteFunc(slices.Clone(learnt.Languages), langcode.IsISO6393)
	c.expect(len(unknown) == 0, Warn, "the languages are in ISO 639-3", fmt.Sprintf("%.200s are not", fmt.Sprint(unknown)),
		"Leave out the codes of families, and replace retired ones. CLARIN's validator fails them.")

	var missing []string
	for r := range d.All() {
		for _, t := range offered.QueryTypes[r.PID] {
			if !slices.Contains(learnt.QueryTypes[r.PID], t) && len(missing) < 10 {
				missing = append(missing, fmt.Sprintf("queryType %s at %.80s", t, r.PID))
			}
		}
	}
	c.expect(missing == nil, Fail, "the official aggregator offers every resource and query language", "it does not offer "+strings.Join(missing, ", "),
		`Send the same description in SRU 1.2 as in 2.0, with version="2", and list the Advanced or Lex view among each resource's AvailableDataViews.`)
}

// officialSearches looks for a word that the resource has, in each query language.
func (p prober) officialSearches(ctx context.Context, word string) {
	for _, t := range p.official.description.QueryTypes[p.PID] {
		req, page, err := p.officialHits(ctx, t, word)
		if !p.readable(fmt.Sprintf("the official aggregator can read the hits of queryType %s", t), err) {
			continue
		}
		p.expect(page.Records > 0, Fail, fmt.Sprintf("the official aggregator gets hits for queryType %s", t), fmt.Sprintf("%s gives %s", req.Query, emptyOutcome(page)),
			"Accept its searches: they have recordSchema="+dataview.Namespace+", and in SRU 2.0 no operation, no version, and no queryType for CQL.")
		if t == sru.CQL && page.Records > 0 && page.Total > 1 {
			p.officialPaging(ctx, req, page.Total)
		}
	}
	_, err := p.official.search(ctx, sru.Request{Query: nonsense, Limit: officialPageSize, Context: p.context()})
	p.readable("the official aggregator can read a reply without hits", err)
}

func emptyOutcome(page *javaclient.Page) string {
	if len(page.Diagnostics) > 0 {
		return "the diagnostic " + page.Diagnostics[0].Error()
	}
	return "no records"
}

// officialHits returns the first search that gives records or fails, or else the last one.
func (p prober) officialHits(ctx context.Context, t sru.QueryType, word string) (req sru.Request, page *javaclient.Page, err error) {
	for _, query := range p.queriesFor(t, word) {
		req = sru.Request{Query: query, Type: t, Limit: inspectedHits, Context: p.context()}
		page, err = p.official.search(ctx, req)
		if err != nil || page.Records > 0 {
			break
		}
	}
	return req, page, err
}

func (p prober) queriesFor(t sru.QueryType, word string) []string {
	queries := []string{lexcql.Escape(word).String()}
	if t == sru.FCSQL {
		queries = []string{fcsql.Pattern{Text: regexp.QuoteMeta(word)}.String()}
	}
	if i := slices.IndexFunc(p.Examples, func(e sru.Example) bool { return e.Type == t }); i >= 0 {
		queries = append(queries, p.Examples[i].Query)
	}
	if t == sru.FCSQL {
		queries = append(queries, "[]")
	}
	return queries
}

// officialPaging tests what "more results" relies on.
func (p prober) officialPaging(ctx context.Context, req sru.Request, total int) {
	req.Limit = 1
	first, err := p.official.search(ctx, req)
	if err != nil {
		p.readable("the official aggregator can read a short page", err)
		return
	}
	p.expect(first.Next < 0 || first.Next == first.Records+1, Fail, "the next page starts after this one", fmt.Sprintf("nextRecordPosition is %d after the first record", first.Next),
		"Give the position of the first record that was not sent, counted from 1.")

	req.Offset = total - 1
	last, err := p.official.search(ctx, req)
	if failure, ok := errors.AsType[*javaclient.Error](err); ok && failure.Received {
		p.readable("the official aggregator can read the last hit", err)
		return
	}
	found := fmt.Sprint(err)
	if err == nil {
		found = fmt.Sprintf("startRecord=%d gives %s", total, emptyOutcome(last))
	}
	p.expect(err == nil && last.Records > 0, Warn, "the last hit can be fetched", found, "Serve as many hits as numberOfRecords says.")
}

func (p prober) officialRefusal(ctx context.Context) {
	_, err := p.official.search(ctx, sru.Request{Query: "a", Limit: officialPageSize, Context: p.context()})
	p.readable("the official aggregator can read the refusal", err)
}

// officialSample searches resources only to see that the replies can be read.
func (c *checker) officialSample(ctx context.Context, resources []*sru.Resource, known *sample) {
	const check = "the official aggregator can read the replies of further resources"
	word := commonWords[0]
	if known != nil {
		word = known.word
	}
	passed := true
	for _, r := range resources {
		for _, t := range c.official.description.QueryTypes[r.PID] {
			if _, _, err := (prober{c, r}).officialHits(ctx, t, word); err != nil && ctx.Err() == nil {
				passed = c.readable(check, err)
			}
		}
	}
	if passed {
		c.add(Finding{Status: Pass, Check: check})
	}
}

func (c *checker) officialDiagnostic(ctx context.Context, known *sample) {
	_, err := c.official.search(ctx, sru.Request{Query: "(" + nonsense, Limit: 1, Context: contextOf(known.resource)})
	c.readable("the official aggregator can read a diagnostic", err)
}

// concurrentSearches sends as many at once as the official aggregator does.
func (c *checker) concurrentSearches(ctx context.Context, known *sample) {
	req := sru.Request{Query: known.query(), Limit: 1, Context: contextOf(known.resource)}
	alone, err := c.official.search(ctx, req)
	if err != nil {
		return // reported with the resource
	}
	req.Limit = officialPageSize
	failures := make([]string, officialConcurrency)
	var all sync.WaitGroup
	for i := range failures {
		all.Go(func() {
			if page, err := c.official.search(ctx, req); err != nil {
				failures[i] = err.Error()
			} else if page.Total != alone.Total {
				failures[i] = fmt.Sprintf("%d hits in place of %d", page.Total, alone.Total)
			}
		})
	}
	all.Wait()
	failure := slices.Max(failures)
	c.expect(failure == "", Fail, fmt.Sprintf("%d searches at once are answered", officialConcurrency), failure,
		"Queue the searches that cannot run yet, instead of refusing them.")
}
