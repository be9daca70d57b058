package hunspell

import (
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A query compares readings with a word as it was typed.
type query struct {
	*Dictionary
	word       string
	casing     casing
	anyAccents bool
}

// newQuery takes a word in the dictionary's internal spelling.
func (d *Dictionary) newQuery(word string) query {
	q := query{Dictionary: d, word: word, casing: casingOf(word)}
	if q.casing == allCapitals {
		q.word = strings.ReplaceAll(word, "ß", "SS")
	}
	return q
}

// find returns the readings of the word: simple ones, or else those as a compound.
func (q query) find() []reading {
	found, isForbidden := q.simple()
	if len(found) > 0 || isForbidden {
		return found
	}
	found = q.compounds()
	if len(found) > 0 {
		return found
	}
	return q.hyphenated()
}

// simple returns the readings of the word as one entry with affixes, the closest first. A forbidden
// reading overrules all that are not closer.
func (q query) simple() (found []reading, isForbidden bool) {
	limit := math.MaxInt
	found = slices.DeleteFunc(q.readings(keyOf(q.word), &q.affixes), func(r reading) bool {
		if !q.matches(q.word, &r, q.casing) {
			return true
		}
		if r.flags.is(forbidden) && !q.anyAccents {
			limit = min(limit, q.distance(&r))
		}
		return r.flags.is(forbidden) || r.is(onlyInCompound)
	})
	found = slices.DeleteFunc(found, func(r reading) bool { return q.distance(&r) >= limit })
	slices.SortStableFunc(found, func(a, b reading) int { return q.distance(&a) - q.distance(&b) })
	return found, limit < math.MaxInt
}

// distance orders readings as Hunspell tries them: as typed, then capitalised, then in lower case,
// and in each case without affixes first.
func (q query) distance(r *reading) int {
	distance := 0
	if r.form != q.word {
		distance += 2
		if casingOf(r.form) == verbatim {
			distance += 2
		}
	}
	if !r.isBare() {
		distance++
	}
	return distance
}

// matches reports whether typed, the word or a part of it in the given casing, can stand for r.
func (q query) matches(typed string, r *reading, c casing) bool {
	if r.form == typed {
		return true
	}
	form := r.form
	// Under CHECKSHARPS, KEEPCASE on a word with ß only says how it is written in capitals.
	if !r.flags.is(keepCase) || q.sharpS && strings.Contains(form, "ß") {
		form = q.recase(form, c)
	}
	return form == typed || q.anyAccents && fold.WithoutAccents(form) == fold.WithoutAccents(typed)
}

// hyphenated reads the word as correct words that are joined by hyphens.
func (q query) hyphenated() []reading {
	if !q.hyphenBreaks || q.anyAccents || !strings.Contains(q.word, "-") {
		return nil
	}
	var head string
	var found []reading
	for part := range strings.SplitSeq(q.word, "-") {
		if len(found) > 0 {
			head += found[0].head + found[0].form + "-"
		}
		found = q.newQuery(part).find()
		if len(found) == 0 {
			return nil
		}
	}
	for i := range found {
		found[i].head = head + found[i].head
	}
	return found
}
