package main

import (
	"encoding/binary"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// standard returns the entries of a part of an ISO standard, such as 639-3.
func standard(part string) []map[string]string {
	return readJSON[map[string][]map[string]string]("/usr/share/iso-codes/json/iso_" + part + ".json")[part]
}

// translations returns the gettext catalogues of a standard: by locale, then by English name.
func translations(part string) map[string]map[string]string {
	paths, _ := filepath.Glob("/usr/share/locale/*/LC_MESSAGES/iso_" + part + ".mo")
	if len(paths) == 0 {
		log.Fatalf("iso-codes is installed without its translations of ISO %s", part)
	}
	locales := map[string]map[string]string{}
	for _, path := range paths {
		mo, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		number := func(at uint32) uint32 { return binary.LittleEndian.Uint32(mo[at:]) }
		text := func(at uint32) string { return string(mo[number(at+4):][:number(at)]) }
		names := map[string]string{}
		for i := range number(8) {
			names[text(number(12)+8*i)] = text(number(16) + 8*i)
		}
		locales[strings.Split(path, "/")[4]] = names
	}
	return locales
}

// A ballot weighs what each name may mean: by folded name, then by code.
type ballot map[string]map[string]int

// english outweighs any number of translations.
const english = 1 << 20

// vote adds up the weights of translations. Those of English names are ranks, of which the highest counts.
func (b ballot) vote(name, code string, weight int) {
	if name = fold.Text(name); name == "" {
		return
	}
	if b[name] == nil {
		b[name] = map[string]int{}
	}
	if before := b[name][code]; max(before, weight) >= english {
		b[name][code] = max(before, weight)
	} else {
		b[name][code] += weight
	}
}

// rows gives each name to its winner, or in a tie to all who lead. A row has a code, a mark
// ("en" for names in English) and names.
func (b ballot) rows() (rows [][]string) {
	won := map[string][]string{}
	for name, votes := range b {
		most := slices.Max(slices.Collect(maps.Values(votes)))
		for code, n := range votes {
			if n == most && n >= english {
				won[code+"\ten"] = append(won[code+"\ten"], name)
			} else if n == most {
				won[code+"\t"] = append(won[code+"\t"], name)
			}
		}
	}
	for _, head := range slices.Sorted(maps.Keys(won)) {
		rows = append(rows, append([]string{head}, slices.Sorted(slices.Values(won[head]))...))
	}
	return rows
}

// countryRows gives each country's codes of two and three letters, and its names.
func countryRows() (codes, names [][]string) {
	votes, locales := ballot{}, translations("3166-1")
	for _, c := range append(standard("3166-1"), map[string]string{"alpha_2": "XK", "alpha_3": "XKX", "name": "Kosovo"}) {
		code := c["alpha_2"]
		codes = append(codes, []string{code, c["alpha_3"]})
		for _, name := range []string{c["name"], c["official_name"], c["common_name"]} {
			if name == "" {
				continue
			}
			votes.vote(name, code, english)
			for locale, translated := range locales {
				if isEuropean(locale) {
					votes.vote(translated[name], code, 1)
				}
			}
		}
		region := language.MustParseRegion(code)
		votes.vote(display.English.Regions().Name(region), code, english)
		for _, tag := range display.Supported.Tags() {
			// A country is named in the widely used languages, and in its own.
			if own, _ := tag.Region(); own == region || isEuropean(tag.String()) || slices.Contains([]string{"ar", "ja", "ko", "zh"}, tag.String()) {
				votes.vote(display.Regions(tag).Name(region), code, 2)
			}
		}
	}
	return codes, votes.rows()
}

func isEuropean(locale string) bool {
	return slices.Contains(strings.Fields("af bg ca cs da de el es et eu fi fr gl hr hu is it lt lv nb nl no pl pt ro ru sk sl sr sv tr uk"), locale)
}
