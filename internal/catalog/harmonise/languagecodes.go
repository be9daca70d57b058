package harmonise

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An isoLanguage is a language of ISO 639-3, or a family of ISO 639-5.
type isoLanguage struct {
	code, macro     string
	english, german string
	major           bool // it has a code in ISO 639-1
}

// languagesByCode has each language under all its codes, including retired ones.
var languagesByCode = sync.OnceValue(func() map[string]*isoLanguage {
	byCode := map[string]*isoLanguage{}
	for row := range rows("languages") {
		l := &isoLanguage{code: row[0], major: row[1] != "", macro: row[3], english: row[4], german: row[5]}
		for code := range strings.FieldsSeq(strings.Join(row[:3], " ")) {
			byCode[code] = l
		}
	}
	// The IANA subtag registry lacks these, which ISO 639-2 has withdrawn.
	for old, code := range map[string]string{"scr": "hrv", "scc": "srp", "mol": "ron", "esl": "spa", "gae": "gla", "iri": "gle"} {
		if byCode[old] == nil {
			byCode[old] = byCode[code]
		}
	}
	// These country codes are so often used for their languages that the meaning is clear.
	for country, code := range map[string]string{"cz": "ces", "dk": "dan", "gr": "ell", "jp": "jpn", "cn": "zho", "ua": "ukr"} {
		byCode[country] = byCode[code]
	}
	return byCode
})

var (
	anyURI = regexp.MustCompile(`(?i)\b(?:https?://|info:)[^\s<>()]*[^\s<>(),;./]`)
	// languageURIs are those of Lexvo, SIL, the Library of Congress, Ethnologue, the EU and the like.
	languageURIs = regexp.MustCompile(`(?i)(?:639|lang|ethnologue|lexvo).*[/=#:]([-\w%]+)(?:\.html)?$`)
	standardName = regexp.MustCompile(`(?i)^(?:(?:urn:)?(?:iso[-_ :]?639(?:[-_ ]?[1235][bt]?)?|rfc[- ]?\d{4}|bcp[- ]?47|code|lang|sil)(?: code)? ?[-:=# ] ?|x-sil-)`)
	// languageTag is BCP 47 or a POSIX locale: a language, an extended language, and the other subtags.
	languageTag = regexp.MustCompile(`^([a-z]{2,3})(?:[-_]([a-z]{3}))?((?:[-_][a-z0-9]{1,8})*)(?:\.utf-?8|@\w+)?$`)
)

// byCodeOrTag returns the languages of a code or tag. A pair such as "en-fr" or "deu-eng" gives both.
func byCodeOrTag(text string) []*isoLanguage {
	m := languageTag.FindStringSubmatch(strings.ToLower(text))
	if m == nil || languagesByCode()[m[1]] == nil {
		return nil
	}
	first, second := languagesByCode()[m[1]], languagesByCode()[m[2]]
	switch {
	case second != nil && (second.macro == first.code || first.code == "sgn"):
		return []*isoLanguage{second}
	case second != nil && second.major && len(m[1]) == 3:
		return []*isoLanguage{first, second}
	case len(m[0]) == len("en-fr") && (text == m[0] || text == strings.ToUpper(text)) && isPair(first, m[0][3:]):
		return []*isoLanguage{first, languagesByCode()[m[0][3:]]}
	case !isSubtags(m[3]):
		return nil
	}
	return []*isoLanguage{first}
}

func languageAt(uri string) (found []*isoLanguage) {
	if m := languageURIs.FindStringSubmatch(uri); m != nil {
		found = byCodeOrTag(m[1])
		if found == nil {
			found, _ = matchWhole(m[1])
		}
	}
	return found
}

// codeList returns the languages of "de en fr". Only major ones count, since most short words are some code.
func codeList(text string) (found []*isoLanguage) {
	for code := range strings.FieldsSeq(strings.ToLower(text)) {
		l := languagesByCode()[code]
		if l == nil || !l.major {
			return nil
		}
		found = append(found, l)
	}
	return found
}

// isSubtags distinguishes "en-US" and "de-1996" from words such as "non-English".
func isSubtags(s string) bool {
	first, _, _ := strings.Cut(strings.ReplaceAll(s, "_", "-")[min(1, len(s)):], "-")
	return len(first) <= 4 || LanguageNamed(first) == "" || strings.HasPrefix(first, "valencia")
}

func languageLabel(code string, german bool) string {
	switch l := languagesByCode()[code]; {
	case l == nil:
		return ""
	case german && l.german != "":
		return l.german
	default:
		return l.english
	}
}

func languageURI(code string) string {
	switch l := languagesByCode()[code]; {
	case l == nil:
		return ""
	case l.isFamily():
		return "http://lexvo.org/id/iso639-5/" + l.code
	default:
		return "http://lexvo.org/id/iso639-3/" + l.code
	}
}

func (l *isoLanguage) isFamily() bool {
	return l.code != "mul" && l.code != "mis" && (strings.Contains(l.english, " languages") || strings.HasPrefix(l.english, "Creoles and"))
}

// isPair reports whether a second subtag is a language, and not a country where the first is spoken.
func isPair(first *isoLanguage, second string) bool {
	other := languagesByCode()[second]
	return other != nil && other != first && (countryTable().byCode[strings.ToUpper(second)] == "" ||
		first.code == "eng" && slices.Contains([]string{"de", "es", "fr", "it", "nl", "pl", "pt", "ru"}, second))
}
