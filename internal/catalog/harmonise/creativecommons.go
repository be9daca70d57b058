package harmonise

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

var ccURL = regexp.MustCompile(`^(?:\w+\.)?creativecommons\.org/(?:licen[sc]es|l)/(by(?:-(?:nc|nd|sa))*)(?:/(\d(?:\.\d)?)(?:/([a-z]{2}|igo|scotland)(?:/|$))?)?`)

// ccPatterns read a [licenceText]. They know the official names of the terms in some languages.
type ccPatterns struct {
	by, tail *regexp.Regexp
	terms    [3]*regexp.Regexp
}

var ccTerms = [3]string{"NC", "ND", "SA"}

var cc = sync.OnceValue(func() (p ccPatterns) {
	const by = `by|attributions?|namensnennung|naamsvermelding|paternite|reconocimiento|atribucion|reconeixement|attribuzione|atribuicao|` +
		`uznanie autorstwa|uvedte (?:puvod|autora)|erkannande|navngivelse|kreditering|nimea|priznanje avtorstva`
	terms := [3]string{
		`nc|non? ?comm?erci\w+(?: use)?|nicht ?kommerziell\w*(?: nutzung)?|keine kommerzielle nutzung|niet ?commercieel|pas dutilisation commerciale|` +
			`(?:uso )?nao ?comercial|uzycie niekomercyjne|neuzivejte (?:dilo )?komercne|i[ck]ke ?kommer\w+|eikaupallinen|nekomercialno`,
		`nd|non? ?deriv\w*(?: works?)?|keine ?bearbeitung\w*|geen ?afgeleide ?werken|pas de modifications?|sin ?(?:obras? ?)?derivad\w+|sense ?obra ?derivada|` +
			`non opere derivate|sem ?derivacoes|bez utworow zaleznych|nezpracovavejte|inga ?bearbetningar|ingen ?bearbeidelser|eimuutoksia|brez predelav`,
		`sa|share ?(?:a ?)?like|weitergabe unter gleichen bedingungen|gelijk ?delen|partage (?:dans les memes conditions|a lidentique|des conditions initiales a lidentique)|` +
			`compartir ?igual|condividi allo stesso modo|compartilha ?igual|na tych samych warunkach|zachovejte licenci|dela ?lika|del ?pa ?samme ?vilkar|jaasamoin|deljenje pod enakimi pogoji`,
	}
	for i, term := range terms {
		p.terms[i] = regexp.MustCompile(`^ (?:and )?(?:` + term + `)\b`)
	}
	p.by = regexp.MustCompile(`\b(?:` + by + `)\b`)
	p.tail = regexp.MustCompile(`^(?: (?:licen[cs]e|lizenz|public|international|unported|generic|version|v))* (\d(?:\.\d)?)\b(?: (\w+(?: states| kingdom)?))?`)
	return p
})

// ports are the jurisdictions for which SPDX has some licences of their own.
var ports = map[string]string{
	"de": "de", "germany": "de", "deutschland": "de", "at": "at", "austria": "at", "osterreich": "at", "au": "au", "australia": "au",
	"nl": "nl", "netherlands": "nl", "nederland": "nl", "us": "us", "united states": "us", "fr": "fr", "france": "fr",
	"uk": "uk", "england": "uk", "jp": "jp", "japan": "jp", "igo": "igo",
}

func creativeCommonsAt(urlKey string) (licence, bool) {
	m := ccURL.FindStringSubmatch(urlKey)
	if m == nil {
		return licence{}, false
	}
	return creativeCommons(strings.ToUpper(m[1]), m[2], m[3]), true
}

// creativeCommonsIn reads from each "BY" or "Attribution" for as long as licence terms follow, so that
// explanations after the name ("you may make commercial use") are ignored.
func creativeCommonsIn(text string) (found []licence) {
	p := cc()
	for _, at := range p.by.FindAllStringIndex(text, -1) {
		before, word := text[:at[0]], text[at[0]:at[1]]
		terms, rest := p.readTerms(text[at[1]:])
		prefix := ccPrefix.FindStringSubmatch(before)
		var version, port string
		if m := p.tail.FindStringSubmatch(rest); m != nil {
			_, rest, _ = strings.Cut(rest, m[1])
			later, _ := p.readTerms(rest) // "Attribution 4.0 Non-Commercial"
			terms += later
			version, port = m[1], ports[m[2]]
		} else if prefix != nil {
			version = prefix[1]
			if word != "by" && unknownTerms.MatchString(rest) {
				continue
			}
		}
		unmistakable := word != "by" && strings.Contains(version, ".") || terms != "" && (version != "" || before == "")
		if (prefix != nil || unmistakable) && !otherSteward.MatchString(before) {
			found = append(found, creativeCommons(terms, version, port))
		}
	}
	return found
}

var (
	ccPrefix     = regexp.MustCompile(`\b(?:cc|creative ?commons?)(?: (?:public|licen[cs]es?|lizenz|licentie|licencia|licenza|cc|v|version|international))*(?: (\d\.\d))? $`)
	unknownTerms = regexp.MustCompile(`^(?: \pL{4,}){1,4} \d\.\d`)
	otherSteward = regexp.MustCompile(`\b(?:ms ?commons|share ?commons|data commons|odc|clarin \w+|dl de|deutschland|pub|aca|res) $`)
)

func (p ccPatterns) readTerms(text string) (terms, rest string) {
	for i := 0; i < len(ccTerms); i++ {
		if m := p.terms[i].FindString(text); m != "" {
			terms += "-" + ccTerms[i]
			text = text[len(m):]
			i = -1 // the terms may come in any order
		}
	}
	return terms, text
}

// creativeCommons returns the unported licence if SPDX does not have the port.
func creativeCommons(terms, version, port string) licence {
	id := "CC-BY"
	for _, term := range ccTerms {
		if strings.Contains(terms, term) {
			id += "-" + term
		}
	}
	if version != "" && !strings.Contains(version, ".") {
		version += ".0"
	}
	candidates := []string{id + "-" + version + "-" + strings.ToUpper(port), id + "-" + version}
	if i := slices.IndexFunc(candidates, func(id string) bool { return spdx().names[id] != "" }); i >= 0 {
		id = candidates[i]
	}
	return licence{id, open}
}

func isVersionedCC(l licence) bool {
	return strings.HasPrefix(l.id, "CC-BY") && spdx().names[l.id] != ""
}
