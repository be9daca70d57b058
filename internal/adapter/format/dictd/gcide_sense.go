package dictd

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A gcideSense is the raw text of a sense, with the paragraphs that belong to it.
type gcideSense struct {
	text       string
	quotations []string
	subsenses  []*gcideSense
}

// write adds s below parent. A label is no definition, so one that stands alone is passed on to the sub-senses.
func (g *gcideBody) write(s *gcideSense, parent *input.Draft, label string) {
	sense := parent.Sense()
	text := s.text
	if at := derivatives.FindStringIndex(text); at != nil {
		addDerivatives(g.entry, text[at[0]:])
		text = text[:at[0]]
	}
	text = cutSenseHead(sense, text)
	addCrossReferences(sense, text)
	text = cutSources(sense, unescape(strayTag.ReplaceAllString(text, "")))
	switch {
	case !strings.ContainsFunc(text, unicode.IsLetter):
	case !isLabel(text):
		sense.AddText(dataview.Definition, joinWords(label, text))
		label = ""
	case len(s.subsenses) > 0:
		label = joinWords(label, text)
	default:
		g.out.Skip("usage label")
	}
	for _, quotation := range s.quotations {
		addQuotation(sense, quotation)
	}
	for _, subsense := range s.subsenses {
		g.write(subsense, sense, label)
	}
}

var (
	labels   = regexp.MustCompile(`^(?:[ .,;:]|pl\.|sing\.|\([^()]{0,40}\)|\[[^\[\]]*\])*$`)
	strayTag = regexp.MustCompile(` [\[+]?(?:1913 Webster|WordNet 1\.\d|PJC)(?: ?\+ ?PJC)?(?:\]|$)`)
	// An etymology starts with the abbreviation of a language, or refers to another word.
	senseEtymology = regexp.MustCompile(`^(?:Cf|See|From|Perh|Prob|[A-Z]{1,3}\.|Gr\.|It\.|Sp\.)`)
)

// isLabel holds for text such as "(Naut.) [Obs.]", and for none at all.
func isLabel(text string) bool { return labels.MatchString(unescape(text)) }

func joinWords(a, b string) string { return strings.TrimSpace(a + " " + b) }

// cutSenseHead reads the pronunciation and etymology that a sense may have of its own.
func cutSenseHead(sense *input.Draft, text string) string {
	if m := respelling.FindStringSubmatch(text); m != nil {
		addPronunciation(sense, m[1])
		text = strings.TrimLeft(text[len(m[0]):], ",. ")
	}
	inside, rest, ok := cutBrackets(text)
	if !ok || !senseEtymology.MatchString(inside) || !isEtymologyOrForms(inside) {
		return text
	}
	sense.AddText(dataview.Etymology, unescape(inside))
	return strings.TrimSpace(rest)
}

func addCrossReferences(sense *input.Draft, text string) {
	for _, prefix := range []string{"See {", "Same as {", "Cf. {"} {
		words, _ := enclosed(text, prefix, "}")
		for _, word := range words {
			sense.AddText(dataview.Related, plainWord(word))
		}
	}
}

// Derivatives are run on after the last sense, without definitions: -- {Book"ish*ly}, adv.
const derivative = "\\{[^{}]*[\"*`][^{}]*\\}"

var (
	derivatives          = regexp.MustCompile(`-- ?` + derivative)
	startsWithDerivative = regexp.MustCompile(`^-{0,2} ?` + derivative + `,? (?:adv|n|a)\.`)
)

func addDerivatives(entry *input.Draft, text string) {
	words, _ := enclosed(text, "{", "}")
	for _, word := range words {
		entry.AddText(dataview.Related, plainWord(word))
	}
}
