package main

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// An entry is a language of ISO 639-3, or a family of ISO 639-5.
type entry struct {
	short  string   // its code in ISO 639-1
	macro  string   // the macrolanguage that it belongs to
	others []string // its bibliographic code, and retired codes that it has replaced
	names  []string // in English, the reference name first
}

var remark = regexp.MustCompile(` *\(.*\)`)

func readLanguages(registry string) map[string]*entry {
	languages := map[string]*entry{}
	byCode := map[string]string{}
	for _, l := range slices.Concat(standard("639-3"), standard("639-5"), standard("639-2")) {
		code := l["alpha_3"]
		if len(code) != 3 { // a range
			continue
		}
		e := cmp.Or(languages[code], new(entry))
		languages[code] = e
		byCode[code], byCode[l["alpha_2"]] = code, code
		e.short = cmp.Or(e.short, l["alpha_2"])
		e.others = append(e.others, strings.Fields(l["bibliographic"])...)
		e.names = slices.Concat(e.names, strings.Split(l["name"], "; "), []string{l["inverted_name"], l["common_name"]})
	}
	delete(byCode, "")
	for _, s := range readJSON[[]struct {
		Type, Subtag, Macrolanguage, Deprecated string
		Description                             []string
		Preferred                               string `json:"Preferred-Value"`
	}](registry) {
		if s.Type != "language" || len(s.Subtag) > 3 {
			continue
		}
		e := languages[cmp.Or(byCode[s.Subtag], byCode[s.Preferred])]
		switch {
		case e == nil && s.Deprecated == "": // newer than iso-codes
			e = new(entry)
			languages[s.Subtag] = e
		case e == nil: // split or withdrawn
			continue
		case byCode[s.Subtag] == "":
			e.others = append(e.others, s.Subtag)
		}
		e.macro = cmp.Or(e.macro, byCode[s.Macrolanguage])
		e.names = append(e.names, s.Description...)
	}
	return languages
}

// languageRows gives each language's code, ISO 639-1 code, other codes, macrolanguage, and English and German label.
func languageRows(languages map[string]*entry) (rows [][]string) {
	german, families := translations("639-3")["de"], translations("639-5")["de"]
	for _, code := range slices.Sorted(maps.Keys(languages)) {
		e := languages[code]
		en := e.names[0]
		de := cmp.Or(german[e.names[0]], families[e.names[0]])
		if tag, ok := cldrTag(code); ok && (e.short != "" || e.macro == "") {
			de = cmp.Or(display.German.Languages().Name(tag), de)
			if e.short != "" { // "Greek", not "Modern Greek (1453-)"
				en = cmp.Or(display.English.Languages().Name(tag), en)
			}
		}
		if de == en {
			de = ""
		}
		slices.Sort(e.others)
		rows = append(rows, []string{code, e.short, strings.Join(slices.Compact(e.others), " "), e.macro, en, de})
	}
	return rows
}

// cldrTag returns the tag by which CLDR names a language, unless CLDR maps it to another, as Norwegian to Bokmål.
func cldrTag(code string) (language.Tag, bool) {
	tag, err := language.All.Parse(code)
	base, _, _ := tag.Raw()
	return tag, err == nil && base.ISO3() == code && code != "und" && code != "nor"
}

func languageNames(languages map[string]*entry) [][]string {
	weights := nameWeights{}
	catalogues := []map[string]map[string]string{translations("639-2"), translations("639-3"), translations("639-5")}
	for code, e := range languages {
		for name, weight := range englishNames(e) {
			weights.add(name, code, weight)
		}
		for _, locales := range catalogues {
			for locale, translated := range locales {
				// The thousands of small languages are mostly transliterated, which nobody writes in a record.
				if e.short != "" || slices.Contains([]string{"de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv"}, locale) {
					for name := range strings.SplitSeq(translated[e.names[0]], ";") {
						weights.add(remark.ReplaceAllString(name, ""), code, 1)
					}
				}
			}
		}
		if tag, ok := cldrTag(code); ok {
			addCLDRNames(weights, tag, code, e.short != "")
		}
	}
	return weights.rows()
}

func addCLDRNames(weights nameWeights, tag language.Tag, code string, major bool) {
	weights.add(display.English.Languages().Name(tag), code, 2*english)
	weights.add(display.Self.Name(tag), code, 100)
	for _, locale := range display.Supported.Tags() {
		if base, _, _ := locale.Raw(); isEuropean(locale.String()) {
			weights.add(display.Languages(locale).Name(tag), code, 10)
		} else if namer := display.Languages(locale); namer != nil && major && len(base.String()) == 2 {
			weights.add(namer.Name(tag), code, 2)
		}
	}
}

// englishNames weighs a reference name above other names, and those above a name without its remark.
// Several languages that are told apart only by remarks, as "Lele (Chad)" is, tie for the bare name.
func englishNames(e *entry) map[string]int {
	weights := map[string]int{}
	for i, name := range e.names {
		weight := 4 * english
		if i == 0 || e.short != "" {
			weight *= 2
		}
		weights[name] = max(weights[name], weight)
		bare := remark.ReplaceAllString(name, "")
		bareWeight := english
		if e.short != "" {
			bareWeight = 6 * english
		}
		weights[bare] = max(weights[bare], bareWeight)
	}
	return weights
}

// alternativeNames gives each language's code, and the other names that SIL's langtags.json has
// for it. It omits names that are already taken, and English words such as "Savannah" and "Missing".
func alternativeNames(path string, languages map[string]*entry, taken ...[][]string) (rows [][]string) {
	excluded := englishWords()
	for _, row := range slices.Concat(taken...) {
		for _, name := range row[1:] {
			excluded[strings.ReplaceAll(name, " ", "")] = true
		}
	}
	names := map[string][]string{}
	for _, tag := range readJSON[[]struct {
		Code              string `json:"iso639_3"`
		Name              string
		Names, Localnames []string
	}](path) {
		for _, name := range slices.Concat(tag.Names, tag.Localnames, []string{tag.Name}) {
			if key := fold.Key(name); languages[tag.Code] != nil && len(key) > 3 && !excluded[key] {
				names[tag.Code] = append(names[tag.Code], fold.Text(name))
			}
		}
	}
	for _, code := range slices.Sorted(maps.Keys(names)) {
		rows = append(rows, append([]string{code}, slices.Compact(slices.Sorted(slices.Values(names[code])))...))
	}
	return rows
}

// englishWords are the lemmas of Debian's wordnet-base.
func englishWords() map[string]bool {
	words := map[string]bool{}
	for _, pos := range []string{"noun", "verb", "adj", "adv"} {
		for line := range strings.Lines(string(readFile("/usr/share/wordnet/data." + pos))) {
			synset, _, _ := strings.Cut(line, "|")
			for word := range strings.FieldsSeq(synset) {
				words[word] = true // not folded, so that proper names match no key
			}
		}
	}
	return words
}
