package main

import (
	"encoding/binary"
	"log"
	"maps"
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
		mo := readFile(path)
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

// nameWeights holds the weight of each meaning of a name: by folded name, then by code.
type nameWeights map[string]map[string]int

// english outweighs any number of translations.
const english = 1 << 20

// add sums the weights of translations. The weights of English names are ranks, of which the highest counts.
func (b nameWeights) add(name, code string, weight int) {
	name = fold.Text(name)
	if name == "" {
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

// rows assigns each name to the code with the highest weight, or to all that tie. A row has a code,
// a marker ("en" for English names) and names.
func (b nameWeights) rows() (rows [][]string) {
	won := map[string][]string{}
	for name, weights := range b {
		highest := slices.Max(slices.Collect(maps.Values(weights)))
		for code, n := range weights {
			if n == highest && n >= english {
				won[code+"\ten"] = append(won[code+"\ten"], name)
			} else if n == highest {
				won[code+"\t"] = append(won[code+"\t"], name)
			}
		}
	}
	for _, head := range slices.Sorted(maps.Keys(won)) {
		rows = append(rows, append([]string{head}, slices.Sorted(slices.Values(won[head]))...))
	}
	return rows
}

func countryRows() (codes, names [][]string) {
	weights := nameWeights{}
	locales := translations("3166-1")
	for _, c := range append(standard("3166-1"), map[string]string{"alpha_2": "XK", "alpha_3": "XKX", "name": "Kosovo"}) {
		code := c["alpha_2"]
		codes = append(codes, []string{code, c["alpha_3"]})
		for _, name := range []string{c["name"], c["official_name"], c["common_name"]} {
			if name == "" {
				continue
			}
			weights.add(name, code, english)
			for locale, translated := range locales {
				if isEuropean(locale) {
					weights.add(translated[name], code, 1)
				}
			}
		}
		region := language.MustParseRegion(code)
		weights.add(display.English.Regions().Name(region), code, english)
		for _, tag := range display.Supported.Tags() {
			// A country is named in the widely used languages, and in its own.
			if own, _ := tag.Region(); own == region || isEuropean(tag.String()) || slices.Contains([]string{"ar", "ja", "ko", "zh"}, tag.String()) {
				weights.add(display.Regions(tag).Name(region), code, 2)
			}
		}
	}
	return codes, weights.rows()
}

func isEuropean(locale string) bool {
	return slices.Contains(strings.Fields("af bg ca cs da de el es et eu fi fr gl hr hu is it lt lv nb nl no pl pt ro ru sk sl sr sv tr uk"), locale)
}
