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

// Some endpoints ignore x-fcs-context, and return the hits of all resources for each one. So until an endpoint has
// sent different hits for two resources, a response is compared with another resource's. Two resources may
// legitimately have the same hits. The context counts as ignored only if those hits name several resources, or if a
// nonexistent PID returns them too. Each resource is still searched, so that a wrong conclusion cannot hide hits
// that differ.

const (
	unknownPID       = "urn:lexfed:unknown"
	evidenceLifetime = time.Hour
	recheckAfter     = time.Minute // if the other resource gave no answer to compare
)

// contextEvidence is what is known of how an endpoint treats the context. It is kept by query type,
// since different software may answer each.
type contextEvidence struct {
	mu     sync.Mutex
	byType map[sru.QueryType]contextFacts
}

type contextFacts struct {
	trustedUntil time.Time // responses need no comparison before this

	unknownTested  time.Time
	unknownIgnored bool // the unknown PID gave the same hits as a known one
}

func (e *contextEvidence) get(t sru.QueryType) contextFacts {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.byType[t]
}

func (e *contextEvidence) update(t sru.QueryType, change func(*contextFacts)) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.byType == nil {
		e.byType = map[sru.QueryType]contextFacts{}
	}
	facts := e.byType[t]
	change(&facts)
	e.byType[t] = facts
}

func (e *contextEvidence) trust(t sru.QueryType, d time.Duration) {
	e.update(t, func(facts *contextFacts) { facts.trustedUntil = time.Now().Add(d) })
}

type similarity int

const (
	different  similarity = iota
	identical             // also in the PIDs of their records
	relabelled            // but each record has the PID that was asked for
)

func compareResponses(a, b *sru.Response, pidA, pidB string) similarity {
	labelled := func(resp *sru.Response, pid string) bool {
		return !slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return r.PID != pid })
	}
	switch {
	case a.Total != b.Total || !sru.SameHits(a.Records, b.Records):
		return different
	case labelled(a, pidA) && labelled(b, pidB):
		return relabelled
	case slices.EqualFunc(a.Records, b.Records, func(a, b dataview.Record) bool { return a.PID == b.PID }):
		return identical
	}
	return different
}

// fetch returns a task's hits, and no other resource's.
func (f *fanOut) fetch(ctx context.Context, t task) outcome {
	asked := time.Now()
	resp, err := f.getWith(ctx, t.request, t.credentials)
	if err != nil || !t.isOpen() || time.Now().Before(f.member.contextEvidence.get(t.request.Type).trustedUntil) {
		return outcome{resp: resp, err: err}
	}
	f.replies.Store(responseKey{t.resource, t.request.Offset}, resp)
	if len(resp.Records) == 0 {
		return outcome{resp: resp}
	}
	other := f.resourceToCompare(t, resp)
	if other == nil {
		return outcome{resp: resp}
	}
	likeness := f.compareWith(ctx, t, resp, other, time.Since(asked))
	if likeness == different || !f.ignoresContext(ctx, t, resp, likeness) {
		return outcome{resp: resp}
	}
	if likeness == identical && resp.Total <= MaxLimit && f.namesResources(resp) {
		o, assigned := f.ownHits(ctx, t, resp, other)
		if assigned {
			return o
		}
	}
	return f.listOnce(t, resp)
}

// resourceToCompare returns an unrestricted resource that supports a task's query and is neither an ancestor nor a
// descendant of its resource, or nil. One outside the search costs an extra request, so it is used only if the
// response looks suspicious.
func (f *fanOut) resourceToCompare(t task, resp *sru.Response) *Resource {
	isUnrelated := func(r *Resource) bool {
		return r.PID != "" && r.Restriction == "" && r.Takes(t.request.Type) && !r.holds(t.resource.PID) && !t.resource.holds(r.PID)
	}
	for _, other := range f.tasks {
		if other.sharesQuery(t) && isUnrelated(other.resource) {
			return other.resource
		}
	}
	allOwn := resp.Next == 0 && !slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return !t.resource.holds(r.PID) })
	if allOwn && !f.member.contextEvidence.get(t.request.Type).unknownIgnored {
		return nil
	}
	for r := range All(f.member.scan.Load().resources) {
		if isUnrelated(r) {
			return r
		}
	}
	return nil
}

// compareWith compares a task's response, which took some time, with that of another resource.
func (f *fanOut) compareWith(ctx context.Context, t task, resp *sru.Response, other *Resource, took time.Duration) similarity {
	var likeness similarity
	var err error
	if theirs, found := f.replies.Load(responseKey{other, t.request.Offset}); found {
		likeness = compareResponses(resp, theirs.(*sru.Response), t.resource.PID, other.PID)
	} else {
		// An endpoint that ignores the context does the same work for both, so it takes about as long.
		limited, cancel := context.WithTimeout(ctx, time.Second+2*took)
		defer cancel()
		likeness, err = f.requestWithPID(limited, t, resp, other.PID)
	}
	switch {
	case err == nil && likeness == different:
		f.member.contextEvidence.trust(t.request.Type, evidenceLifetime)
	case err != nil && ctx.Err() == nil:
		f.member.contextEvidence.trust(t.request.Type, recheckAfter)
	}
	return likeness
}

func (f *fanOut) requestWithPID(ctx context.Context, t task, resp *sru.Response, pid string) (similarity, error) {
	req := t.request
	req.Context = []string{pid}
	other, err := f.forChecks().get(ctx, req)
	if _, refused := errors.AsType[*sru.Diagnostic](err); refused {
		return different, nil
	}
	if err != nil {
		return different, err
	}
	return compareResponses(resp, other, t.resource.PID, pid), nil
}

// ignoresContext decides whether two similar responses mean that the context is ignored.
func (f *fanOut) ignoresContext(ctx context.Context, t task, resp *sru.Response, likeness similarity) bool {
	const violation = "x-fcs-context is ignored: every resource gives the hits of all"
	if f.namesResources(resp) && slices.ContainsFunc(resp.Records, func(r dataview.Record) bool { return r.PID != resp.Records[0].PID }) {
		f.member.health.addViolations(violation)
		return true
	}
	evidence := &f.member.contextEvidence
	if facts := evidence.get(t.request.Type); time.Since(facts.unknownTested) < evidenceLifetime {
		return facts.unknownIgnored
	}
	// The test outlives the search, or a slow endpoint would never complete it.
	result := make(chan bool, 1)
	go func() {
		detached, cancel := context.WithTimeout(context.WithoutCancel(ctx), MaxWait)
		defer cancel()
		unknown, _ := f.requestWithPID(detached, t, resp, unknownPID) // a failure is a difference too
		ignored := unknown == likeness
		if ignored {
			f.member.health.addViolations(violation)
		}
		evidence.update(t.request.Type, func(facts *contextFacts) {
			facts.unknownTested = time.Now()
			facts.unknownIgnored = ignored
		})
		result <- ignored
	}()
	select {
	case ignored := <-result:
		return ignored
	case <-ctx.Done():
		return errors.Is(ctx.Err(), context.DeadlineExceeded) // an endpoint that follows the context refuses at once
	}
}
