package federation

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const (
	suggestionTime = 500 * time.Millisecond

	// Most prefixes have few headwords. Those of the others are read to their end, since the best may be anywhere.
	firstCompletions   = 200
	maxCompletionPages = 8 // of [sru.MaxTerms]
)

// Suggest returns short and common headwords that start with a prefix, the shortest first. They are those that open
// resources have sent before. Only the endpoints that the operator has opted in are asked for more.
func (f *Federation) Suggest(ctx context.Context, prefix string, limit int) []string {
	prefix = strings.TrimSpace(prefix)
	var windows []*window
	if utf8.RuneCountInString(prefix) > 1 && len(prefix) <= maxLemmaLength {
		windows = f.askForCompletions(ctx, prefix)
	}
	return bestCompletions(lexcql.Fold(prefix), windows, f.headwords.startingWith(prefix), limit)
}

// askForCompletions returns the headwords of the resources that answer scan. The others are searched, which adds their
// hits to the [headwordIndex].
func (f *Federation) askForCompletions(ctx context.Context, prefix string) (windows []*window) {
	q := Query{Text: lexcql.Word{Text: lexcql.Escape(prefix).Text + "*"}.String(), Limit: 50, Strict: true}
	for _, r := range f.Resources() {
		if r.member.suggests {
			q.Resources = append(q.Resources, r.ID)
		}
	}
	if q.Resources == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(anonymous(ctx), suggestionTime)
	defer cancel()
	s, err := f.prepare(ctx, q)
	if err != nil {
		return nil
	}
	var scans sync.WaitGroup
	defer scans.Wait()
	tasks, _ := s.planHeadwords(nil)
	for _, t := range tasks {
		if t.resource.Scan {
			s.query.Exclude = append(s.query.Exclude, t.resource.ID)
		}
		if t.status == Pending {
			w := s.newWindow(ctx, t)
			windows = append(windows, w)
			scans.Go(func() { w.fetchCompletions(ctx, prefix) })
		}
	}
	s.Finish(ctx)
	return windows
}

// fetchCompletions keeps what it has when a request fails, since suggestions do not claim to be complete.
func (w *window) fetchCompletions(ctx context.Context, prefix string) {
	// Words with other accents stand among those with the prefix.
	plain := func(word string) string { return fold.WithoutAccents(lexcql.Fold(word)) }
	err := w.open(ctx, prefix, spareTerms, firstCompletions)
	for range maxCompletionPages {
		if err != nil || w.atEnd || !strings.HasPrefix(plain(w.last()), plain(prefix)) {
			return
		}
		err = w.extend(ctx, sru.MaxTerms)
	}
}

// bestCompletions chooses among the scanned and the known headwords with a folded prefix.
func bestCompletions(prefix string, windows []*window, known []string, limit int) []string {
	c := completions{folded: map[string]string{}, typographic: map[string]bool{}, uses: map[string]int{}}
	for _, word := range known {
		c.folded[word] = lexcql.Fold(word)
	}
	for _, w := range windows {
		c.add(prefix, w)
	}
	c.dropCapitalisedDuplicates()

	// A dictionary says more about a common word, so each doubling of its uses counts as one letter less.
	costs := make(map[string]float64, len(c.folded))
	for word, folded := range c.folded {
		costs[word] = float64(len(word)) - math.Log2(float64(max(c.uses[folded], 1)))
	}
	best := slices.SortedFunc(maps.Keys(costs), func(a, b string) int { return cmp.Or(cmp.Compare(costs[a], costs[b]), shortestFirst(a, b)) })
	best = append([]string{}, best[:min(len(best), limit)]...)
	slices.SortFunc(best, shortestFirst)
	return best
}

// completions are the candidates for suggestions.
type completions struct {
	folded      map[string]string // by spelling
	typographic map[string]bool   // by spelling: only dictionaries whose capitals mean nothing have it
	uses        map[string]int    // by folded word: its entries, and the phrases that start with it
}

func (c completions) add(prefix string, w *window) {
	for _, t := range w.terms {
		word := wordOf(t)
		folded := lexcql.Fold(word)
		if !strings.HasPrefix(folded, prefix) || len(word) > maxLemmaLength {
			continue
		}
		typographic, scanned := c.typographic[word]
		c.typographic[word] = w.resource.HeadwordCase == dataview.CaseTypographic && (typographic || !scanned)
		c.folded[word] = folded
		c.uses[folded] += max(t.Records, 1)
		if first, _, isPhrase := strings.Cut(folded, " "); isPhrase {
			c.uses[first]++
		}
	}
}

// dropCapitalisedDuplicates keeps house, but not also the House or HOUSE of a dictionary that capitalises everything.
func (c completions) dropCapitalisedDuplicates() {
	taken := map[string]bool{}
	for word, folded := range c.folded {
		taken[folded] = taken[folded] || !c.typographic[word]
	}
	for _, word := range slices.Backward(slices.Sorted(maps.Keys(c.typographic))) {
		folded := c.folded[word]
		if c.typographic[word] && taken[folded] {
			delete(c.folded, word)
		}
		taken[folded] = true
	}
}
