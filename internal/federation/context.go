package federation

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// Some endpoints ignore x-fcs-context, and answer for each resource with the hits of all. Two
// resources may also have the same hits by right. So an endpoint is taken to ignore the context only
// if it gives the same hits for two unrelated resources, and for a PID that does not exist.

const (
	unknownPID      = "urn:lexfed:unknown"
	verdictLifetime = time.Hour
	recheckAfter    = time.Minute // if the other resource gave no answer to compare
)

// A contextVerdict says whether an endpoint follows x-fcs-context.
type contextVerdict struct {
	ignored bool
	context []string // with which it was seen to search everything
	expires time.Time
}

// contextVerdicts are those of one endpoint, by query type, since different software may answer each.
type contextVerdicts struct {
	mu     sync.Mutex
	byType map[sru.QueryType]contextVerdict
}

func (vs *contextVerdicts) get(t sru.QueryType) (v contextVerdict, known bool) {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	v = vs.byType[t]
	return v, time.Now().Before(v.expires)
}

// set returns the verdict that holds, which is an earlier one if two checks ran at once.
func (vs *contextVerdicts) set(t sru.QueryType, v contextVerdict, lifetime time.Duration) contextVerdict {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	if old := vs.byType[t]; time.Now().Before(old.expires) {
		return old
	}
	if vs.byType == nil {
		vs.byType = map[sru.QueryType]contextVerdict{}
	}
	v.expires = time.Now().Add(lifetime)
	vs.byType[t] = v
	return v
}

// fetch returns a task's hits, and no other resource's.
func (f *fanOut) fetch(ctx context.Context, t task) outcome {
	verdict, known := f.member.contextVerdicts.get(t.request.Type)
	if t.isOpen() && known && verdict.ignored {
		return f.fetchWithoutContext(ctx, t, verdict)
	}
	asked := time.Now()
	resp, err := f.getWith(ctx, t.request, t.pass)
	if err != nil || !t.isOpen() || known || !mayHoldOtherHits(t.resource, resp) {
		return outcome{resp: resp, err: err}
	}
	verdict = f.checkContext(ctx, t, resp, time.Since(asked))
	if verdict.ignored {
		return f.fetchWithoutContext(ctx, t, verdict)
	}
	return outcome{resp: resp}
}

// mayHoldOtherHits is false if a reply has all hits, and each names r as its resource.
func mayHoldOtherHits(r *Resource, resp *sru.Response) bool {
	return resp.Next > 0 || slices.ContainsFunc(resp.Records, func(hit dataview.Record) bool { return !r.holds(hit.PID) })
}

// checkContext compares a task's reply, which took some time, with those for other contexts. That
// usually costs no request, because the search asks the other resource anyway.
func (f *fanOut) checkContext(ctx context.Context, t task, resp *sru.Response, took time.Duration) contextVerdict {
	verdicts, queryType := &f.member.contextVerdicts, t.request.Type
	if verdict, known := verdicts.get(queryType); known { // another task has just checked
		return verdict
	}
	other := f.unrelatedTo(t)
	if other == nil {
		return contextVerdict{}
	}
	// An endpoint that ignores the context does the same work for both, so it takes about as long.
	limited, cancel := context.WithTimeout(ctx, time.Second+2*took)
	defer cancel()
	same, err := f.hasSameHits(limited, t.request, other.PID, resp)
	if same {
		same, err = f.hasSameHits(ctx, t.request, unknownPID, resp)
	}
	switch {
	case err != nil && ctx.Err() != nil:
		return contextVerdict{}
	case err != nil:
		return verdicts.set(queryType, contextVerdict{}, recheckAfter)
	case same:
		f.member.health.note("x-fcs-context is ignored: every resource gives the hits of all")
	}
	return verdicts.set(queryType, contextVerdict{ignored: same, context: t.request.Context}, verdictLifetime)
}

// hasSameHits reports whether a request gives the hits of resp also with another PID.
func (f *fanOut) hasSameHits(ctx context.Context, req sru.Request, pid string, resp *sru.Response) (bool, error) {
	req.Context = []string{pid}
	other, err := f.forChecks().get(ctx, req)
	if _, refused := errors.AsType[*sru.Diagnostic](err); refused {
		return false, nil
	}
	return err == nil && other.Total == resp.Total && sru.SameHits(other.Records, resp.Records), err
}

// unrelatedTo returns an open resource that takes a task's query, and neither holds its resource
// nor is part of it, or nil. It prefers one that the search asks.
func (f *fanOut) unrelatedTo(t task) *Resource {
	isUnrelated := func(r *Resource) bool {
		return r.PID != "" && r.Restriction == "" && r.Takes(t.request.Type) && !r.holds(t.resource.PID) && !t.resource.holds(r.PID)
	}
	for _, other := range f.tasks {
		if other.sharesQuery(t) && isUnrelated(other.resource) {
			return other.resource
		}
	}
	for r := range All(f.member.scan.Load().resources) {
		if isUnrelated(r) {
			return r
		}
	}
	return nil
}

// fetchWithoutContext answers a task at an endpoint that ignores the context. All tasks make the same
// requests, which are sent once. If the hits are few and name their resources, each resource gets
// its own. Otherwise one resource lists them all.
func (f *fanOut) fetchWithoutContext(ctx context.Context, t task, verdict contextVerdict) outcome {
	req := t.request
	req.Context, req.Offset = verdict.context, 0
	first, err := f.get(ctx, req)
	if err != nil || first.Total == 0 {
		return outcome{resp: first, err: err}
	}
	all := first
	if first.Next > 0 && first.Total <= MaxLimit && f.namesResources(first) {
		whole := req
		whole.Limit = MaxLimit
		if all, err = f.get(ctx, whole); err != nil {
			return outcome{err: err}
		}
	}
	if all.Next == 0 && f.namesResources(all) {
		return outcome{resp: pageOf(all, t)}
	}

	lister := f.tasks[slices.IndexFunc(f.tasks, func(other task) bool { return other.resource == t.resource || other.sharesQuery(t) })].resource
	if lister = f.state.listerFor(t.request, lister); lister.ID != t.resource.ID {
		return outcome{skipped: "is searched together with " + lister.Title.In("en") + ", because its endpoint ignores the choice of resources"}
	}
	o := outcome{resp: first, note: "its endpoint ignores the choice of resources, so these hits may be from any of its resources"}
	if t.request.Offset > 0 {
		req.Offset = t.request.Offset
		o.resp, o.err = f.get(ctx, req)
	}
	return o
}

// namesResources reports whether each record has the PID of a resource that has no parts.
func (f *fanOut) namesResources(resp *sru.Response) bool {
	leaves := f.member.scan.Load().leaves
	return len(resp.Records) > 0 && !slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return !leaves[r.PID] })
}

// pageOf returns the page that a task asks for, from all hits of its endpoint.
func pageOf(all *sru.Response, t task) *sru.Response {
	own := slices.DeleteFunc(slices.Clone(all.Records), func(r dataview.Record) bool { return !t.resource.holds(r.PID) })
	start := min(t.request.Offset, len(own))
	end := min(start+t.request.Limit, len(own))
	page := &sru.Response{Total: len(own), Records: own[start:end], Diagnostics: all.Diagnostics}
	if end < len(own) {
		page.Next = end
	}
	return page
}
