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
)

// A search goes on in the background, one request for each resource, while its client polls.
type search struct {
	id      string
	user    *auth.User // nil if whoever has the id may read it
	started time.Time
	query   *federation.Search
	expiry  *time.Timer
	bytes   atomic.Int64

	mu    sync.Mutex
	parts []*part
}

// A part is all that one resource has sent. Its Next is where the next page would start.
type part struct {
	federation.Answer
	exhausted bool
	cancelled bool
	cancel    context.CancelFunc // nil unless a request is under way
}

const bytesPerPart = 1 << 10

func newSearch(query *federation.Search, user *auth.User, resources []*federation.Resource, offset int) *search {
	s := &search{user: user, started: time.Now(), query: query}
	for _, r := range resources {
		s.parts = append(s.parts, &part{Answer: federation.Answer{ID: r.ID, PID: r.PID, Title: r.Title.In("en"), Endpoint: r.Endpoint,
			Resource: r, Status: federation.Pending, Next: offset}})
	}
	s.bytes.Store(int64(len(s.parts)) * bytesPerPart)
	return s
}

// fetch starts the request for a part's next page, unless there is none or one is under way.
// It calls grown when the page is in.
func (s *search) fetch(p *part, limit int, grown func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if p.cancel != nil || p.exhausted {
		return
	}
	ctx, cancel := context.WithCancel(auth.WithUser(context.Background(), s.user))
	p.cancel, p.cancelled = cancel, false
	go func(last federation.Answer) {
		defer cancel()
		page := s.query.Follow(ctx, last, limit)
		s.extend(ctx, p, page, weight(page.Records))
		grown()
	}(p.Answer)
}

// weight estimates the memory that records take, which is about thrice their JSON.
func weight(records []dataview.Record) int64 {
	text, _ := json.Marshal(records) // they hold nothing that JSON cannot
	return 3 * int64(len(text))
}

func (s *search) extend(ctx context.Context, p *part, page federation.Answer, bytes int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() != nil {
		return // the part may have another request by now
	}
	if s.bytes.Load()+bytes > maxSearchBytes {
		page.Status, page.Records, page.Message = federation.Failed, nil, "this search holds as many hits as it may; /api/v1/search pages through all"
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
	p.Answer, p.cancel = page, nil
}

// stop cancels the requests under way, and reports whether there were any.
func (s *search) stop() (stopped bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.parts {
		if p.cancel != nil {
			p.cancel()
			p.cancel, p.cancelled, stopped = nil, true, true
		}
	}
	return stopped
}

// find returns the parts for a resource, or all for "".
func (s *search) find(resource string) []*part {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.parts), func(p *part) bool { return resource != "" && idOf(p.Resource) != resource })
}

// snapshot is like find, with copies that later pages do not change.
func (s *search) snapshot(resource string) []part {
	parts := s.find(resource)
	s.mu.Lock()
	defer s.mu.Unlock()
	return each(parts, func(p *part) part { return *p })
}

// tally counts the parts whose request is under way, and those whose request was cancelled.
func tally(parts []part) (running, cancelled int) {
	for _, p := range parts {
		if p.cancel != nil {
			running++
		} else if p.cancelled {
			cancelled++
		}
	}
	return running, cancelled
}
