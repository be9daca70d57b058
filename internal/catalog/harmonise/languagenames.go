package harmonise

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

type nameMatch struct {
	languages []*isoLanguage // several if it is ambiguous
	english   bool
}

// only returns the language that is meant, or nil if that is unsure. If a macrolanguage and its
// member have the same name, the macrolanguage is the safe choice.
func (n nameMatch) only() *isoLanguage {
	for _, l := range n.languages {
		if !slices.ContainsFunc(n.languages, func(other *isoLanguage) bool { return other != l && other.macro != l.code }) {
			return l
		}
	}
	return nil
}

// nameTable has names by their [fold.Key].
type nameTable map[string]nameMatch

// add lets an English name outrank a translation.
func (t nameTable) add(key string, l *isoLanguage, english bool) {
	switch n := t[key]; {
	case n.languages == nil || english && !n.english:
		t[key] = nameMatch{[]*isoLanguage{l}, english}
	case english == n.english && !slices.Contains(n.languages, l):
		t[key] = nameMatch{append(n.languages, l), english}
	}
}

// languageIndex has exact names, and the English ones also in any word order, by phonetic key,
// and with one word left out.
type languageIndex struct{ exact, unordered, phonetic, shortened nameTable }

var languageNames = sync.OnceValue(func() languageIndex {
	x := languageIndex{make(nameTable, 50_000), nameTable{}, nameTable{}, nameTable{}}
	add := func(text string, l *isoLanguage, english bool) {
		x.exact.add(strings.ReplaceAll(text, " ", ""), l, english)
		if !english {
			return
		}
		words := strings.Fields(text)
		x.unordered.add(unorderedKey(words), l, true)
		x.phonetic.add(phoneticKey(text), l, true)
		for i, word := range words {
			if len(words) > 2 && !essentialWords[word] {
				x.shortened.add(unorderedKey(slices.Concat(words[:i], words[i+1:])), l, true)
			}
		}
	}
	for row := range rows("language-names") {
		for _, text := range row[2:] {
			add(text, languagesByCode()[row[0]], row[1] == "en")
		}
	}
	for code, aliases := range readYAML[map[string][]string]("language-aliases") {
		for _, alias := range aliases {
			delete(x.exact, fold.Key(alias))
			add(fold.Text(alias), languagesByCode()[code], true)
		}
	}
	for word := range notLanguages {
		delete(x.exact, word)
	}
	return x
})

// These words cannot be left out of a name without changing its meaning.
var essentialWords = fold.Set("sign language languages creole pidgin old middle ancient classical")

// notLanguages are words in catalogues that equal or resemble the name or code of some language.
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
// can be distinguished from other words without knowing what a text is about.
func MajorLanguageNamed(key string) string {
	n := languageNames().exact[key]
	if l := n.only(); l != nil && n.english && l.major && len(key) > 3 {
		return l.code
	}
	return ""
}

// stages are words for the same early stage of a language, which ISO 639 uses inconsistently.
var stages = []string{"old", "ancient", "classical"}

// lookUp finds a name as it is or inverted ("Sami, Northern"), or else as that of a family.
func (x languageIndex) lookUp(words []string) nameMatch {
	key := strings.Join(words, "")
	exact := x.exact[key]
	if exact.english || notLanguages[key] {
		return exact
	}
	if n, ok := x.unordered[unorderedKey(words)]; ok {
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

// unorderedKey ignores word order, and the words that are optional in a name.
func unorderedKey(words []string) string {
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

// phoneticKey folds different transcriptions of a name: Xakas and Khakas, Slovak and Slovakian.
func phoneticKey(text string) string {
	if len(text) > 6 {
		text = adjectiveEnding.ReplaceAllString(text, "")
	}
	return string(slices.Compact([]rune(sameSounds.Replace(text))))
}
