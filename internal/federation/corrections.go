package federation

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const (
	maxCorrections = 5
	correctionTime = 3 * time.Second // for the request with the modifier fuzzy
)

// A hitWatch tells the members of a search whether any of them has hits.
type hitWatch struct {
	pending atomic.Int64 // the members that are not planned, and the tasks that have not reported
	found   atomic.Bool
	known   firstAttempt
}

// newHitWatch returns a watch that waits for slow endpoints only briefly, to leave time for a follow-up request. For
// a word list or an export, a result that does not depend on timing matters more.
func (s *Search) newHitWatch() *hitWatch {
	patience := s.wait / 4
	if !s.query.Retry {
		patience = min(patience, time.Second)
	}
	w := &hitWatch{known: newFirstAttempt(patience)}
	w.pending.Store(int64(len(s.members)))
	return w
}

// expect is called once for each member, with the number of its tasks that will report.
func (w *hitWatch) expect(tasks int) {
	if w.pending.Add(int64(tasks-1)) == 0 {
		w.known.end()
	}
}

func (w *hitWatch) report(found bool) {
	if found {
		w.found.Store(true)
	}
	if w.pending.Add(-1) == 0 || found {
		w.known.end()
	}
}

// areAbsent waits for the other tasks, and reports whether none has hits so far.
func (w *hitWatch) areAbsent(ctx context.Context) bool {
	if !w.known.isOver() {
		w.known.wait(ctx)
	}
	return !w.found.Load() && ctx.Err() == nil
}

// corrections are the headwords of unrestricted resources that a search has received as possible corrections.
type corrections struct {
	mu         sync.Mutex
	candidates []spelling.Candidate
}

// An endpoint knows how common its headwords are, so each place in its list of corrections weighs in the merged
// one. A headword from elsewhere counts as the second of a list.
const (
	rarityPerPlace = 30
	unrankedPlace  = 1
)

func (c *corrections) add(word string, place int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.candidates = append(c.candidates, spelling.Candidate{Word: word, Rarity: place * rarityPerPlace})
}

func (c *corrections) all() []spelling.Candidate {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.candidates)
}

// canCorrect is true of a task whose resource finds corrections itself. They are public, so it must be unrestricted.
func (t task) canCorrect() bool {
	return t.expansion == byStem && t.isOpen() && slices.Contains(t.resource.Expansions, lexcql.Fuzzy)
}

// correctsSpelling reports whether the endpoint's follow-up request is reserved for the modifier fuzzy.
func (f *fanOut) correctsSpelling() bool { return slices.ContainsFunc(f.tasks, task.canCorrect) }

// askForCorrections sends the modifier fuzzy to an endpoint that has answered, if no resource has the word.
func (f *fanOut) askForCorrections(ctx context.Context) {
	if f.query.positions != nil || !f.answered.Load() || !f.correctsSpelling() || !f.hits.areAbsent(ctx) || !f.followUp.skip() {
		return
	}
	relation := "lemma =/fuzzy "
	if f.query.Lang != "" {
		relation = "lemma =/fuzzy/lang=" + f.query.Lang + " "
	}
	req, _ := requestFor(f.tasksWhere(task.canCorrect))
	req.Query = narrowed(relation+lexcql.Escape(f.query.word.bare()).String(), f.query.posFilter())
	resp, err := f.forOptional(correctionTime).get(ctx, req)
	if err != nil {
		return
	}
	for place, word := range resp.Related {
		f.state.corrections.add(word.Text, place)
	}
}

// didYouMean returns the likeliest corrections of a plain word that has no hits.
func (s *Search) didYouMean(answers []Answer) []string {
	q := s.query
	if q.word == nil || q.positions != nil || slices.ContainsFunc(answers, func(a Answer) bool { return a.Total > 0 }) {
		return nil
	}
	candidates := s.state.corrections.all()
	// The headwords of earlier searches may come from any resource, so they serve only a search of all.
	narrowed := q.Lang != "" || q.POS != "" || len(q.Resources)+len(q.Exclude)+len(q.Institutions) > 0
	if !narrowed && q.Type == sru.LexCQL && slices.ContainsFunc(answers, lacksCorrections) {
		candidates = append(candidates, spelling.Candidates(s.federation.headwords.startingLike(q.word.bare()), unrankedPlace*rarityPerPlace)...)
	}
	return spelling.Closest(q.word.bare(), candidates, maxCorrections)
}

func lacksCorrections(a Answer) bool {
	return a.Status == OK && !slices.Contains(a.Resource.Expansions, lexcql.Fuzzy)
}
