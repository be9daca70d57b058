package federation

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const (
	maxCorrections = 5
	correctionTime = 3 * time.Second // for the request with the modifier fuzzy
)

// corrections are the headwords of unrestricted resources that a search has received as possible corrections.
type corrections struct {
	mu         sync.Mutex
	candidates []spelling.Candidate
}

// A resource knows how common its headwords are, so each place in its list of corrections weighs in the merged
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
	for _, word := range resp.Related {
		f.state.corrections.add(word.Text, word.Rank-1)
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
	if !q.HasFilters() && q.Type == sru.LexCQL && slices.ContainsFunc(answers, lacksCorrections) {
		candidates = append(candidates, spelling.Candidates(s.federation.headwords.startingLike(q.word.bare()), unrankedPlace*rarityPerPlace)...)
	}
	return spelling.Closest(q.word.bare(), candidates, maxCorrections)
}

func lacksCorrections(a Answer) bool {
	return a.Status == OK && !slices.Contains(a.Resource.Expansions, lexcql.Fuzzy)
}
