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
	banned     role // what makes an entry count as a misspelling
}

// newQuery takes a word in the dictionary's internal spelling.
func (d *Dictionary) newQuery(word string) query {
	q := query{Dictionary: d, word: word, casing: casingOf(word), banned: forbidden}
	if q.casing == allCapitals {
		q.word = strings.ReplaceAll(word, "ß", "SS")
	}
	return q
}

// find returns the readings of the word: simple ones, or else those as a compound.
func (q query) find() []reading {
	if q.word == "" {
		return nil
	}
	found, isBanned := q.simple()
	if len(found) > 0 || isBanned && !q.anyAccents {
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
func (q query) simple() (found []reading, isBanned bool) {
	all := q.readings(keyOf(q.word))
	all = slices.DeleteFunc(all, func(r reading) bool { return !q.matches(q.word, &r, q.casing) })
	slices.SortStableFunc(all, func(a, b reading) int { return q.distance(&a) - q.distance(&b) })
	limit := math.MaxInt
	for _, r := range all {
		// Across accents the readings are those of different words, which do not overrule each other.
		if r.flags.is(forbidden) && !q.anyAccents {
			limit = min(limit, q.distance(&r))
		}
		isBanned = isBanned || r.is(q.banned)
	}
	found = slices.DeleteFunc(all, func(r reading) bool {
		return r.is(q.banned|onlyInCompound) || q.distance(&r) >= limit
	})
	return found, isBanned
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
	var head strings.Builder
	var found []reading
	for part := range strings.SplitSeq(q.word, "-") {
		if len(found) > 0 {
			head.WriteString(found[0].head + found[0].form + "-")
		}
		partQuery := q.newQuery(part)
		partQuery.banned = q.banned
		found = partQuery.find()
		if len(found) == 0 {
			return nil
		}
	}
	for i := range found {
		found[i].head = head.String() + found[i].head
	}
	return found
}
