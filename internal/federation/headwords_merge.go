package federation

import (
	"maps"
	"slices"
	"sort"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/alphabet"
	"github.com/lexfed/lexfed/sru"
)

// neighbours merges windows that surround the word of a query.
func neighbours(q HeadwordQuery, windows []*window) *Headwords {
	order := alphabet.Of(q.Lang)
	all := mergeHeadwords(order, windows)
	// start and end delimit the headwords that differ from a word only in case.
	start := func(word string) int {
		return sort.Search(len(all), func(i int) bool { return order.CompareIgnoringCase(all[i].Word, word) >= 0 })
	}
	end := func(word string) int {
		return sort.Search(len(all), func(i int) bool { return order.CompareIgnoringCase(all[i].Word, word) > 0 })
	}
	at, after := start(q.Word), end(q.Word)
	from, to := max(at-q.Before, 0), min(after+q.After, len(all))
	if from < at {
		from = start(all[from].Word)
	}
	if to > after {
		to = end(all[to-1].Word)
	}
	h := &Headwords{Word: q.Word, Lang: q.Lang}
	// Beyond the narrowest window, a resource may have headwords that were not fetched.
	for _, w := range windows {
		if !w.atStart && !w.unordered {
			from = max(from, end(w.first()))
		}
		if !w.atEnd && !w.unordered {
			to = min(to, start(w.last()))
		}
	}
	h.Before, h.At, h.After = all[from:at:at], all[at:after:after], all[after:to:to]
	h.MoreBefore = from > 0
	h.MoreAfter = to < len(all)
	return h
}

// mergeHeadwords returns the headwords of all windows, each once and in order.
func mergeHeadwords(order *alphabet.Order, windows []*window) []Headword {
	m := headwordMerger{order, map[string]*Headword{}, map[string][]*Headword{}}
	for _, typographic := range []bool{false, true} {
		for _, w := range windows {
			if typographic != (w.resource.HeadwordCase == dataview.CaseTypographic) {
				continue
			}
			for _, t := range w.terms {
				m.add(t, w.resource.ID, typographic)
			}
		}
	}
	words := slices.Collect(maps.Keys(m.byWord))
	order.Sort(words)
	merged := make([]Headword, len(words))
	for i, word := range words {
		merged[i] = *m.byWord[word]
	}
	return merged
}

type headwordMerger struct {
	order    *alphabet.Order
	byWord   map[string]*Headword
	byFolded map[string][]*Headword
}

// add credits a term whose capitals mean nothing to every spelling so far that it may stand for: Polish and polish.
func (m headwordMerger) add(t sru.Term, resource string, typographic bool) {
	word := wordOf(t)
	folded := m.order.CaselessKey(word)
	if m.byWord[word] == nil && (!typographic || m.byFolded[folded] == nil) {
		m.byWord[word] = &Headword{Word: word}
		m.byFolded[folded] = append(m.byFolded[folded], m.byWord[word])
	}
	for _, h := range m.byFolded[folded] {
		if !typographic && h.Word != word {
			continue
		}
		h.Entries += t.Records
		if !slices.Contains(h.Resources, resource) {
			h.Resources = append(h.Resources, resource)
		}
	}
}
