package dictd

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// gcide is the layout of the GNU Collaborative International Dictionary of English:
//
//	Headword \Head"word`\ (pronunciation), n. [Etymology.]
//	   1. Definition.
//	      [Source]
//
//	            Quotation. --Author.
type gcide struct{ out *input.Sink }

// A few articles have no key of their own, and start on the last line of the one before.
var runInArticle = regexp.MustCompile(`\n +\[[^\]\n]*Webster[^\]\n]*\] (?:\[Obs\.\] )?([A-Z][a-z -]+ \\)`)

// splitGCIDE returns the articles in the text that a key points to.
func splitGCIDE(text string) []string {
	if strings.Count(text, `\`) > 2 {
		if m := runInArticle.FindStringSubmatchIndex(text); m != nil && strings.Contains(text[:m[0]], `\`) {
			return append([]string{text[:m[2]]}, splitGCIDE(text[m[2]:])...)
		}
	}
	return []string{text}
}

func (g gcide) read(d *input.Draft, text string, keys []string) {
	all := blocks(text)
	// An article may start with the last lines of the one before.
	start := slices.IndexFunc(all, func(b block) bool { return b.indent == 0 && strings.Contains(b.text, ` \`) })
	if start < 0 {
		readPlain(d, unescape(text), keys)
		return
	}
	body := gcideBody{entry: d, out: g.out}
	body.addParagraph(readHead(d, all[start].text))
	for _, b := range all[start+1:] {
		body.add(b)
	}
	for _, sense := range body.senses {
		body.write(sense, d, unescape(body.label))
	}
}

// A gcideBody collects the senses of an article. What a paragraph means can depend on those after it.
type gcideBody struct {
	entry  *input.Draft
	out    *input.Sink
	label  string // such as (Naut.), for all senses
	senses []*gcideSense

	// Lettered senses and quotations belong to the paragraph above them, unless that is a phrase.
	current  *gcideSense
	inPhrase bool
}

func (g *gcideBody) add(b block) {
	rest, numbered := cutNumber(b.text)
	switch {
	case numbered:
		g.addSense(rest)
	case strings.HasPrefix(b.text, "Syn:"), strings.HasPrefix(b.text, "Syn."):
		addSynonyms(g.entry, b.text[4:])
	case b.isNote():
		g.addNote(b.text)
	case startsWithDerivative.MatchString(b.text):
		addDerivatives(g.entry, b.text)
	case g.inPhrase, b.text[0] == '{' && !b.isQuotation():
		g.inPhrase = true
		addPhrase(g.entry, b.text)
	case letteredSense.MatchString(b.text):
		g.addSubsense(strings.TrimSpace(b.text[3:]))
	case b.isQuotation() && g.current != nil:
		g.current.quotations = append(g.current.quotations, b.text)
	case b.isQuotation():
		addQuotation(g.entry, b.text)
	default:
		g.addParagraph(b.text)
	}
}

func (g *gcideBody) addSense(text string) {
	g.current = &gcideSense{text: text}
	g.senses = append(g.senses, g.current)
	g.inPhrase = false
}

func (g *gcideBody) addSubsense(text string) {
	if len(g.senses) == 0 {
		g.addSense("")
	}
	parent := g.senses[len(g.senses)-1]
	g.current = &gcideSense{text: text}
	parent.subsenses = append(parent.subsenses, g.current)
}

// addParagraph adds text that has neither a number nor a letter.
func (g *gcideBody) addParagraph(text string) {
	switch {
	case text == "":
	case g.current == nil && isLabel(text):
		g.label = joinWords(g.label, text)
	case g.current != nil && (isLabel(text) || isLabel(g.current.text) || strings.HasPrefix(text, "--")):
		g.current.text = joinWords(g.current.text, text)
	default:
		g.addSense(text)
	}
}

var noteInHead = regexp.MustCompile(`^Note: *(?:\[[^\]]*\]|\([^)]*\))`)

func (g *gcideBody) addNote(text string) {
	if len(g.senses) > 0 {
		g.out.Skip("note")
		return
	}
	// A note interrupts the head, and the etymology and the definition may follow in its paragraph.
	if note := noteInHead.FindString(text); note != "" {
		g.out.Skip("note")
		text = readHead(g.entry, text[len(note):])
	}
	g.addParagraph(strings.TrimPrefix(text, "Note: "))
}

func addSynonyms(d *input.Draft, text string) {
	list, _, _ := strings.Cut(text, ".")
	for _, word := range input.Split(list, ",;") {
		if strings.Count(word, " ") < 4 {
			d.AddText(dataview.Synonym, unescape(strings.TrimPrefix(word, "-- ")))
		}
	}
}

// addPhrase keeps a compound or idiom, which is defined within the article of its first word.
func addPhrase(d *input.Draft, text string) {
	if phrase, _, ok := strings.Cut(text, "}"); ok && text[0] == '{' {
		d.AddText(dataview.Related, unescape(phrase))
	}
	d.Add(dataview.Citation, dataview.Value{Text: unescape(text), Type: "phrase"})
}
