package index

import (
	"iter"
	"runtime"
	"sync"

	"github.com/blevesearch/vellum/levenshtein"
)

// automata build Levenshtein automata for one and for two edits.
var automata = [...]func() *levenshtein.LevenshteinAutomatonBuilder{1: automatonBuilder(1), 2: automatonBuilder(2)}

func automatonBuilder(edits uint8) func() *levenshtein.LevenshteinAutomatonBuilder {
	return sync.OnceValue(func() *levenshtein.LevenshteinAutomatonBuilder {
		builder, err := levenshtein.NewLevenshteinAutomatonBuilder(edits, true)
		if err != nil {
			panic("index: " + err.Error()) // it fails only for many more edits
		}
		return builder
	})
}

// Similar yields the terms of a field whose key is at most 1 or 2 edits away from a key. An edit adds, removes or
// replaces a character, or swaps two. A key longer than [MaxKey] is similar to none.
func (ix *Index) Similar(name, key string, edits int) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		defer runtime.KeepAlive(ix)
		f, ok := ix.fields[name]
		if !ok || edits < 1 || len(key) > MaxKey {
			return
		}
		automaton, err := automata[edits]().BuildDfa(key, uint8(edits))
		if err != nil {
			return
		}
		keys, err := f.forward.Search(automaton, nil, nil)
		for ; err == nil; err = keys.Next() {
			_, offset := keys.Current()
			if !f.withKeyAt(offset, yield) {
				return
			}
		}
	}
}
