package clarin

import (
	"context"
	"encoding/json"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/federation/upstream"
)

// A search goes on in the background, one request for each resource, while its client polls.
type search struct {
	id     string
	shared sharedState // without its page requests, which are in the parts
	user   *auth.User  // nil if whoever has the id may read it
	query  *federation.Search
	expiry *time.Timer
	bytes  atomic.Int64

	mu    sync.Mutex
	parts []*part
}

// A part is all that one resource has sent. Its Next is where the next page would start.
type part struct {
	federation.Answer
	pageRequests
	fetched   int // how many of the requested pages
	exhausted bool
	request   *request // nil unless one is running
}

type request struct {
	cancel context.CancelCauseFunc
	ended  <-chan struct{}
}

const bytesPerPart = 1 << 10

func newSearch(id string, n sharedState, query *federation.Search, user *auth.User, resources []*federation.Resource) *search {
	n.Wishes = nil
	s := &search{id: id, shared: n, user: user, query: query}
	for _, r := range resources {
		s.parts = append(s.parts, &part{pageRequests: pageRequests{Key: idOf(r)}, Answer: federation.Answer{ID: r.ID, PID: r.PID, Title: r.Title.In("en"), Endpoint: r.Endpoint,
			Resource: r, Status: federation.Pending, Next: n.Offset}})
	}
	s.bytes.Store(int64(len(s.parts)) * bytesPerPart)
	return s
}

// wantMore requests the next page of some parts, unless there is none or one is running.
func (s *search) wantMore(parts []*part, limit int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range parts {
		for len(p.Pages) <= p.fetched && !p.exhausted {
			p.Pages = append(slices.Clip(p.Pages), limit)
			p.Cancelled = false
			p.Revision++
		}
	}
}

// advance starts the requests that are wanted, and cancels those that no longer are.
// It calls grown for each page that comes in.
func (s *search) advance(ctx context.Context, grown func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	ctx = auth.WithUser(context.WithoutCancel(ctx), s.user)
	for _, p := range s.parts {
		s.advancePart(ctx, p, grown)
	}
}

func (s *search) advancePart(parent context.Context, p *part, grown func()) {
	switch wished := p.fetched < len(p.Pages) && !p.exhausted; {
	case !wished:
		p.abandon()
	case p.request == nil:
		ctx, cancel := context.WithCancelCause(parent)
		p.request = &request{cancel, ctx.Done()}
		go func(last federation.Answer, limit int) {
			defer grown()
			page := s.query.Follow(ctx, last, limit)
			bytes := memorySize(page.Records)
			s.mu.Lock()
			defer s.mu.Unlock()
			if ctx.Err() == nil { // or the part may have another request by now
				s.extend(p, page, bytes)
				p.abandon()
				s.advancePart(parent, p, grown)
			}
		}(p.Answer, p.Pages[p.fetched])
	}
}

func (p *part) abandon() {
	if p.request != nil {
		p.request.cancel(upstream.ErrStopped)
		p.request = nil
	}
}

// memorySize estimates the memory that records take, which is about three times their JSON.
func memorySize(records []dataview.Record) int64 {
	text, _ := json.Marshal(records) // they hold nothing that JSON cannot
	return 3 * int64(len(text))
}

func (s *search) extend(p *part, page federation.Answer, bytes int64) {
	if s.bytes.Load()+bytes > maxSearchBytes {
		page.Status, page.Records, page.Message = federation.Failed, nil, "this search has reached its memory limit; use /api/v1/search to page through all hits"
	} else {
		s.bytes.Add(bytes)
	}
	p.exhausted = page.Status == federation.OK && page.Next == 0
	if page.Next == 0 || page.Status != federation.OK {
		page.Next, page.Total = p.Next+len(page.Records), max(page.Total, p.Total)
	}
	if page.Status != federation.OK {
		page.Cursor = p.Cursor
	}
	page.Records = slices.Concat(p.Records, page.Records)
	p.fetched++
	p.Answer, p.Arrived = page, max(p.Arrived, p.fetched)
}

// catchUp waits for the pages that another replica has already had, so that a client never sees fewer than before.
func (s *search) catchUp(ctx context.Context) {
	for ctx.Err() == nil {
		parts := s.snapshot("")
		i := slices.IndexFunc(parts, func(p part) bool { return p.request != nil && p.fetched < p.Arrived })
		if i < 0 {
			return
		}
		select {
		case <-parts[i].request.ended:
		case <-ctx.Done():
		}
	}
}

// stop cancels the running requests, and reports whether there were any.
func (s *search) stop() (stopped bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.parts {
		if p.request != nil {
			p.abandon()
			p.Pages, p.Cancelled, p.Revision, stopped = p.Pages[:p.fetched], true, p.Revision+1, true
		}
	}
	return stopped
}

// find returns the parts for a resource, or all for "".
func (s *search) find(resource string) []*part {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.parts), func(p *part) bool { return resource != "" && p.Key != resource })
}

// snapshot is like find, with copies that later pages do not change.
func (s *search) snapshot(resource string) []part {
	parts := s.find(resource)
	s.mu.Lock()
	defer s.mu.Unlock()
	return each(parts, func(p *part) part { return *p })
}

// countRequests counts the parts whose request is running, and those whose request was cancelled.
func countRequests(parts []part) (running, cancelled int) {
	for _, p := range parts {
		if p.request != nil {
			running++
		} else if p.Cancelled {
			cancelled++
		}
	}
	return running, cancelled
}
