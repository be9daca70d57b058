package harmonise

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A name is what a word or phrase may mean.
type name struct {
	lects   []*lect // several if it is ambiguous
	english bool
}

// only returns the language that is meant, or nil if that is unsure. If a macrolanguage and its
// member have the same name, the wider is safe.
func (n name) only() *lect {
	for _, l := range n.lects {
		if !slices.ContainsFunc(n.lects, func(other *lect) bool { return other != l && other.macro != l.code }) {
			return l
		}
	}
	return nil
}

// nameTable has names by their [fold.Key].
type nameTable map[string]name

// add lets an English name outrank a translation.
func (t nameTable) add(key string, l *lect, english bool) {
	switch n := t[key]; {
	case n.lects == nil || english && !n.english:
		t[key] = name{[]*lect{l}, english}
	case english == n.english && !slices.Contains(n.lects, l):
		t[key] = name{append(n.lects, l), english}
	}
}

// languageIndex has names as they are, and the English ones also in any order of their words,
// by their sound, and without one of their words.
type languageIndex struct{ exact, unordered, sounding, shortened nameTable }

var languageNames = sync.OnceValue(func() languageIndex {
	x := languageIndex{make(nameTable, 50_000), nameTable{}, nameTable{}, nameTable{}}
	add := func(text string, l *lect, english bool) {
		x.exact.add(strings.ReplaceAll(text, " ", ""), l, english)
		if !english {
			return
		}
		words := strings.Fields(text)
		x.unordered.add(unordered(words), l, true)
		x.sounding.add(sound(text), l, true)
		for i, word := range words {
			if len(words) > 2 && !telling[word] {
				x.shortened.add(unordered(slices.Concat(words[:i], words[i+1:])), l, true)
			}
		}
	}
	for row := range rows("language-names") {
		for _, text := range row[2:] {
			add(text, lects()[row[0]], row[1] == "en")
		}
	}
	for code, aliases := range list[map[string][]string]("language-aliases") {
		for _, alias := range aliases {
			delete(x.exact, fold.Key(alias))
			add(fold.Text(alias), lects()[code], true)
		}
	}
	for word := range notLanguages {
		delete(x.exact, word)
	}
	return x
})

// A name without one of these words is that of something else.
var telling = fold.Set("sign language languages creole pidgin old middle ancient classical")

// notLanguages are words of catalogues that are, or are nearly, the name or code of some language.
var notLanguages = fold.Set(`all and any are none not nil null other others many more most some several various varia diverse
	unknown unspecified multi mono mixed main mainly general generic independent universal text texts data language languages
	sign signs speech spoken written native foreign local modern standard central western eastern northern southern middle old
	java javascript perl python ruby lisp prolog pascal scala php xml rdf owl sql html tei pdf praat etc the for with
	broken missing notapplicable andere autre autres otro otros altro overig onbekend unbekannt inconnu european african asian indian true false`)

// LanguageNamed returns the ISO 639-3 code of the language that has exactly this name, in any language, or "".
// The name is given as its [fold.Key].
func LanguageNamed(key string) string {
	if l := languageNames().exact[key].only(); l != nil {
		return l.code
	}
	return ""
}

// MajorLanguageNamed is [LanguageNamed] for the English names of the languages of ISO 639-1, which
// can be told from other words without knowing what a text is about.
func MajorLanguageNamed(key string) string {
	n := languageNames().exact[key]
	if l := n.only(); l != nil && n.english && l.major && len(key) > 3 {
		return l.code
	}
	return ""
}

// stages are words for the same early stage of a language, of which ISO 639 uses now one and now another.
var stages = []string{"old", "ancient", "classical"}

// lookUp finds a name as it stands or turned round ("Sami, Northern"), or else as that of a family.
func (x languageIndex) lookUp(words []string) name {
	key := strings.Join(words, "")
	exact := x.exact[key]
	if exact.english || notLanguages[key] {
		return exact
	}
	if n, ok := x.unordered[unordered(words)]; ok {
		return n
	}
	if len(words) == 2 && slices.Contains(stages, words[0]) {
		for _, stage := range stages {
			if n, ok := x.exact[stage+words[1]]; ok {
				return n
			}
		}
	}
	if n := x.exact[strings.TrimSuffix(key, "family")+"languages"]; n.english && len(key) > 3 && key != "multiple" {
		return n
	}
	return exact
}

// unordered leaves out the words that a name may have or lack.
func unordered(words []string) string {
	words = slices.Clone(words)
	for i, word := range words {
		switch word {
		case "language", "spoken", "dialect", "variety", "de", "of":
			words[i] = ""
		case "northern", "southern", "eastern", "western":
			words[i] = strings.TrimSuffix(word, "ern")
		}
	}
	slices.Sort(words)
	return strings.Join(words, "")
}

var (
	adjectiveEnding = regexp.MustCompile(`(?:ian|ean|ese|ish|ic)$`)
	sameSounds      = strings.NewReplacer(" ", "", "kh", "k", "x", "k", "ck", "k", "tsch", "ch", "tch", "ch", "sch", "sh", "ch", "ch", "c", "k", "q", "k",
		"gh", "g", "ph", "f", "dj", "j", "dy", "j", "y", "i", "w", "v", "ou", "u", "oo", "u")
)

// sound evens out the ways in which a name is transcribed: Xakas and Khakas, Slovak and Slovakian.
func sound(text string) string {
	if len(text) > 6 {
		text = adjectiveEnding.ReplaceAllString(text, "")
	}
	return string(slices.Compact([]rune(sameSounds.Replace(text))))
}
