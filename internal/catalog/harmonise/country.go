package harmonise

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// countryAliases are names of countries, and of their parts, that the standards lack.
var countryAliases = map[string]string{
	"GB": "UK, Great Britain, Britain, England, Scotland, Wales, Northern Ireland, Großbritannien",
	"US": "US, USA", "NL": "Holland", "DE": "BRD, FRG, DDR, GDR, West Germany, East Germany", "TR": "Turkey",
	"MK": "Macedonia, FYROM", "MM": "Burma", "CI": "Ivory Coast", "TL": "East Timor", "SZ": "Swaziland", "CV": "Cape Verde",
	"KR": "Republic of Korea", "CD": "Democratic Republic of the Congo, DR Congo, DRC, Zaire", "VA": "Vatican", "AE": "UAE",
	"CN": "PRC", "PS": "Palestine", "HK": "Hong Kong", "BA": "Bosnia",
}

type countryIndex struct{ byCode, byName map[string]string } // an ambiguous name has ""

var countryTable = sync.OnceValue(func() countryIndex {
	x := countryIndex{map[string]string{}, map[string]string{}}
	for row := range rows("countries") {
		x.byCode[row[0]], x.byCode[row[1]] = row[0], row[0]
	}
	for row := range rows("country-names") {
		for _, text := range row[2:] {
			if other, taken := x.byName[text]; taken && other != row[0] {
				x.byName[text] = ""
			} else {
				x.byName[text] = row[0]
			}
		}
	}
	for code, aliases := range countryAliases {
		for alias := range strings.SplitSeq(aliases, ",") {
			x.byName[countryName(alias)] = code
		}
	}
	return x
})

var (
	countryWrapping  = regexp.MustCompile(`(?i)^(?:https?://\S*(?:3166|countr)\S*[/#:]|iso[- ]?3166(?:-1)? ?[: ] ?)`)
	countrySeparator = regexp.MustCompile(`[,;/|()]| - `)
	conjunction      = regexp.MustCompile(` (?:and|und|et|&) `)
)

func countryName(text string) string {
	return strings.TrimPrefix(fold.Text(strings.ReplaceAll(text, ".", "")), "the ")
}

// countryCodes takes a code only from a whole label or a list of codes: "Boston, MA" is not in Morocco.
func countryCodes(label string) (codes []string) {
	x := countryTable()
	if strings.EqualFold(label, "n/a") {
		return nil
	}
	parts := countrySeparator.Split(countryWrapping.ReplaceAllString(label, ""), -1)
	for _, part := range parts {
		codes = append(codes, x.byCode[strings.ToUpper(strings.TrimSpace(part))])
	}
	if !slices.Contains(codes, "") {
		return codes
	}
	if code, ok := x.byName[countryName(label)]; ok {
		return []string{code}
	}
	codes = nil
	for _, part := range parts {
		names := []string{part}
		if x.byName[countryName(part)] == "" {
			names = conjunction.Split(part, -1)
		}
		for _, text := range names {
			codes = append(codes, x.byName[countryName(text)])
		}
	}
	if slices.Contains(codes, "US") { // Georgia is a state too
		codes = slices.DeleteFunc(codes, func(code string) bool { return code == "GE" })
	}
	return codes
}

func countryLabel(code string, german bool) string {
	region, err := language.ParseRegion(code)
	switch {
	case err != nil:
		return ""
	case german:
		return display.German.Regions().Name(region)
	default:
		return display.English.Regions().Name(region)
	}
}

func countryURI(code string) string {
	if len(code) != 2 || countryTable().byCode[code] == "" {
		return ""
	}
	return "http://lexvo.org/id/iso3166/" + code
}
