package main

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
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
	languages, byCode := map[string]*entry{}, map[string]string{}
	for _, l := range slices.Concat(standard("639-3"), standard("639-5"), standard("639-2")) {
		code := l["alpha_3"]
		if len(code) != 3 { // a range
			continue
		}
		e := cmp.Or(languages[code], new(entry))
		languages[code], byCode[code], byCode[l["alpha_2"]] = e, code, code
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
		e.macro, e.names = cmp.Or(e.macro, byCode[s.Macrolanguage]), append(e.names, s.Description...)
	}
	return languages
}

// languageRows gives each language's code, ISO 639-1 code, other codes, macrolanguage, and English and German label.
func languageRows(languages map[string]*entry) (rows [][]string) {
	german, families := translations("639-3")["de"], translations("639-5")["de"]
	for _, code := range slices.Sorted(maps.Keys(languages)) {
		e := languages[code]
		en, de := e.names[0], cmp.Or(german[e.names[0]], families[e.names[0]])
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

// cldrTag returns the tag by which CLDR names a language, unless it takes it for another, as Norwegian for Bokmål.
func cldrTag(code string) (language.Tag, bool) {
	tag, err := language.All.Parse(code)
	base, _, _ := tag.Raw()
	return tag, err == nil && base.ISO3() == code && code != "und" && code != "nor"
}

func languageNames(languages map[string]*entry) [][]string {
	votes := ballot{}
	catalogues := []map[string]map[string]string{translations("639-2"), translations("639-3"), translations("639-5")}
	for code, e := range languages {
		for name, weight := range englishNames(e) {
			votes.vote(name, code, weight)
		}
		for _, locales := range catalogues {
			for locale, translated := range locales {
				// The thousands of small languages are mostly transliterated, which nobody writes in a record.
				if e.short != "" || slices.Contains([]string{"de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv"}, locale) {
					for name := range strings.SplitSeq(translated[e.names[0]], ";") {
						votes.vote(remark.ReplaceAllString(name, ""), code, 1)
					}
				}
			}
		}
		if tag, ok := cldrTag(code); ok {
			voteCLDR(votes, tag, code, e.short != "")
		}
	}
	return votes.rows()
}

func voteCLDR(votes ballot, tag language.Tag, code string, major bool) {
	votes.vote(display.English.Languages().Name(tag), code, 2*english)
	votes.vote(display.Self.Name(tag), code, 100)
	for _, locale := range display.Supported.Tags() {
		if base, _, _ := locale.Raw(); isEuropean(locale.String()) {
			votes.vote(display.Languages(locale).Name(tag), code, 10)
		} else if namer := display.Languages(locale); namer != nil && major && len(base.String()) == 2 {
			votes.vote(namer.Name(tag), code, 2)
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
		bare, bareWeight := remark.ReplaceAllString(name, ""), english
		if e.short != "" {
			bareWeight = 6 * english
		}
		weights[bare] = max(weights[bare], bareWeight)
	}
	return weights
}
