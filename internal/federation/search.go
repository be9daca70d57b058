package federation

import (
	"context"
	"iter"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// A Search is a valid query. It runs once, and its answers can be read meanwhile.
type Search struct {
	federation *Federation
	query      *parsedQuery
	wait       time.Duration
	deadline   time.Time
	state      *searchState
	hits       *hitWatch // set when it runs
	members    []*member
	gone       []Answer // for chosen resources that are not there

	mu      sync.Mutex
	answers [][]Answer // by member
}

// A searchState is shared by a search and its later pages. To an endpoint, they are one search.
type searchState struct {
	started         *time.Time // nil unless it counts as activity
	representatives sync.Map   // of *Resource, by representativeKey
	candidates      sync.Map   // of *candidates, by language
	corrections     corrections
}

type representativeKey struct {
	member    *member
	query     string
	queryType sru.QueryType
}

// representativeFor returns the resource under which the hits of a request are listed, if its endpoint
// ignores the context. That is the first candidate of the search.
func (s *searchState) representativeFor(req sru.Request, candidate *Resource) *Resource {
	representative, _ := s.representatives.LoadOrStore(representativeKey{candidate.member, req.Query, req.Type}, candidate)
	return representative.(*Resource)
}

// Search asks all resources that can answer, and waits for them as long as the query says.
// It has the errors of [Federation.Begin].
func (f *Federation) Search(ctx context.Context, query Query) (*Result, error) {
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	return s.Merge(s.Finish(ctx)), nil
}

// Begin validates a query, and starts the search's clock. It fails only with a [*lexcql.Error] or a
// [*message.ParameterError].
func (f *Federation) Begin(ctx context.Context, query Query) (*Search, error) {
	s, err := f.prepare(ctx, query)
	if err != nil {
		return nil, err
	}
	s.state.started = new(time.Now())
	f.activity.count(*s.state.started)
	return s, nil
}

// Validate returns the error that [Federation.Begin] would.
func (f *Federation) Validate(ctx context.Context, query Query) error {
	_, err := f.prepare(ctx, query)
	return err
}

// prepare is [Federation.Begin] for a search that does not count as activity.
func (f *Federation) prepare(ctx context.Context, query Query) (*Search, error) {
	q, err := f.parseQuery(query)
	if err != nil {
		return nil, err
	}
	wait := q.waitOr(f.config.Timeout)
	s := &Search{federation: f, query: q, wait: wait, deadline: time.Now().Add(wait), state: new(searchState)}
	if len(f.snapshot()) == 0 {
		f.listed.wait(ctx)
	}
	unknown := f.unknown(q.Resources)
	if len(unknown) > 0 {
		f.WaitReady(ctx)
		unknown = f.unknown(q.Resources)
	}
	if len(unknown) > 0 && len(unknown) == len(q.Resources) && q.Cursor == "" {
		return nil, message.InvalidParameter("resource", msgUnknownResource.With(unknown[0]))
	}
	// An outdated link still searches the remaining resources.
	for _, name := range unknown {
		a := Answer{ID: name, Title: name}
		a.setStatus(Failed, msgResourceGone)
		s.gone = append(s.gone, a)
	}
	s.members = f.snapshot()
	s.answers = make([][]Answer, len(s.members))
	return s, nil
}

// unknown returns the names that neither a resource nor an undescribed member has.
func (f *Federation) unknown(names []string) []string {
	if len(names) == 0 {
		return nil
	}
	missing := setOf(names)
	for _, m := range f.snapshot() {
		s := m.scan.Load()
		if s.Description == nil {
			delete(missing, resourceID(m.URL, ""))
		}
		for r := range All(s.resources) {
			delete(missing, r.ID)
			delete(missing, r.PID)
		}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !missing[name] })
}

// An update is a member's answers, starting at an index.
type update struct {
	member, from int
	answers      []Answer
}

// Run yields each resource's answer when it is planned, perhaps as pending, and again when it is final. Members are
// searched independently, so that none waits for another. If the caller stops early, the requests that are still
// queued are dropped.
func (s *Search) Run(ctx context.Context) iter.Seq[Answer] {
	return func(yield func(Answer) bool) {
		ctx, cancel := context.WithDeadline(ctx, s.deadline)
		defer cancel()
		p := newPlanner(s.query, s.federation.config.Login, auth.UserFrom(ctx))
		s.hits = s.newHitWatch()
		updates := make(chan update, len(s.members))
		var all errgroup.Group
		for i, m := range s.members {
			all.Go(func() error {
				s.searchMember(ctx, m, p, func(from int, answers ...Answer) { updates <- update{i, from, answers} })
				return nil
			})
		}
		go func() {
			_ = all.Wait() // a member's failure is in its answers
			close(updates)
		}()
		wanted := true
		for _, a := range s.gone {
			wanted = wanted && yield(a)
		}
		for u := range updates {
			s.apply(u)
			for _, a := range u.answers {
				wanted = wanted && yield(a)
			}
			if !wanted {
				cancel()
			}
		}
	}
}

func (s *Search) apply(u update) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.answers[u.member] == nil {
		s.answers[u.member] = make([]Answer, len(u.answers))
	}
	replaced := s.answers[u.member][u.from:][:len(u.answers)]
	s.federation.activity.addPending(s.state.started, countPending(u.answers)-countPending(replaced))
	copy(replaced, u.answers)
}

// Finish runs the search to its end, and returns the answers.
func (s *Search) Finish(ctx context.Context) []Answer {
	s.Run(ctx)(func(Answer) bool { return true })
	return s.Answers()
}

// Answers returns those so far, in the order of members and of their resources.
func (s *Search) Answers() []Answer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return append(slices.Concat(s.answers...), s.gone...)
}

// Result merges the answers so far.
func (s *Search) Result() *Result { return s.Merge(s.Answers()) }
