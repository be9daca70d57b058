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
	checkTriple      bool // CHECKCOMPOUNDTRIPLE: no letter three times across a joint
	simplifiedTriple bool // SIMPLIFIEDTRIPLE: such a letter is written twice
}

// A compoundHead is a way to read the start of a word as the earlier parts of a compound.
type compoundHead struct {
	end  int     // the offset in the word at which the next part starts
	text string  // as the dictionary spells it
	last reading // its last part
}

// compounds returns the readings of the word as a compound of the fewest parts. It goes on from each
// offset only once, so the work is at most quadratic in the length of the word.
func (q query) compounds() []reading {
	if !q.compounding.enabled {
		return nil
	}
	reached := make([]bool, len(q.word))
	heads := []compoundHead{{}}
	for parts := 2; len(heads) > 0 && (q.compounding.maxParts == 0 || parts <= q.compounding.maxParts); parts++ {
		var longer []compoundHead
		for i := range heads {
			longer = q.extend(longer, &heads[i], reached)
		}
		heads = longer

		var found []reading
		for i := range heads {
			found = append(found, q.parts(&heads[i], len(q.word))...)
		}
		if slices.ContainsFunc(found, func(r reading) bool { return r.flags.is(forbidden) }) {
			return nil
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// extend appends the heads that are one part longer than head, and end where none has ended before.
func (q query) extend(heads []compoundHead, head *compoundHead, reached []bool) []compoundHead {
	for end := head.end + 1; end < len(q.word); end++ {
		if reached[end] || !utf8.RuneStart(q.word[end]) || !q.canJoinAt(end) {
			continue
		}
		parts := q.parts(head, end)
		if len(parts) == 0 || slices.ContainsFunc(parts, func(r reading) bool { return r.flags.is(forbidden) }) {
			continue
		}
		reached[end] = true
		longer := compoundHead{end: end, text: head.text + parts[0].form, last: parts[0]}
		heads = append(heads, longer)
		if q.compounding.simplifiedTriple && endsInDoubleLetter(q.word[head.end:end]) {
			_, size := utf8.DecodeLastRuneInString(q.word[:end])
			longer.end -= size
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
	place, c := compoundMiddle, q.casing
	switch {
	case head.end == 0:
		place = compoundBegin
	case end == len(q.word):
		place = compoundEnd
	}
	if place != compoundBegin && c == capitalised {
		c = verbatim
	}
	found := slices.DeleteFunc(q.readings(keyOf(typed), &q.affixes), func(r reading) bool {
		isDuplicate := q.compounding.checkDuplicate && place == compoundEnd && r.word == head.last.word
		return isDuplicate || !r.canStandAt(place) || !q.matches(typed, &r, c)
	})
	for i := range found {
		found[i].head = head.text
	}
	return found
}

// canStandAt reports whether r may begin, continue or end a compound. An affix inside a compound
// needs COMPOUNDPERMITFLAG.
func (r *reading) canStandAt(place role) bool {
	if !r.is(place) || r.prefix.continuation.is(compoundForbid) || r.inner.continuation.is(compoundForbid) {
		return false
	}
	if place != compoundBegin && r.prefix != noAffix && !r.prefix.continuation.is(compoundPermit) {
		return false
	}
	if place == compoundEnd { // a linking element needs a part after it
		return r.prefix != noAffix || r.outer != noAffix || !r.inner.continuation.is(onlyInCompound)
	}
	return !r.flags.is(compoundForbid) && r.outer == noAffix &&
		(r.inner == noAffix || r.inner.continuation.is(compoundPermit))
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
