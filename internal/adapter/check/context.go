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

// pidLists tests x-fcs-context with several PIDs, where endpoints lose hits without a diagnostic.
func (c *checker) pidLists(ctx context.Context, d *sru.Description, known *sample) {
	if known.resource.PID == "" {
		return
	}
	within := func(pids ...string) (*sru.Response, error) {
		return c.search(ctx, sru.Request{Query: known.query(), Limit: inspectedHits, Context: pids})
	}
	pid := known.resource.PID
	alone, err := within(pid)
	if err != nil || hits(alone) == 0 {
		return // reported with the resource
	}

	// FCS lets an unknown PID end the search, but only with a diagnostic.
	lost := ""
	for _, pids := range [][]string{{pid, unknownPID}, {unknownPID, pid}} {
		resp, err := within(pids...)
		if err == nil && hits(resp) < hits(alone) || err != nil && !refusesList(err) && !errors.Is(err, sru.UnknownPID) {
			lost = fmt.Sprintf("%s in %s, and %d in the known one alone", outcome(resp, err), pids, hits(alone))
		}
	}
	c.expect(lost == "", Fail, "an unknown PID in a list does not hide the hits of the others", lost,
		splitRemedy+" Send the diagnostic "+string(sru.UnknownPID)+" for each that is unknown.")

	if other := unrelated(d, known.resource); other != nil {
		c.twoResources(within, alone, pid, other.PID)
	}
}

// refusesList is true of the diagnostic with which FCS lets an endpoint limit the length of a list.
func refusesList(err error) bool { return errors.Is(err, sru.TooManyResources) }

func narrowed(resp *sru.Response) bool {
	return slices.ContainsFunc(resp.Diagnostics, func(d sru.Diagnostic) bool { return d.Code == sru.ContextNarrowed })
}

// unrelated returns an open resource that neither holds r nor is part of it, or nil.
func unrelated(d *sru.Description, r *sru.Resource) *sru.Resource {
	holds := func(parent, child *sru.Resource) bool {
		return slices.Contains(slices.Collect((&sru.Description{Resources: parent.Children}).All()), child)
	}
	for other := range d.All() {
		if other != r && !isShut(other) && !holds(r, other) && !holds(other, r) {
			return other
		}
	}
	return nil
}

// twoResources compares two resources alone, of which the first has hits, with both in either order.
func (c *checker) twoResources(within func(...string) (*sru.Response, error), first *sru.Response, firstPID, secondPID string) {
	const check = "a list of PIDs gives the hits of each"
	second, err := within(secondPID)
	if err != nil {
		c.add(Finding{Status: Skip, Check: check, Found: fmt.Sprintf("%s: %v", secondPID, err)})
		return
	}
	var totals []int
	for _, pids := range [][]string{{firstPID, secondPID}, {secondPID, firstPID}} {
		resp, err := within(pids...)
		switch {
		case refusesList(err), err == nil && narrowed(resp):
			c.add(Finding{Status: Skip, Check: check, Found: "the endpoint says that it searches fewer resources at once"})
			return
		case err != nil:
			c.add(Finding{Status: Fail, Check: check, Found: fmt.Sprintf("%s gives: %v", pids, err), Remedy: splitRemedy})
			return
		}
		totals = append(totals, hits(resp))
	}

	least := slices.Min(totals)
	larger := max(hits(first), hits(second))
	found := fmt.Sprintf("%s has %d hits and %s has %d, but together they have %d, and in reverse order %d", firstPID, hits(first), secondPID, hits(second), totals[0], totals[1])
	sameHits := reflect.DeepEqual(first.Records, second.Records)
	switch {
	case least >= hits(first)+hits(second):
		c.add(Finding{Status: Pass, Check: check})
	case sameHits && least == larger:
		c.add(Finding{Status: Fail, Check: "a search keeps to the resources in x-fcs-context", Found: found + "; the hits are the same each time",
			Remedy: "Search only the resources that x-fcs-context names, or an aggregator shows every hit under each of them."})
	case least < larger, least == larger && larger < inspectedHits && !containsAll(first, second):
		c.add(Finding{Status: Fail, Check: check, Found: found, Remedy: splitRemedy})
	default:
		c.add(Finding{Status: Warn, Check: check, Found: found, Remedy: "This is right only if the two share hits, or totals are capped. " + splitRemedy})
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
