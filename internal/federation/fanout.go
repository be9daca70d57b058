package federation

import (
	"cmp"
	"context"
	"slices"
	"sync"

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
		send(0, undescribed(m, scan, p)...)
		return
	}
	f := &fanOut{Search: s, tasks: p.plan(scan.resources), send: send,
		requester: requester{member: m, cache: s.federation.cache, search: s.state, user: userOf(ctx), persist: p.Retry}}
	f.planned = make([]Answer, len(f.tasks))
	for i, t := range f.tasks {
		f.planned[i] = p.plannedAnswer(t)
	}
	send(0, f.planned...)
	f.run(ctx)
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

// runGroup asks the resources one by one, unless it is proven that none has hits.
func (f *fanOut) runGroup(ctx context.Context, g group) {
	req := f.tasks[g.tasks[0]].request
	askedBefore := slices.ContainsFunc(g.tasks, func(i int) bool { return f.isCached(f.tasks[i].request) })
	if !askedBefore && f.haveNoHits(ctx, g.list, req) {
		for _, i := range g.tasks {
			f.finish(i, outcome{resp: new(sru.Response)})
		}
		return
	}
	pids, totals := make([]string, len(g.tasks)), make([]int, len(g.tasks))
	var all sync.WaitGroup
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
	o := f.fetch(ctx, t)
	if o.err == nil && f.query.repeatsPage(t.resource.ID, o.resp) {
		o = f.checkRepeatedPage(ctx, t, o)
	}
	f.finish(i, o)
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

func (f *fanOut) finish(i int, o outcome) { f.send(i, f.answer(f.tasks[i], f.planned[i], o)) }
