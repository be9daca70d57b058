package hunspell

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// compounding holds the options for compounds.
type compounding struct {
	enabled          bool
	minLength        int  // COMPOUNDMIN, in characters
	maxParts         int  // COMPOUNDWORDMAX; 0 for no limit
	checkCase        bool // CHECKCOMPOUNDCASE: no capital next to a joint
	checkDuplicate   bool // CHECKCOMPOUNDDUP: no entry twice in a row
	checkMisspelling bool // CHECKCOMPOUNDREP: no compound that a REP rule turns into a simple word
	checkTriple      bool // CHECKCOMPOUNDTRIPLE: no letter three times across a joint
	simplifiedTriple bool // SIMPLIFIEDTRIPLE: such a letter is written twice
}

// A compoundHead is a way to read the start of a word as the earlier parts of a compound.
type compoundHead struct {
	end       int // the offset in the word at which the next part starts
	parts     int
	text      string // as the dictionary spells it
	lastEntry string
}

// compounds returns the readings of the word as a compound of the fewest parts.
func (q query) compounds() []reading {
	if !q.compounding.enabled {
		return nil
	}
	var found []reading
	heads := q.heads()
	for i := 1; i < len(heads); i++ {
		if len(found) > 0 && heads[i].parts > heads[i-1].parts {
			break
		}
		found = append(found, q.parts(&heads[i], len(q.word))...)
	}
	if len(found) > 0 && q.compounding.checkMisspelling && q.isTypicalMisspelling(found[0].head+found[0].form) {
		return nil
	}
	return found
}

func (d *Dictionary) isTypicalMisspelling(compound string) bool {
	return slices.ContainsFunc(d.replaced(compound), func(word string) bool {
		found, _ := d.newQuery(word).simple()
		return len(found) > 0
	})
}

// heads returns the empty head and then all others, by their number of parts. It keeps only the first
// that reaches an offset, so the work is at most quadratic in the length of the word.
func (q query) heads() []compoundHead {
	reached := make([]bool, len(q.word))
	heads := []compoundHead{{}}
	for i := 0; i < len(heads); i++ {
		if q.compounding.maxParts == 0 || heads[i].parts+2 <= q.compounding.maxParts {
			heads = q.extend(heads, heads[i], reached)
		}
	}
	return heads
}

// extend appends the heads that are one part longer than head, and end where none has ended before.
func (q query) extend(heads []compoundHead, head compoundHead, reached []bool) []compoundHead {
	for end := head.end + 1; end < len(q.word); end++ {
		if reached[end] || !utf8.RuneStart(q.word[end]) || !q.canJoinAt(end) {
			continue
		}
		parts := q.parts(&head, end)
		if len(parts) == 0 {
			continue
		}
		reached[end] = true
		typed := q.word[head.end:end]
		closest := slices.MinFunc(parts, func(a, b reading) int {
			return differences(a.form, typed) - differences(b.form, typed)
		})
		longer := compoundHead{end, head.parts + 1, head.text + closest.form, closest.word}
		heads = append(heads, longer)
		if q.compounding.simplifiedTriple && endsInDoubleLetter(typed) {
			longer.end = len(withoutLastRune(q.word[:end]))
			longer.text = withoutLastRune(longer.text)
			heads = append(heads, longer)
		}
	}
	return heads
}

// parts returns the readings of the word from the end of head to end, as the next part of a compound.
func (q query) parts(head *compoundHead, end int) []reading {
	typed := q.word[head.end:end]
	if utf8.RuneCountInString(typed) < q.compounding.minLength {
		return nil
	}
	place := compoundMiddle
	switch {
	case head.end == 0:
		place = compoundBegin
	case end == len(q.word):
		place = compoundEnd
	}
	found := slices.DeleteFunc(q.readings(keyOf(typed)), func(r reading) bool {
		isDuplicate := q.compounding.checkDuplicate && place == compoundEnd && r.word == head.lastEntry
		return isDuplicate || !r.canStandAt(place) || !q.matches(typed, &r, q.casingAt(head.end))
	})
	for i := range found {
		if found[i].is(q.banned) {
			return nil
		}
		found[i].head = head.text
	}
	return found
}

// casingAt returns the casing of the part that starts at an offset.
func (q query) casingAt(offset int) casing {
	if offset > 0 && q.casing == capitalised {
		return verbatim
	}
	return q.casing
}

// canStandAt reports whether r may begin, continue or end a compound. An affix inside a compound
// needs COMPOUNDPERMITFLAG. As in Hunspell, COMPOUNDFORBIDFLAG does not apply to the last part.
func (r *reading) canStandAt(place role) bool {
	if !r.is(place) {
		return false
	}
	if place != compoundBegin && r.prefix != noAffix && !r.prefix.continuation.is(compoundPermit) {
		return false
	}
	if place == compoundEnd { // a linking element needs a part after it
		return r.prefix != noAffix || r.outer != noAffix || !r.inner.continuation.is(onlyInCompound)
	}
	return !r.is(compoundForbid) && r.outer == noAffix && (r.inner == noAffix || r.inner.continuation.is(compoundPermit))
}

// canJoinAt reports whether the letters around an offset allow two parts to meet there.
func (q query) canJoinAt(offset int) bool {
	left, right := q.word[:offset], q.word[offset:]
	if utf8.RuneCountInString(right) < q.compounding.minLength {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(left)
	after, size := utf8.DecodeRuneInString(right)
	if q.compounding.checkTriple && before == after {
		next, _ := utf8.DecodeRuneInString(right[size:])
		if next == after || endsInDoubleLetter(left) {
			return false
		}
	}
	if q.compounding.checkCase && q.casing == verbatim && before != '-' && after != '-' {
		return !unicode.IsUpper(before) && !unicode.IsUpper(after)
	}
	return true
}

func endsInDoubleLetter(text string) bool {
	last, size := utf8.DecodeLastRuneInString(text)
	previous, _ := utf8.DecodeLastRuneInString(text[:len(text)-size])
	return size < len(text) && last == previous
}

func withoutLastRune(text string) string {
	_, size := utf8.DecodeLastRuneInString(text)
	return text[:len(text)-size]
}
