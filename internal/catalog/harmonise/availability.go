package harmonise

import (
	"regexp"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// The kinds of availability, which are CLARIN's PUB, ACA and RES.
const (
	open       = "open"
	academic   = "academic"
	restricted = "restricted"
)

type accessRule struct {
	access string
	words  *regexp.Regexp
}

// accessRules are tried in order, so that a condition takes precedence over the "freely available" that it follows.
var accessRules = sync.OnceValue(func() (rules []accessRule) {
	for _, r := range [][2]string{
		{"", `will|soon|yet|future|planned|plans?|negotiation|to be|not applicable|when|once|after (?:the )?(?:end|completion)|used to`},
		{restricted, `not (?:\w+ )?(?:available|accessible|public|free|open)|no access|unavailable|non public|nicht (?:\w+ )?(?:verfugbar|zuganglich|offentlich)`},
		{academic, `aca|aka|academi\w+|akademisch\w*|(?:for|to) (?:\w+ ){0,2}research|research (?:purposes?|use|only|licen[cs]e)|^research$|researchers|scientific|wissenschaft\w*|forschung\w*|recherche|educational|non ?(?:commercial|profit)`},
		{restricted, `^res$|restricted|restreint|restringido|eingeschrankt\w*|beperkt\w*|closed|embargo\w*|proprietary|^commercial|private|confidential|password|` +
			`request|anfrage|demande|permission|from (?:the )?(?:owner|authors?|data cent\w+)|members?(?:hip)?|participants|fee|purchase\w*|subject to|` +
			`all rights reserved|alle rechte vorbehalten|ldc|elra|elda|linguistic data consortium|vocab inc|rights rr`},
		{open, `^pub$|^public$|^open$|^free$|^frei$|unrestricted|no restrictions?|free(?:ly)? (?:\w+ )?(?:availab\w+|access\w*|download\w*|usable)|(?:open|public(?:al)?)ly (?:available|accessible)|` +
			`open (?:access|source|data)|public domain|frei (?:verfugbar|zuganglich)|offentlich|libre acces|acces libre|acceso abierto|vrij (?:toegankelijk|beschikbaar)`},
	} {
		rules = append(rules, accessRule{r[0], regexp.MustCompile(`\b(?:` + r[1] + `)\b`)})
	}
	return rules
})

// availability is that of the licences that a label names, or else it is derived from the label's words.
func availability(label string) (kinds []string) {
	for _, l := range licencesIn(label) {
		if l.access != "" {
			kinds = append(kinds, l.access)
		}
	}
	if kinds != nil {
		return kinds
	}
	text := fold.Text(splitCamel(label))
	for _, rule := range accessRules() {
		if rule.words.MatchString(text) {
			return []string{rule.access}
		}
	}
	return nil
}

func availabilityLabel(kind string, german bool) string {
	if german {
		return map[string]string{open: "Offen", academic: "Akademisch", restricted: "Eingeschränkt"}[kind]
	}
	return map[string]string{open: "Open", academic: "Academic", restricted: "Restricted"}[kind]
}
