package federation

import (
	"cmp"
	"context"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/sru"
)

// askMember plans for one member, and sends its answers: all as planned, and then each as it ends.
func (f *Federation) askMember(ctx context.Context, m *member, p *planner, send func(from int, answers ...Answer)) {
	if m.scan.Load().Description == nil && (len(p.Resources) == 0 || p.chosen[resourceID(m.URL, "")]) {
		m.scanned.wait(ctx)
	}
	s := m.scan.Load()
	if s.Description == nil {
		send(0, undescribed(m, s, p)...)
		return
	}
	tasks := p.plan(s.resources)
	planned := make([]Answer, len(tasks))
	for i, t := range tasks {
		if planned[i] = t.answer(); t.request.Query != "" {
			planned[i].Status, planned[i].Message = Pending, ""
		}
		if t.status == Restricted && p.user == nil && p.login != nil {
			planned[i].Login = p.login.URL
		}
	}
	send(0, planned...)
	var all errgroup.Group
	probes := probesFor(m, tasks)
	for i, t := range tasks {
		if t.request.Query != "" {
			all.Go(func() error {
				resp, err := f.fetch(ctx, m, t, probes[i])
				send(i, f.answer(p.question, t, planned[i], resp, err))
				return nil
			})
		}
	}
	_ = all.Wait()
}

func undescribed(m *member, s *scan, p *planner) []Answer {
	a := Answer{ID: resourceID(m.URL, ""), Title: cmp.Or(m.Institution, m.URL), Institution: m.Institution, Endpoint: m.URL, Status: Failed, Message: s.Failure}
	switch {
	case p.excluded[a.ID], len(p.Resources) > 0 && !p.chosen[a.ID], !p.heldBy(&Resource{member: m}):
		return nil
	case strings.HasPrefix(s.Failure, errLoop.Message):
		a.Status = Skipped
	case s.Failure == "" || s.Failure == plainly(context.DeadlineExceeded):
		a.Status, a.Message = Timeout, "it has not answered the request to describe itself"
	}
	return []Answer{a}
}

// fetch answers a task from its probe if it can, and otherwise from the resource itself.
func (f *Federation) fetch(ctx context.Context, m *member, t task, p *probe) (*sru.Response, error) {
	if p == nil {
		return f.cache.search(ctx, m, t.request, t.pass)
	}
	p.once.Do(func() {
		// An endpoint may be slow over all its resources, and quick enough over most of them alone.
		ctx, cancel := context.WithTimeout(ctx, f.config.Timeout/4)
		defer cancel()
		p.total = -1
		if resp, err := f.cache.search(ctx, m, p.request, pass{}); err == nil && complete(resp) {
			p.total = resp.Total
		}
	})
	if p.total == 0 {
		return new(sru.Response), nil
	}
	resp, err := f.cache.search(ctx, m, t.request, t.pass)
	if err == nil && p.total > 0 && p.found.Add(int64(max(resp.Total, 0))) > int64(p.total) && !m.ignoresContext.Swap(true) {
		m.health.note("its resources have more hits one by one than together, so they are now always asked one by one")
	}
	return resp, err
}
