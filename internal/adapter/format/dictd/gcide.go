package dictd

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// gcide is the layout of the GNU Collaborative International Dictionary of English:
//
//	Headword \Head"word`\ (pronunciation), n. [Etymology.]
//	   1. Definition.
//	      [Source]
//
//	            Quotation. --Author.
type gcide struct{ out *input.Sink }

// A block is a paragraph, or a numbered part of one.
type block struct {
	indent int
	text   string
}

var (
	sourceLine    = regexp.MustCompile(`^\[[^\]]*(?:Webster|WordNet|Century|PJC|RDH|AS\]|JG\]|GG\]|CM\]|MW10)[^\]]*\]?`)
	letteredSense = regexp.MustCompile(`^\([a-z]\)(?: |$)`)
)

// blocks returns the paragraphs of an article without the lines that name their source.
func blocks(text string) (all []block) {
	var lines []string
	indent := 0
	flush := func() {
		if len(lines) > 0 {
			all = append(all, block{indent, strings.Join(lines, " ")})
			lines = lines[:0]
		}
	}
	for raw := range strings.SplitSeq(text, "\n") {
		line := strings.TrimSpace(raw)
		if line == "" || line[0] == '[' && sourceLine.MatchString(line) {
			flush()
			continue
		}
		depth := strings.Index(raw, line)
		if _, numbered := cutNumber(line); numbered && depth == 3 || line[0] == '(' && depth >= 3 && letteredSense.MatchString(line) {
			flush()
		}
		if len(lines) == 0 {
			indent = depth
		}
		lines = append(lines, line)
	}
	flush()
	return all
}

func (g gcide) read(d *input.Draft, text string, keys []string) {
	all := blocks(text)
	// An article may start with the last lines of the one before.
	start := slices.IndexFunc(all, func(b block) bool { return b.indent == 0 && strings.Contains(b.text, ` \`) })
	if start < 0 {
		readPlain(d, text, keys)
		return
	}
	sense := d
	if rest := g.readHead(d, all[start].text); len(rest) > 2 {
		sense = addDefinition(d.Sense(), rest)
	}
	// Lettered senses and quotations belong to the paragraph above them, unless that is a phrase.
	current := sense
	for _, b := range all[start+1:] {
		switch rest, numbered := cutNumber(b.text); {
		case numbered:
			sense = addDefinition(d.Sense(), rest)
			current = sense
		case letteredSense.MatchString(b.text) && sense != nil:
			current = addDefinition(sense.Sense(), b.text[3:])
		case strings.HasPrefix(b.text, "Syn:"), strings.HasPrefix(b.text, "Syn."):
			addSynonyms(d, b.text[4:])
		// A note before the first sense may continue with the definition.
		case strings.HasPrefix(b.text, "Note:") && len(d.Senses()) > 0, strings.HasPrefix(b.text, "Usage:"):
			g.out.Skip("note")
		case b.indent >= 8 && current != nil:
			quotation, author, _ := strings.Cut(b.text, " --")
			current.AddExample(dataview.Value{Text: unescape(quotation), Source: unescape(author)})
		case b.text[0] == '{' || sense == nil:
			sense, current = nil, nil
			addPhrase(d, b.text)
		default:
			sense = addDefinition(d.Sense(), b.text)
			current = sense
		}
	}
}

func addDefinition(sense *input.Draft, text string) *input.Draft {
	sense.AddText(dataview.Definition, unescape(text))
	for _, prefix := range []string{"See {", "Same as {", "Cf. {"} {
		words, _ := enclosed(text, prefix, "}")
		for _, word := range words {
			sense.AddText(dataview.Related, unescape(word))
		}
	}
	return sense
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

var (
	headForm     = regexp.MustCompile(`^[,;. ]*(?:or |[Aa]lso |and )?([^\\\[(]{1,60}(?:\[[^\]\\]{1,8}\][^\\\[(]{0,30})*) \\([^\\]*)\\(?: ?\(([^)]*)\))?`)
	partOfSpeech = regexp.MustCompile(`^[,;. ]*((?:(?:n|a|v|t|i|p|pr|pl|vb|adj|adv|prep|conj|pron|interj|imp|prop|sing|pref)\.,? ?(?:& )?|prefix\.|suffix\.)+)`)
	pluralForm   = regexp.MustCompile(`^[,;. ]*(?:pl\.|sing\.|[A-Z]\.|or)[^{}\[]{0,8}\{([^}]*)\}(?: \([^)]*\))?`)
	syllables    = strings.NewReplacer(`"`, "·", "`", "·", "*", "·")
)

// readHead reads the start of an article, and returns the definition that follows it, if any.
func (g gcide) readHead(d *input.Draft, text string) string {
	for {
		if m := headForm.FindStringSubmatch(text); m != nil {
			if !d.Has(dataview.Lemma) {
				d.AddText(dataview.Segmentation, strings.Trim(syllables.Replace(unescape(m[2])), "·"))
			}
			d.AddText(dataview.Lemma, unescape(m[1]))
			// A question mark stands for a respelling that was never digitised.
			if !strings.ContainsAny(m[3], "?#") {
				d.AddText(dataview.Phonetic, unescape(m[3]))
			}
			text = text[len(m[0]):]
		} else if m := pluralForm.FindStringSubmatch(text); m != nil {
			d.Add(dataview.Lemma, dataview.Value{Text: unescape(m[1]), Type: dataview.Inflected})
			text = text[len(m[0]):]
		} else if m := partOfSpeech.FindStringSubmatch(text); m != nil {
			addPartsOfSpeech(d, strings.Trim(m[1], " ,&"))
			text = text[len(m[0]):]
		} else if inside, rest, ok := cutBrackets(strings.TrimLeft(text, ",;. ")); ok && isEtymologyOrForms(inside) {
			addEtymologyOrForms(d, inside)
			text = rest
		} else {
			if !d.Has(dataview.Lemma) {
				word, _, _ := strings.Cut(text, ` \`)
				d.AddText(dataview.Lemma, unescape(word))
			}
			return strings.TrimLeft(text, ",;. ")
		}
	}
}

// addPartsOfSpeech splits "a. & n.", but not "v. t. & i.".
func addPartsOfSpeech(d *input.Draft, classes string) {
	if _, ok := upos.Of(classes); ok {
		d.AddText(dataview.POS, classes)
		return
	}
	for class := range strings.SplitSeq(classes, "&") {
		d.AddText(dataview.POS, class)
	}
}

// isEtymologyOrForms distinguishes an etymology or a list of forms from a label such as [Obs.].
func isEtymologyOrForms(inside string) bool {
	return strings.Contains(inside, " ") || len(inside) <= 3 && inside != "R."
}

func addEtymologyOrForms(d *input.Draft, inside string) {
	kind := ""
	switch word, _, _ := strings.Cut(inside, " "); strings.ToLower(word) {
	case "imp.", "p.", "pl.", "compar.", "superl.":
		kind = dataview.Inflected
	case "written", "also":
		kind = dataview.Variant
	default:
		d.AddText(dataview.Etymology, unescape(inside))
		return
	}
	forms, _ := enclosed(inside, "{", "}")
	for _, form := range forms {
		d.Add(dataview.Lemma, dataview.Value{Text: unescape(form), Type: kind})
	}
}

// cutBrackets cuts the square brackets that text starts with, which may be nested.
func cutBrackets(text string) (inside, rest string, ok bool) {
	depth := 0
	for i, c := range text {
		switch {
		case c == '[':
			depth++
		case depth == 0:
			return "", "", false
		case c == ']':
			depth--
			if depth == 0 {
				return text[1:i], text[i+1:], true
			}
		}
	}
	return "", "", false
}

// escapes decodes the codes in square brackets that GCIDE has for letters beyond ASCII, and drops
// the braces around its cross-references.
var escapes = func() *strings.Replacer {
	pairs := []string{"{", "", "}", ""}
	for code, text := range map[string]string{
		"ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "=ae": "ǣ", "eth": "ð", "thorn": "þ", "yogh": "ȝ", "ng": "ŋ",
		"th": "th", "imac": "ī", "aum": "ä", "add": "a\u0324", "udd": "ṳ", "asl": "ā", "=oo": "ōō", "oo^": "ŏŏ",
		"deg": "°", "sect": "§", "root": "√", "pounds": "£", "times": "×", "prime": "′", "bprime": "″", "dsdot": "ḍ",
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "mu": "μ", "pi": "π", "phi": "φ",
	} {
		pairs = append(pairs, "["+code+"]", text)
	}
	accents := map[string]string{
		"'": "\u0301", "`": "\u0300", "^": "\u0302", `"`: "\u0308", "~": "\u0303",
		"=": "\u0304", "-": "\u0304", ".": "\u0307", "*": "\u030a", ",": "\u0327",
	}
	for letter := range strings.SplitSeq("aeiouyncrtAEIOUYNC", "") {
		pairs = append(pairs, "["+letter+"^]", letter+"\u0306")
		for sign, accent := range accents {
			pairs = append(pairs, "["+sign+letter+"]", letter+accent)
		}
	}
	return strings.NewReplacer(pairs...)
}()

func unescape(text string) string {
	if !strings.ContainsAny(text, "[{}") {
		return text
	}
	return escapes.Replace(text)
}
