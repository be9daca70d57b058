package check

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

const (
	unknownPID  = "urn:lexfed:check:unknown"
	splitRemedy = "Split x-fcs-context at its commas, and search every resource that it names."
)

// checkPIDLists tests x-fcs-context with several PIDs. Many endpoints lose hits there without a diagnostic.
func (c *checker) checkPIDLists(ctx context.Context, d *sru.Description, known *knownWord) {
	if known.resource.PID == "" {
		return
	}
	searchIn := func(pids ...string) (*sru.Response, error) {
		return c.search(ctx, sru.Request{Query: known.query(), Limit: inspectedHits, Context: pids})
	}
	pid := known.resource.PID
	alone, err := searchIn(pid)
	if err != nil || hits(alone) == 0 {
		return // already reported by checkResource
	}

	// FCS lets an unknown PID end the search, but only with a diagnostic.
	lost := ""
	for _, pids := range [][]string{{pid, unknownPID}, {unknownPID, pid}} {
		resp, err := searchIn(pids...)
		if err == nil && hits(resp) < hits(alone) || err != nil && !errors.Is(err, sru.TooManyResources) && !errors.Is(err, sru.UnknownPID) {
			lost = fmt.Sprintf("%s for %s, but %d for the known PID alone", outcome(resp, err), pids, hits(alone))
		}
	}
	c.expect(lost == "", Fail, "an unknown PID in a list does not hide the hits of the others", lost,
		splitRemedy+" Send the diagnostic "+string(sru.UnknownPID)+" for each unknown PID.")

	if other := unrelatedResource(d, known.resource); other != nil {
		c.compareContexts(searchIn, alone, pid, other.PID)
	}
}

func isNarrowed(resp *sru.Response) bool {
	return slices.ContainsFunc(resp.Diagnostics, func(d sru.Diagnostic) bool { return d.Code == sru.ContextNarrowed })
}

// unrelatedResource returns an unrestricted resource that neither contains r nor is part of it, or nil.
func unrelatedResource(d *sru.Description, r *sru.Resource) *sru.Resource {
	holds := func(parent, child *sru.Resource) bool {
		return slices.Contains(slices.Collect((&sru.Description{Resources: parent.Children}).All()), child)
	}
	for other := range d.All() {
		if other != r && !isRestricted(other) && !holds(r, other) && !holds(other, r) {
			return other
		}
	}
	return nil
}

// compareContexts compares the hits of two resources searched separately and together, in both orders.
// The first resource must have hits.
func (c *checker) compareContexts(searchIn func(...string) (*sru.Response, error), first *sru.Response, firstPID, secondPID string) {
	const check = "a list of PIDs gives the hits of each"
	second, err := searchIn(secondPID)
	if err != nil {
		c.add(Finding{Status: Skip, Check: check, Found: fmt.Sprintf("%s: %v", secondPID, err)})
		return
	}
	var totals []int
	for _, pids := range [][]string{{firstPID, secondPID}, {secondPID, firstPID}} {
		resp, err := searchIn(pids...)
		switch {
		case errors.Is(err, sru.TooManyResources), err == nil && isNarrowed(resp): // FCS allows a limit on the list
			c.add(Finding{Status: Skip, Check: check, Found: "the endpoint reports a limit on the number of resources in one search"})
			return
		case err != nil:
			c.add(Finding{Status: Fail, Check: check, Found: fmt.Sprintf("the search in %s failed: %v", pids, err), Remedy: splitRemedy})
			return
		}
		totals = append(totals, hits(resp))
	}

	minTotal := slices.Min(totals)
	larger := max(hits(first), hits(second))
	found := fmt.Sprintf("%s has %d hits and %s has %d, but together they have %d, and in reverse order %d", firstPID, hits(first), secondPID, hits(second), totals[0], totals[1])
	sameHits := reflect.DeepEqual(first.Records, second.Records)
	switch {
	case minTotal >= hits(first)+hits(second):
		c.add(Finding{Status: Pass, Check: check})
	case sameHits && minTotal == larger:
		c.add(Finding{Status: Fail, Check: "a search is limited to the resources in x-fcs-context", Found: found + "; the hits are the same each time",
			Remedy: "Search only the resources that x-fcs-context names. Otherwise an aggregator shows every hit under each resource."})
	case minTotal < larger, minTotal == larger && larger < inspectedHits && !containsAll(first, second):
		c.add(Finding{Status: Fail, Check: check, Found: found, Remedy: splitRemedy})
	default:
		c.add(Finding{Status: Warn, Check: check, Found: found, Remedy: "This is correct only if the two resources share hits, or totals are capped. " + splitRemedy})
	}
}

// containsAll reports whether one of two complete results has every hit of the other, as when a
// resource is a selection from another.
func containsAll(a, b *sru.Response) bool {
	if len(a.Records) < len(b.Records) {
		a, b = b, a
	}
	for _, record := range b.Records {
		if !slices.ContainsFunc(a.Records, func(r dataview.Record) bool { return reflect.DeepEqual(r, record) }) {
			return false
		}
	}
	return true
}
