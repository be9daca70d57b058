// Package langcode maps the many ways to name a language (de, ger, deu, de-AT, German, Deutsch)
// to ISO 639-3, which FCS uses.
package langcode

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// Undetermined is the code for a language that is not known.
const Undetermined = "und"

// bibliographic holds the ISO 639-2/B codes, which libraries use, with their ISO 639-3 equivalents.
var bibliographic = map[string]string{
	"alb": "sqi", "arm": "hye", "baq": "eus", "bur": "mya", "chi": "zho", "cze": "ces", "dut": "nld",
	"fre": "fra", "geo": "kat", "ger": "deu", "gre": "ell", "ice": "isl", "mac": "mkd", "mao": "mri",
	"may": "msa", "per": "fas", "rum": "ron", "slo": "slk", "tib": "bod", "wel": "cym",
}

// ISO3 returns the ISO 639-3 code for a code, a BCP 47 tag or a language's name in English or in
// that language itself. It returns "" for anything else. Three letters are taken for a code.
func ISO3(label string) string {
	label = strings.ToLower(strings.TrimSpace(label))
	if code, _ := split(label); code != "" {
		return code
	}
	return byName()[label]
}

// Tag returns label as a BCP 47 tag that starts with the ISO 639-3 code, as LexFCS writes them:
// "de_AT" becomes "deu-AT". It returns "" if label names no language.
func Tag(label string) string {
	code, subtags := split(strings.TrimSpace(label))
	if code == "" {
		return ISO3(label)
	}
	if subtags == "" {
		return code
	}
	return code + "-" + strings.ReplaceAll(subtags, "_", "-")
}

// Covers reports whether tag is the language wanted, or a variety of it: "de" covers "deu-AT".
func Covers(wanted, tag string) bool {
	if strings.EqualFold(wanted, tag) {
		return true
	}
	wanted, tag = strings.ToLower(Tag(wanted)), strings.ToLower(Tag(tag))
	return wanted != "" && (tag == wanted || strings.HasPrefix(tag, wanted+"-"))
}

// Short returns tag with the shortest code for its language, which is the form browsers know.
func Short(tag string) string {
	code, subtags, found := strings.Cut(Tag(tag), "-")
	if base, err := language.ParseBase(code); err == nil {
		code = base.String()
	}
	if found {
		return code + "-" + subtags
	}
	return code
}

// Name returns the English name of a language, or the tag itself if it has none.
func Name(tag string) string {
	if base, err := language.ParseBase(ISO3(tag)); err == nil {
		if name := display.English.Languages().Name(base); name != "" {
			return name
		}
	}
	return tag
}

var wellFormedSubtags = regexp.MustCompile(`^[a-zA-Z0-9]{1,8}([-_][a-zA-Z0-9]{1,8})*$`)

func split(tag string) (code, subtags string) {
	code = tag
	if i := strings.IndexAny(tag, "-_"); i >= 0 {
		code = tag[:i]
		if wellFormedSubtags.MatchString(tag[i+1:]) {
			subtags = tag[i+1:]
		}
	}
	code = strings.ToLower(code)
	if strings.ContainsFunc(code, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return "", ""
	}
	switch len(code) {
	case 2:
		if base, err := language.ParseBase(code); err == nil {
			return base.ISO3(), subtags
		}
	case 3:
		if terminological, ok := bibliographic[code]; ok {
			return terminological, subtags
		}
		return code, subtags
	}
	return "", ""
}

var byName = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, base := range display.Values.BaseLanguages() {
		for _, name := range []string{display.English.Languages().Name(base), display.Self.Name(base)} {
			name = strings.ToLower(name)
			if name != "" && codes[name] == "" {
				codes[name] = base.ISO3()
			}
		}
	}
	return codes
})

// iso6393 is derived from IANA's Language Subtag Registry of 2025-08-25 (CC0 as packaged).
//
//go:generate go run ./generate $NODE_PATH
//go:embed iso6393.txt
var iso6393 string

var currentCodes = sync.OnceValue(func() []string { return strings.Fields(iso6393) })

// IsISO6393 reports whether code is a current code of ISO 639-3. Sources also use three letters for
// families such as sla, for retired codes and for private ones, all of which [ISO3] lets through.
func IsISO6393(code string) bool {
	_, found := slices.BinarySearch(currentCodes(), code)
	return found
}
