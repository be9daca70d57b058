package lexcql

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// Leniency is what one resource adds to the relation =. A nil *Leniency adds nothing.
type Leniency struct {
	ignoreAccents bool
	respeller     *strings.Replacer
}

// NewLeniency returns a leniency that may ignore accents, and that takes each key of spellings to
// be the same as its value: with {"th": "t"}, "Tür" finds "Thür" and the other way round.
func NewLeniency(ignoreAccents bool, spellings map[string]string) *Leniency {
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }
	var pairs []string
	for _, old := range slices.SortedFunc(maps.Keys(spellings), longestFirst) {
		if Fold(old) != "" {
			pairs = append(pairs, Fold(old), Fold(spellings[old]))
		}
	}
	l := &Leniency{ignoreAccents: ignoreAccents}
	if len(pairs) > 0 {
		l.respeller = strings.NewReplacer(pairs...)
	}
	return l
}

func (l *Leniency) ignoresAccents() bool { return l != nil && l.ignoreAccents }
func (l *Leniency) respells() bool       { return l != nil && l.respeller != nil }

func (l *Leniency) respell(text string) string { return l.respeller.Replace(Fold(text)) }

// A step is a normalisation, and the grade of a match under it.
type step struct {
	apply func(string) string
	grade Grade
}

func (l *Leniency) steps(lenient, ignoreCase, ignoreAccents bool) []step {
	steps := []step{{func(text string) string { return text }, Exact}}
	if ignoreCase {
		// Folding turns ß into two characters, but "stra?e" must find "Straße".
		steps = append(steps, step{fold.Case, Folded})
	}
	if lenient && ignoreCase {
		steps = append(steps, step{Fold, Folded})
	} else if lenient {
		steps = append(steps, step{fold.Variants, Folded})
	}
	loosest := []step{steps[len(steps)-1]}
	if lenient && ignoreCase && l.respells() {
		respelled := step{l.respell, Loose}
		steps = append(steps, respelled)
		loosest = append(loosest, respelled)
	}
	if ignoreAccents {
		for _, s := range loosest {
			steps = append(steps, step{func(text string) string { return fold.WithoutAccents(s.apply(text)) }, Loose})
		}
	}
	return steps
}
