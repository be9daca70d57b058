package federation

import (
	"context"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// An endpoint that ignores the context sends the hits of all its resources for each. If they are few
// and name their resources, each resource gets its own. Otherwise one resource lists them all.

// namesResources reports whether each record has the PID of a resource that has no parts.
func (f *fanOut) namesResources(resp *sru.Response) bool {
	leaves := f.member.scan.Load().leaves
	return len(resp.Records) > 0 && !slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return !leaves[r.PID] })
}

// ownHits returns the page that a task asks for, from all hits of its endpoint. The other resource
// has sent the same response. Assigned is false if not all hits can be assigned to a resource.
func (f *fanOut) ownHits(ctx context.Context, t task, resp *sru.Response, other *Resource) (o outcome, assigned bool) {
	all := resp
	if t.request.Offset > 0 || resp.Next > 0 {
		// With the earlier of the two as the context, all resources make the same request.
		req := t.request
		req.Offset, req.Limit = 0, MaxLimit
		for r := range All(f.member.scan.Load().resources) {
			if r.ID == t.resource.ID || r.ID == other.ID {
				req.Context = []string{r.PID}
				break
			}
		}
		var err error
		all, err = f.get(ctx, req)
		if err != nil {
			return outcome{err: err}, true
		}
	}
	if all.Next > 0 || !f.namesResources(all) {
		return outcome{}, false
	}
	page := pageOf(t.resource.ownRecords(all), t.request)
	page.Diagnostics = all.Diagnostics
	return outcome{resp: page}, true
}

// ownRecords returns the records of a response that name r or one of its parts.
func (r *Resource) ownRecords(resp *sru.Response) []dataview.Record {
	return slices.DeleteFunc(slices.Clone(resp.Records), func(record dataview.Record) bool { return !r.holds(record.PID) })
}

// pageOf returns the page that a request asks for, of a complete list of hits.
func pageOf(hits []dataview.Record, req sru.Request) *sru.Response {
	start := min(req.Offset, len(hits))
	end := min(start+req.Limit, len(hits))
	page := &sru.Response{Total: len(hits), Records: hits[start:end]}
	if end < len(hits) {
		page.Next = end
	}
	if len(page.Records) < len(hits) {
		page.Facets = countRecords(hits)
	}
	return page
}

// listOnce gives a response to the first resource that the search asks, and skips the others.
func (f *fanOut) listOnce(t task, resp *sru.Response) outcome {
	first := slices.IndexFunc(f.tasks, func(other task) bool { return other.resource == t.resource || other.sharesQuery(t) })
	representative := f.state.representativeFor(t.request, f.tasks[first].resource)
	if representative.ID != t.resource.ID {
		return outcome{skipped: msgSearchedWithOther.With(representative.Title.In("en"))}
	}
	return outcome{resp: resp, warning: msgIgnoresContext}
}
