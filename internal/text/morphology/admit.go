package morphology

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const anyTag = "ANY"

// admits reports whether h, which is spelt like p, can be the word's base form.
func (s *search) admits(p proposal, h Headword) bool {
	switch {
	case !h.mayBe(p.tags...) || s.caseExcludes(p, h):
		return false
	case s.entries == nil || p.doubt == certain:
		return true
	case p.doubt == needsTag:
		return h.isTagged()
	case p.doubt == ambiguous:
		return s.isAttested(h.Text) || h.isTagged() && !s.sharesPartOfSpeech(h)
	}
	return false
}

// sharesPartOfSpeech reports whether one of the word's own entries may have h's part of speech.
func (s *search) sharesPartOfSpeech(h Headword) bool {
	return slices.ContainsFunc(s.entries, func(e Headword) bool {
		if s.table.capitalisesNouns && isCapitalised(e.Text) != isCapitalised(h.Text) {
			return false
		}
		return e.mayBe(h.POS)
	})
}

// caseExcludes reports whether the case of h speaks against it. A capital in the typed word says
// little, since any word may start a sentence, except where it marks nouns.
func (s *search) caseExcludes(p proposal, h Headword) bool {
	isHeadwordAsTyped := slices.ContainsFunc(s.entries, func(e Headword) bool { return e.Text == s.typed })
	switch {
	case isAcronym(h.Text):
		return !strings.HasPrefix(s.typed, h.Text)
	case isCapitalised(h.Text) == isCapitalised(s.typed):
		return false
	case isCapitalised(h.Text):
		return isHeadwordAsTyped || slices.Equal(p.tags, []string{"VERB"})
	}
	return isHeadwordAsTyped && s.table.capitalisesNouns
}

func (h Headword) isTagged() bool { return h.POS != "" && h.POS != "X" }

func (h Headword) mayBe(tags ...string) bool {
	return !h.isTagged() || slices.Contains(tags, h.POS) || slices.Contains(tags, anyTag) ||
		h.POS == "AUX" && slices.Contains(tags, "VERB")
}

func isCapitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

func isAcronym(word string) bool {
	return isCapitalised(word) && !strings.ContainsFunc(word, unicode.IsLower)
}
