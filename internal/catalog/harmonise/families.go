package harmonise

import (
	"regexp"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A family is a licence in all its versions.
type family struct {
	Name    string // its usual name, and the start of its SPDX IDs
	Words   string // a regular expression for its mention in a [licenceText]
	Access  string
	pattern *regexp.Regexp
}

var (
	publicLicences = sync.OnceValue(func() []family { return readFamilies("public") })
	houseLicences  = sync.OnceValue(func() []family { return readFamilies("house") })
)

func readFamilies(group string) []family {
	families := readYAML[map[string][]family]("licence-families")[group]
	for i, f := range families {
		families[i].pattern = regexp.MustCompile(`\b(?:` + f.Words + `)\b`)
	}
	return families
}

var (
	versionDot  = regexp.MustCompile(`(\d)(?:[.,_-]|-dot-)(\d)\b`)
	versionPlus = regexp.MustCompile(`(\d)\+`)
	letterDigit = regexp.MustCompile(`(?i)([a-z])v?(\d)`)
	gluedTerms  = regexp.MustCompile(`\b(cc)?by(nc)?(nd|sa)?\b`)
	versionNext = regexp.MustCompile(`^(?: (?:licen[cs]es?|lizenz|software|public|version|ver|v|gnu|[al]?gpl|gfdl|mpl|epl|eupl|odbl|odc by|pddl|cc 0|ogl|either))* (\d(?:\.\d)?)\b` +
		`((?: of the licen[cs]e)? (?:or|and)(?: at your option)?(?: any)? (?:later|higher|newer|above))?`)
)

// licenceText folds a label, keeping version numbers whole and apart: "GPLv2.1+" becomes "gpl 2.1 or later".
func licenceText(label string) string {
	label = versionPlus.ReplaceAllString(letterDigit.ReplaceAllString(label, "$1 $2"), "$1 or later ")
	const dot = "ꞏ" // a letter, which folding keeps
	text := strings.ReplaceAll(fold.Text(versionDot.ReplaceAllString(label, "${1}"+dot+"$2")), dot, ".")
	return strings.Join(strings.Fields(gluedTerms.ReplaceAllString(text, "$1 by $2 $3")), " ")
}

// familiesIn takes each mention out of the text, so that the "GPL" in "Lesser GPL" is not found again.
func familiesIn(text string, families []family) (found []licence) {
	for _, f := range families {
		for at := f.pattern.FindStringSubmatchIndex(text); at != nil; at = f.pattern.FindStringSubmatchIndex(text) {
			name := f.Name
			if len(at) > 2 && at[2] >= 0 { // terms, as in CLARIN ACA+NC
				name += strings.ToUpper(strings.ReplaceAll(text[at[2]:at[3]], " ", "-"))
			}
			version := versionNext.FindStringSubmatch(text[at[1]:])
			if version != nil {
				name = versioned(name, version[1], version[2] != "")
			}
			found = append(found, licence{name, f.Access})
			text = text[:at[0]] + "|" + text[at[1]:]
		}
	}
	return found
}

// versioned returns the SPDX ID of a version of a licence, or the bare name if there is no such version.
func versioned(name, version string, orLater bool) string {
	if !strings.Contains(version, ".") {
		version += ".0"
	}
	id := name + "-" + version
	suffix := "-only"
	if orLater {
		suffix = "-or-later"
	}
	for _, id := range []string{id + suffix, id} {
		if spdx().names[id] != "" {
			return id
		}
	}
	return name
}
