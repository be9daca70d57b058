package export

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

const tcfNamespace = "http://www.dspin.de/data"

// A word is a token of a hit, with the annotation that TCF has layers for.
type word struct {
	id, text, lemma, pos string
	hit                  bool
}

// A sentence is a hit as words.
type sentence struct {
	hit
	text  dataview.Text
	words []word
}

// displayText returns the text of a hit. That of an entry has its headword, definitions and translations,
// since some endpoints put only the headword in the Hits view.
func (h hit) displayText() dataview.Text {
	if !h.isEntry() {
		return h.Text
	}
	if summary := h.Entry.Summary(); len(summary.String()) > len(h.Text.String()) {
		return summary
	}
	return h.Text
}

// writeTCF writes version 0.4 of WebLicht's Text Corpus Format.
func writeTCF(out io.Writer, e *Export) error {
	hits, gaps := e.only(func(h hit) bool { return h.isEntry() || strings.TrimSpace(h.Text.String()) != "" }, "hits without text")
	sentences := make([]sentence, len(hits))
	count := 0
	for i, h := range hits {
		text := h.displayText()
		sentences[i] = sentence{h, text, wordsOf(&h.Record, text)}
		for j := range sentences[i].words {
			count++
			sentences[i].words[j].id = "t" + strconv.Itoa(count)
		}
	}
	w := new(xmltree.Writer)
	w.Start("D-Spin", "xmlns", tcfNamespace, "version", "0.4")
	w.Start("MetaData", "xmlns", tcfNamespace+"/metadata")
	w.Leaf("source", e.title()+labelled("\n", e.URL)+labelled("\n", e.formsNote())+labelled("\n", incomplete(gaps)))
	w.End()
	w.Start("TextCorpus", "xmlns", tcfNamespace+"/textcorpus", "lang", langcode.Short(cmp.Or(e.Lang, languageOf(hits), langcode.Undetermined)))
	w.Leaf("text", joined(sentences, "\n", func(s sentence) string { return Printable(s.text.String()) }))
	if count > 0 {
		tcfLayers(w, sentences)
		tcfMatches(w, e, sentences)
	}
	w.End()
	w.End()
	return writeXML(out, w)
}

// languageOf returns the language of some hits, or "" unless all are known to have the same.
func languageOf(hits []hit) (common string) {
	for _, h := range hits {
		lang := h.from.Resource.LanguageOf(h.Record)
		if lang == "" || common != "" && lang != common {
			return ""
		}
		common = lang
	}
	return common
}

// wordsOf takes the endpoint's tokens, or else divides the text as Unicode does.
func wordsOf(r *dataview.Record, displayText dataview.Text) (words []word) {
	text := layerOf(r, "text", "word")
	lemmas := bySegment(layerOf(r, "lemma"))
	tags := bySegment(layerOf(r, "pos"))
	for _, t := range text {
		lemma := lemmas.take(t)
		pos := tags.take(t)
		if strings.TrimSpace(t.Value) != "" {
			words = append(words, word{text: t.Value, lemma: lemma, pos: pos, hit: t.Hit})
		}
	}
	if words != nil {
		return words
	}
	for _, span := range displayText {
		for rest, state := span.Text, -1; rest != ""; {
			var text string
			text, rest, state = uniseg.FirstWordInString(rest, state)
			if strings.TrimSpace(text) != "" {
				words = append(words, word{text: text, hit: span.Hit})
			}
		}
	}
	return words
}

func layerOf(r *dataview.Record, names ...string) []dataview.Token {
	if i := slices.IndexFunc(r.Layers, func(l dataview.Layer) bool { return slices.Contains(names, l.Name) }); i >= 0 {
		return r.Layers[i].Tokens
	}
	return nil
}

// segments holds a layer's values by their offsets, which the words of a contraction share.
type segments map[[2]int][]string

func bySegment(tokens []dataview.Token) segments {
	s := segments{}
	for _, t := range tokens {
		at := [2]int{t.Start, t.End}
		s[at] = append(s[at], t.Value)
	}
	return s
}

func (s segments) take(t dataview.Token) (value string) {
	if at := [2]int{t.Start, t.End}; len(s[at]) > 0 {
		value, s[at] = s[at][0], s[at][1:]
	}
	return value
}

func idsOf(words []word) string { return joined(words, " ", func(w word) string { return w.id }) }

func tcfLayers(w *xmltree.Writer, sentences []sentence) {
	// A layer must not be empty, so it starts with its first value.
	layer := func(element, reference string, value func(word) string, name string, attrs ...string) {
		started := false
		for _, s := range sentences {
			for _, word := range s.words {
				if value(word) == "" {
					continue
				}
				if !started {
					started = true
					w.Start(name, attrs...)
				}
				w.Leaf(element, value(word), reference, word.id)
			}
			w.Text("\n")
		}
		if started {
			w.End()
		}
	}
	layer("token", "ID", func(w word) string { return w.text }, "tokens")
	w.Start("sentences")
	for i, s := range sentences {
		w.Leaf("sentence", "", "ID", "s"+strconv.Itoa(i+1), "tokenIDs", idsOf(s.words))
	}
	w.End()
	layer("lemma", "tokenIDs", func(w word) string { return w.lemma }, "lemmas")
	// FCS has its pos layer in the tags of Universal Dependencies.
	layer("tag", "tokenIDs", func(w word) string { return w.pos }, "POStags", "tagset", "UD")
}

// tcfMatches says for each hit which words were found, and in which resource.
func tcfMatches(w *xmltree.Writer, e *Export, sentences []sentence) {
	var order []string
	byResource := map[string][]sentence{}
	for _, s := range sentences {
		if byResource[s.Resource] == nil {
			order = append(order, s.Resource)
		}
		byResource[s.Resource] = append(byResource[s.Resource], s)
	}
	w.Start("matches")
	w.Leaf("query", e.queries(), "type", "FCS")
	for _, id := range order {
		from := byResource[id][0].from
		w.Start("corpus", "name", cmp.Or(from.Title, id), "pid", cmp.Or(from.PID, from.Endpoint, id))
		for _, s := range byResource[id] {
			found := slices.DeleteFunc(slices.Clone(s.words), func(w word) bool { return !w.hit })
			w.Start("item", "tokenIDs", cmp.Or(idsOf(found), idsOf(s.words)))
			for _, fact := range [][2]string{{"query", s.result.Query}, {"url", s.Ref}} {
				if fact[1] != "" {
					w.Leaf("category", "", "name", fact[0], "value", fact[1])
				}
			}
			w.End()
			w.Text("\n")
		}
		w.End()
	}
	w.End()
}
