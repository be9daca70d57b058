package stardict

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// A trait is what an element of HTML, Pango or XDXF does to the text in it.
type trait int

const (
	block trait = 1 << iota
	item
	styled
	heading
	hidden // from the definition
	void
	link
)

var traits = input.ByName(map[trait]string{
	block:           "p div ol ul dl dt dd table tr blockquote pre section article details summary deftext",
	block | void:    "br hr",
	void:            "img link meta input source wbr col area",
	block | item:    "li",
	block | heading: "h1 h2 h3 h4 h5 h6",
	heading:         "big",
	styled:          "i em b strong small font span c abr abbr",
	hidden:          "script style rref audio head",
})

// xdxfFields holds the elements of XDXF whose text is a value of its own.
var xdxfFields = map[string]dataview.Field{
	"k": dataview.Lemma, "tr": dataview.Phonetic, "pos": dataview.POS, "etm": dataview.Etymology,
	"ex": dataview.Citation, "ex_tran": exampleTranslation, "dtrn": dataview.Translation, "kref": dataview.Related,
}

const exampleTranslation dataview.Field = "example translation"

type element struct {
	name      string
	trait     trait
	inherited trait // its own, and those of the elements around it
	field     dataview.Field
	text      []byte // if it has a field
}

// A renderer turns markup into lines. It tolerates unbalanced tags, which are common.
type renderer struct {
	a            *article
	kind         byte
	open         []element
	line         []byte
	unlinked     []byte // the line without its links
	shared       trait  // the traits that all the text of the line has
	translations []dataview.Value
}

func render(markup string, kind byte, a *article) error {
	r := renderer{a: a, kind: kind, shared: ^0}
	tokens := html.NewTokenizer(strings.NewReader(markup))
	tokens.AllowCDATA(true)
	for {
		switch tokens.Next() {
		case html.ErrorToken: // for a string, the only error is the end of input
			r.closeFrom(0)
			r.endLine()
			return nil
		case html.TextToken:
			r.text(string(tokens.Text()))
		case html.StartTagToken:
			r.start(tokens)
			if len(r.open) > input.MaxDepth {
				return source.ErrTooDeep
			}
		case html.SelfClosingTagToken:
			depth := len(r.open)
			tokens.NextIsNotRawText()
			r.start(tokens)
			r.closeFrom(depth)
		case html.EndTagToken:
			name, _ := tokens.TagName()
			r.end(string(name))
		}
	}
}

func plainText(markup string) string {
	var text strings.Builder
	for tokens := html.NewTokenizer(strings.NewReader(markup)); ; {
		switch tokens.Next() {
		case html.ErrorToken:
			return text.String()
		case html.TextToken:
			text.Write(tokens.Text())
		default:
			if name, _ := tokens.TagName(); traits[string(name)]&block != 0 {
				text.WriteByte(' ')
			}
		}
	}
}

func (r *renderer) start(tokens *html.Tokenizer) {
	name, more := tokens.TagName()
	e := element{name: string(name), trait: traits[string(name)]}
	if r.kind == 'x' {
		e.field = xdxfFields[e.name]
		switch {
		case e.name == "def":
			e.trait = block | item
		case e.name == "gr":
			e.trait = block | styled
		case e.field == dataview.Translation: // it is part of the sentence too
		case e.field == dataview.Related:
			e.trait = link
		case e.field != "":
			e.trait = hidden
		}
	}
	for more && e.name == "a" {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		if string(key) == "href" && strings.HasPrefix(string(value), "bword://") {
			e.field = dataview.Related
			e.trait = link
		}
	}
	// A value inside one of the same field would only repeat a part of it.
	if slices.ContainsFunc(r.open, func(outer element) bool { return outer.field == e.field }) {
		e.field = ""
	}
	r.closeImplied(e.name)
	if e.trait&block != 0 {
		r.endLine()
	} else if e.name == "td" || e.name == "th" {
		r.text(" ")
	}
	if e.trait&item != 0 {
		r.a.startItem()
	}
	if e.trait&void == 0 {
		e.inherited = e.trait | r.inherited()
		r.open = append(r.open, e)
	}
}

// closeImplied closes an element whose end tag HTML allows to be omitted before the next of its kind.
func (r *renderer) closeImplied(name string) {
	if r.kind != 'h' || !slices.Contains([]string{"li", "p", "dt", "dd", "tr", "td"}, name) {
		return
	}
	for i, e := range slices.Backward(r.open) {
		switch e.name {
		case name:
			r.closeFrom(i)
			return
		case "ol", "ul", "dl", "table":
			return
		}
	}
}

func (r *renderer) inherited() trait {
	if len(r.open) == 0 {
		return 0
	}
	return r.open[len(r.open)-1].inherited
}

func (r *renderer) end(name string) {
	for i, e := range slices.Backward(r.open) {
		if e.name == name {
			r.closeFrom(i)
			return
		}
	}
}

func (r *renderer) closeFrom(depth int) {
	for len(r.open) > depth {
		e := r.open[len(r.open)-1]
		r.open = r.open[:len(r.open)-1]
		if e.field != "" {
			r.addValue(e.field, strings.TrimSpace(string(e.text)))
		}
		if e.trait&block != 0 {
			r.endLine()
		}
		if e.trait&item != 0 {
			r.a.endItem()
		}
	}
}

func (r *renderer) addValue(f dataview.Field, text string) {
	a := r.a
	switch f {
	case dataview.Lemma:
		a.Add(f, dataview.Value{Text: text, Type: dataview.Variant})
	case dataview.Phonetic, dataview.POS:
		a.AddText(f, text)
	case dataview.Etymology:
		a.Add(f, dataview.Value{Text: text, Lang: a.lang})
	case exampleTranslation:
		r.translations = append(r.translations, dataview.Value{Text: text, Lang: a.lang})
	default:
		// The line so far may hold the number that starts the sense of this value.
		if senseNumber.Match(bytes.TrimLeft(r.line, " \t")) {
			r.flushNumber()
		}
		switch draft := a.sense().draft; f {
		case dataview.Citation:
			draft.AddExample(dataview.Value{Text: text}, r.translations...)
			r.translations = nil
		case dataview.Translation:
			draft.Add(f, dataview.Value{Text: text, Lang: a.lang})
		default:
			draft.AddText(f, text)
		}
	}
}

// flushNumber adds the number at the start of the line to the article as a separate line.
func (r *renderer) flushNumber() {
	text := strings.TrimLeft(string(r.line), " \t")
	number := senseNumber.FindString(text)
	r.a.addLine(line{text: number})
	r.line = append(r.line[:0], text[len(number):]...)
}

func (r *renderer) text(text string) {
	for i, e := range slices.Backward(r.open) {
		if e.field != "" {
			r.open[i].text = append(r.open[i].text, text...)
			if e.trait&hidden != 0 {
				break
			}
		}
	}
	inherited := r.inherited()
	if inherited&hidden != 0 {
		return
	}
	for part := range strings.Lines(text) {
		r.line = append(r.line, part...)
		if inherited&link == 0 {
			r.unlinked = append(r.unlinked, part...)
		}
		if strings.Trim(part, " \t\r\n,") != "" {
			r.shared &= inherited
		}
		// In HTML a line break is just a space; in the other types it ends the line.
		if r.kind != 'h' && strings.HasSuffix(part, "\n") {
			r.endLine()
		}
	}
}

// linkLabel is what remains of a line such as "See also: one, other" without its links.
var linkLabel = regexp.MustCompile(`^\s*\pL+(?: \pL+)?:[\s|,;]*$`)

func (r *renderer) endLine() {
	if len(r.unlinked) == len(r.line) || !linkLabel.Match(r.unlinked) {
		r.a.addLine(line{string(r.line), r.shared&styled != 0, r.shared&heading != 0})
	}
	r.line = r.line[:0]
	r.unlinked = r.unlinked[:0]
	r.shared = ^0
}
