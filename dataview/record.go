package dataview

import (
	"slices"
	"strings"
)

// The MIME types of the views that this package models.
const (
	HitsType     = "application/x-clarin-fcs-hits+xml"
	LexType      = "application/x-clarin-fcs-lex+xml"
	AdvancedType = "application/x-clarin-fcs-adv+xml"
	KeyValueType = "application/x-textplus-fcs-kv+xml"
)

// Namespace is that of an FCS record, and the identifier of its record schema in SRU.
const Namespace = "http://clarin.eu/fcs/resource"

// A Record is one hit.
type Record struct {
	PID string `json:"pid,omitempty"` // of the resource, or of the part of it that holds the hit
	Ref string `json:"ref,omitempty"` // the hit's own page

	Text   Text    `json:"text"`
	Entry  *Entry  `json:"entry,omitempty"`  // of a lexical hit
	Layers []Layer `json:"layers,omitempty"` // of an annotated one
	Views  []View  `json:"views,omitempty"`
}

// Text is what a record shows in its Hits view.
type Text []Span

// A Span is a run of text. Spaces between runs are part of them.
type Span struct {
	Text string `json:"text"`
	Hit  bool   `json:"hit,omitempty"`
	Kind Field  `json:"kind,omitempty"` // in LexHITS, the field whose value this is
}

func (t Text) String() string {
	var text strings.Builder
	for _, span := range t {
		text.WriteString(span.Text)
	}
	return text.String()
}

// KWIC splits the text at its first hit. Hits that follow it with only space between are part of the keyword.
func (t Text) KWIC() (left, keyword, right string) {
	start := slices.IndexFunc(t, func(s Span) bool { return s.Hit })
	if start < 0 {
		return "", "", t.String()
	}
	end := start + 1
	for i := end; i < len(t) && (t[i].Hit || strings.TrimSpace(t[i].Text) == ""); i++ {
		if t[i].Hit {
			end = i + 1
		}
	}
	return t[:start].String(), t[start:end].String(), t[end:].String()
}

// A Layer is one level of annotation, such as the lemmas of a sentence.
type Layer struct {
	ID     string  `json:"id"`              // a URI, which the endpoint's description explains
	Name   string  `json:"name,omitempty"`  // such as "lemma" or "stts:pos", once an aggregator has looked the ID up there
	Timed  bool    `json:"timed,omitempty"` // offsets count milliseconds, not characters
	Tokens []Token `json:"tokens"`
}

// A Token annotates a segment. Offsets count from 1, and End is inclusive.
type Token struct {
	Value string `json:"value"`
	Start int    `json:"start"`
	End   int    `json:"end"`
	Hit   bool   `json:"hit,omitempty"`
	Alt   string `json:"alt,omitempty"` // the value in the source's own tag set
	Ref   string `json:"ref,omitempty"`
}

// A View is a data view that is passed through unchanged, such as CMDI, an image or native TEI.
type View struct {
	Type string `json:"type"`
	Ref  string `json:"ref,omitempty"`
	Text string `json:"text,omitempty"`
	XML  string `json:"xml,omitempty"` // one element that declares its own namespaces
}
