package federation

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// A fanOut is one member's part in a search.
type fanOut struct {
	requester
	*Search
	tasks   []task
	planned []Answer
	send    func(from int, answers ...Answer)
	replies sync.Map // of *sru.Response, by responseKey

	followUp followUp
	answered atomic.Bool // by any resource
}

type responseKey struct {
	resource *Resource
	offset   int
}

// searchMember plans for one member, and sends its answers: all as planned, and then each as it ends.
func (s *Search) searchMember(ctx context.Context, m *member, p *planner, send func(from int, answers ...Answer)) {
	if m.scan.Load().Description == nil && (len(p.Resources) == 0 || p.chosen[resourceID(m.URL, "")]) {
		if p.Retry {
			m.described.wait(ctx)
		} else {
			m.scanned.wait(ctx)
		}
	}
	scan := m.scan.Load()
	if scan.Description == nil {
		s.hits.expect(0)
		send(0, undescribed(m, scan, p)...)
		return
	}
	f := &fanOut{Search: s, tasks: p.plan(scan.resources), send: send,
		requester: requester{member: m, cache: s.federation.cache, search: s.state, user: userOf(ctx), persist: p.Retry}}
	f.planned = make([]Answer, len(f.tasks))
	for i, t := range f.tasks {
		f.planned[i] = p.plannedAnswer(t)
	}
	s.hits.expect(countPending(f.planned))
	send(0, f.planned...)
	if s.query.word != nil {
		f.planExpansion(ctx)
	}
	f.run(ctx)
	f.askForCorrections(ctx)
}

func (p *planner) plannedAnswer(t task) Answer {
	a := t.answer()
	if t.request.Query != "" {
		a.setStatus(Pending, nil)
	}
	if t.status == Restricted && p.user == nil && p.login != nil {
		a.Login = p.login.URL
	}
	return a
}

func undescribed(m *member, s *scan, p *planner) []Answer {
	a := Answer{ID: resourceID(m.URL, ""), Title: cmp.Or(m.Institution, m.URL), Institution: m.Institution, Endpoint: m.URL}
	switch {
	case p.excluded[a.ID], len(p.Resources) > 0 && !p.chosen[a.ID], !p.matchesInstitution(&Resource{member: m}):
		return nil
	case s.Failure == nil, s.Failure.Is(msgDeadline):
		a.setStatus(Timeout, msgNotDescribed)
	case s.Failure.Is(msgLoop):
		a.setStatus(Skipped, s.Failure)
	default:
		a.setStatus(Failed, s.Failure)
	}
	return []Answer{a}
}

// run ends when every task has sent its answer.
func (f *fanOut) run(ctx context.Context) {
	var all sync.WaitGroup
	grouped := make([]bool, len(f.tasks))
	for _, g := range combinable(f.tasks) {
		for _, i := range g.tasks {
			grouped[i] = true
		}
		all.Go(func() { f.runGroup(ctx, g) })
	}
	for i, t := range f.tasks {
		if t.request.Query != "" && !grouped[i] {
			all.Go(func() { f.runTask(ctx, i) })
		}
	}
	all.Wait()
}

// runGroup asks the resources one by one, unless a combined request gives all their hits.
func (f *fanOut) runGroup(ctx context.Context, g group) {
	req := f.tasks[g.tasks[0]].request
	askedBefore := slices.ContainsFunc(g.tasks, func(i int) bool { return f.isCached(f.tasks[i].request) })
	asked := time.Now()
	var all sync.WaitGroup
	var combined *sru.Response
	if !askedBefore {
		combined = f.searchCombined(ctx, g)
	}
	if combined != nil {
		for _, i := range g.tasks {
			all.Go(func() { f.finish(ctx, i, splitByResource(combined, f.tasks[i]), asked) })
		}
		all.Wait()
		return
	}
	pids, totals := make([]string, len(g.tasks)), make([]int, len(g.tasks))
	for n, i := range g.tasks {
		pids[n] = f.tasks[i].resource.PID
		all.Go(func() { totals[n] = f.runTask(ctx, i).exactTotal() })
	}
	all.Wait()
	if slices.Min(totals) >= 0 {
		f.member.controls.learn(g.list, req, pids, totals)
	}
}

func (f *fanOut) runTask(ctx context.Context, i int) outcome {
	t := f.tasks[i]
	asked := time.Now()
	o := f.fetch(ctx, t)
	if o.err == nil && f.query.repeatsPage(t.resource.ID, o.resp) {
		o = f.checkRepeatedPage(ctx, t, o)
	}
	if f.query.Limit == 0 && f.query.wantsAllEntries(t.resource) {
		o = f.fetchRemaining(ctx, t, o)
	}
	f.finish(ctx, i, o, asked)
	return o
}

// checkRepeatedPage ends the paging of an endpoint that ignores startRecord.
func (f *fanOut) checkRepeatedPage(ctx context.Context, t task, o outcome) outcome {
	follows, err := sru.FollowsOffset(ctx, func(ctx context.Context, req sru.Request) (*sru.Response, error) {
		t.request = req
		other := f.fetch(ctx, t)
		return cmp.Or(other.resp, new(sru.Response)), other.err // a skipped resource has no response
	}, t.request, o.resp)
	switch {
	case err != nil:
		return outcome{err: err}
	case !follows:
		f.member.health.addViolations("startRecord is ignored")
		return outcome{resp: &sru.Response{Total: o.resp.Total}, warning: msgIgnoresOffset}
	}
	return o
}

// finish adds the other forms of a plain word to the outcome of a task's request, and sends the answer.
func (f *fanOut) finish(ctx context.Context, i int, o outcome, asked time.Time) {
	t := f.tasks[i]
	if o.resp != nil {
		f.answered.Store(true)
	}
	switch t.expansion {
	case byFollowUp:
		o = f.finishFollowUp(ctx, t, o, time.Since(asked))
	case byStem:
		o = f.finishStem(ctx, t, o)
		fallthrough
	default:
		f.hits.report(o.hasHits())
	}
	a := f.answer(t, f.planned[i], o)
	a.headwordCase = f.member.cases.observe(&a)
	f.send(i, a)
}
