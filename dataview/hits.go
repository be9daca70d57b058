package dataview

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	hitsNamespace = "http://clarin.eu/fcs/dataview/hits"
	kindPrefix    = "lex-"
)

// Summary returns an entry as the text of a LexHITS view: "dog: NOUN. a tame canine; Hund".
func (e *Entry) Summary() Text {
	text := make(Text, 1, 3+2*(len(e.Fields[Definition])+len(e.Fields[Translation])))
	text[0] = Span{Text: e.Headword().Text, Hit: true, Kind: Lemma}
	separator := ": "
	add := func(f Field, values []Value, next string) {
		for _, v := range values {
			text = append(text, Span{Text: separator}, Span{Text: v.Text, Kind: f})
			separator = next
		}
	}
	add(POS, e.Fields[POS][:min(len(e.Fields[POS]), 1)], ". ")
	add(Definition, e.Fields[Definition], "; ")
	add(Translation, e.Fields[Translation], "; ")
	return text
}

// entry builds an entry from the kinds of LexHITS spans, or returns nil if none is a lemma.
func (t Text) entry() *Entry {
	var e Entry
	for _, span := range t {
		if span.Kind != "" {
			e.Add(span.Kind, Value{Text: strings.TrimSpace(span.Text)})
		}
	}
	return e.orNil()
}

// readHits reads Hits and LexHITS. A kind marks a field, not a hit, unless it is the lemma.
func readHits(result *xmltree.Node) Text {
	var text Text
	for n := range result.Nodes() {
		span := Span{Text: n.Text(), Hit: n.Name == "Hit"}
		if f, ok := kindOf(n); ok {
			span.Kind, span.Hit = f, f == Lemma
		}
		text = text.with(span)
	}
	return text.trim()
}

func kindOf(hit *xmltree.Node) (Field, bool) {
	name, lexical := strings.CutPrefix(hit.Attr("kind"), kindPrefix)
	if !lexical {
		return "", false
	}
	f, ok := ParseField(name)
	return f, ok && f != Lang
}

// readKWIC puts a space between context and keyword, since KWIC leaves that to its reader.
func readKWIC(kwic *xmltree.Node) Text {
	var text Text
	for n := range kwic.Children("") {
		if part := n.Prose(); part != "" {
			text = text.with(Span{Text: " "}).with(Span{Text: part, Hit: n.Name == "kw"})
		}
	}
	return text.trim()
}

func (t Text) with(span Span) Text {
	switch last := len(t) - 1; {
	case span.Text == "":
		return t
	case last >= 0 && t[last].plain() && span.plain() && len(t[last].Text) < 1<<12:
		t[last].Text += span.Text
		return t
	}
	return append(t, span)
}

func (s Span) plain() bool { return !s.Hit && s.Kind == "" }

// trim drops the space around a text, which is the indentation of its XML.
func (t Text) trim() Text {
	if len(t) > 0 {
		t[0].Text = strings.TrimLeftFunc(t[0].Text, unicode.IsSpace)
		t[len(t)-1].Text = strings.TrimRightFunc(t[len(t)-1].Text, unicode.IsSpace)
	}
	return slices.DeleteFunc(t, func(s Span) bool { return s.Text == "" })
}

func writeHits(w *xmltree.Writer, text Text) {
	w.Start("hits:Result", "xmlns:hits", hitsNamespace)
	marked := false
	for _, span := range text {
		switch {
		case span.plain() || xmltree.IsBlank(span.Text):
			w.Text(span.Text)
			continue
		case span.Kind == "":
			w.Leaf("hits:Hit", span.Text)
		default:
			w.Leaf("hits:Hit", span.Text, "kind", kindPrefix+string(span.Kind))
		}
		marked = true
	}
	if !marked {
		// The schema requires a Hit. CLARIN's client skips a blank one, but fails on an empty one.
		w.Leaf("hits:Hit", " ")
	}
	w.End()
}
