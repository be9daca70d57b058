package input

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/text/langcode"
)

// LanguageByName returns the ISO 639-3 code of the language with this name, or "". Unlike
// [langcode.ISO3] it does not accept codes, so it can be tried on any word of a title.
func LanguageByName(name string) string {
	name = strings.ToLower(strings.TrimSpace(name))
	if len(name) > 3 && !strings.ContainsAny(name, "-_") {
		if code := langcode.ISO3(name); code != "" {
			return code
		}
	}
	return localisedNames()[name]
}

// LanguageByCode returns the ISO 639-3 code for the code of a widely known language, or "".
// Most strings of three letters are the code of some language, so those do not count.
func LanguageByCode(code string) string {
	if iso := langcode.ISO3(code); len(code) <= 3 && langcode.Name(iso) != iso {
		return iso
	}
	return ""
}

var (
	namePair = regexp.MustCompile(`((?:\pL+ )?\pL+) ?(?:[-–—/→]|->| to ) ?(\pL+(?: \pL+)?)`)
	codePair = regexp.MustCompile(`(?:^|[-_ ])([a-z]{3})[-_]([a-z]{3})(?:$|[-_ ])`)
)

// LanguagePair guesses a dictionary's source and target language from a title such as
// "German-Italian Dictionary", or else from a file name such as deu-ita.tei.
func LanguagePair(title, path string) (from, to string) {
	from, to = namedPair(title)
	if m := codePair.FindStringSubmatch(Name(path)); m != nil {
		// Codes are more precise than names, so they are preferred where both clearly mean the same pair.
		a, b := LanguageByCode(m[1]), LanguageByCode(m[2])
		if a != "" && b != "" && (from == "" || from == a || to == b) {
			return a, b
		}
	}
	return from, to
}

func namedPair(title string) (from, to string) {
	for _, m := range namePair.FindAllStringSubmatch(title, -1) {
		left, right := strings.Fields(m[1]), strings.Fields(m[2])
		from = cmp.Or(LanguageByName(m[1]), LanguageByName(left[len(left)-1]))
		to = cmp.Or(LanguageByName(m[2]), LanguageByName(right[0]))
		if from != "" && to != "" {
			return from, to
		}
	}
	return "", ""
}

// localisedNames maps language names to codes, for the languages in which dictionaries are often titled.
var localisedNames = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, in := range []language.Tag{
		language.English, language.German, language.French, language.Spanish, language.Italian,
		language.Portuguese, language.Dutch, language.Polish, language.Russian, language.Swedish,
	} {
		namer := display.Languages(in)
		for _, base := range display.Values.BaseLanguages() {
			if name := strings.ToLower(namer.Name(base)); name != "" && codes[name] == "" {
				codes[name] = base.ISO3()
			}
		}
	}
	return codes
})
