package tei

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// A role is the kind of a written form. The headword is the first form of the lowest role.
type role int

const (
	lemma role = iota
	variant
	transcribed
	inflected
	base
	phrase
	accessory // such as the article that is printed before a noun
)

// roles holds the values of form/@type and orth/@type, which TEI leaves open.
var roles = map[string]role{
	"variant": variant, "var": variant, "alt": variant, "alternative": variant,
	"transliterated": transcribed, "transliteration": transcribed, "translit": transcribed, "transcription": transcribed,
	"inflected": inflected, "infl": inflected, "inflection": inflected, "flexion": inflected, "paradigm": inflected, "plural": inflected,
	"base": base, "root": base, "stem": base,
	"compound": phrase, "derivative": phrase, "phrase": phrase, "collocation": phrase, "collocations": phrase, "idiom": phrase,
	"determiner": accessory, "article": accessory, "personalpronoun": accessory, "scheme": accessory,
}

func roleOf(n *xmltree.Node) role {
	r := lemma
	for ; n.Name == "form" || n.Name == "orth" || n.Name == "pron" || n.Name == "gramGrp"; n = n.Parent {
		r = max(r, roles[strings.ToLower(n.Attr("type"))])
	}
	return r
}

func headwordOf(n *xmltree.Node) (best *xmltree.Node) {
	for c := range n.Children("") {
		var orth *xmltree.Node
		switch {
		case c.Name == "orth", c.Name == "form" && isTextOnlyForm(c):
			orth = c
		case c.Name == "form", c.Name == "hom", c.Name == "dictScrap", c.Name == "hi":
			orth = headwordOf(c)
		}
		if orth != nil && cmp.Or(orth.Attr("expand"), plainText(orth)) != "" && (best == nil || roleOf(orth) < roleOf(best)) {
			best = orth
		}
	}
	return best
}

func isTextOnlyForm(form *xmltree.Node) bool { return form.Descendant("orth") == nil && hasProse(form) }

func (e *entry) readHeadword() {
	orth := headwordOf(e.node)
	if e.parent != nil {
		e.headword = e.parent.headword // for the placeholders in the entry's own
		if orth == nil {
			e.formSource = e.parent.formSource
			orth = headwordOf(e.formSource)
		}
	}
	if orth == nil {
		return
	}
	e.lang = e.taggedLang(orth)
	e.role = roleOf(orth)
	for n := e.node; e.lang == "" && (isEntry(n) || strings.HasPrefix(n.Name, "div") || n.Name == "sense"); n = n.Parent {
		e.lang = e.language(n.Attr("lang"))
	}
	e.headword = e.spelling(orth)
	// Perseus prints the headword with marks of quantity and division, and has it plain in the key.
	key := strings.TrimRight(e.node.Attr("key"), "0123456789")
	if isBetaCode(orth) {
		key = cmp.Or(key, strings.Trim(plainText(orth), punctuation))
		e.headword = decodeBetaCode(lengthMarks.Replace(key))
		e.top.Add(dataview.Transcription, dataview.Value{Text: key, Type: "betacode"})
	}
	e.top.AddText(dataview.Lemma, e.headword)
	if e.node.Name == "entryFree" && !isBetaCode(orth) {
		e.top.Add(dataview.Lemma, dataview.Value{Text: key, Type: dataview.Variant})
	}
}

const punctuation = " ,;:"

func (e *entry) spelling(orth *xmltree.Node) string {
	text := orth.Attr("expand")
	if text == "" {
		text = e.textWithout(orth, func(c *xmltree.Node) bool {
			return c.Name == "lbl" || c.Name == "gramGrp" || c.Name == "pron" || c.Name == "usg"
		})
	}
	if e.parent != nil && e.parent.headword != "" {
		text = strings.NewReplacer("~", e.parent.headword, "_", e.parent.headword).Replace(text)
	}
	return cmp.Or(strings.Trim(text, punctuation), text)
}

func (e *entry) readForm(form *xmltree.Node, d *input.Draft) {
	if isTextOnlyForm(form) {
		e.addOrth(form, d)
	}
	// The pronunciation and grammar of another word form are not those of the headword.
	other := roleOf(form) >= inflected && roleOf(form) > e.role
	for c := range form.Children("") {
		if other && c.Name != "form" && c.Name != "orth" {
			e.out.Skip(c.Name + " of another word form")
			continue
		}
		e.readPart(c, d)
	}
}

func (e *entry) addOrth(orth *xmltree.Node, d *input.Draft) {
	v := dataview.Value{Text: e.spelling(orth), Lang: e.taggedLang(orth)}
	// A hyphen inside a Greek word only shows the part that the next entries share.
	if isBetaCode(orth) && strings.Trim(v.Text, "-") == v.Text {
		v.Text = strings.ReplaceAll(v.Text, "-", "")
	}
	switch r := roleOf(orth); {
	case v.Text == e.headword:
	case r <= variant:
		v.Type = dataview.Variant
		d.Add(dataview.Lemma, v)
	case r == inflected:
		v.Type = dataview.Inflected
		d.Add(dataview.Lemma, v)
	case r == transcribed:
		d.Add(dataview.Transcription, v)
	case r == base:
		d.Add(dataview.Baseform, v)
	case r == phrase:
		d.Add(dataview.Related, v)
	default:
		e.skip(orth.Parent)
	}
}

func (e *entry) addPronunciation(pron *xmltree.Node, d *input.Draft) {
	recording := cmp.Or(pron.Child("media"), pron.Parent.Child("media")).Attr("url")
	d.Add(dataview.Phonetic, dataview.Value{
		Text: strings.Trim(cmp.Or(pron.Attr("expand"), e.text(pron)), " /[]…"),
		Type: strings.ToLower(pron.Attr("notation")),
		Ref:  input.WebURL(recording),
	})
}

func (e *entry) addGrammar(n *xmltree.Node, d *input.Draft) {
	kind := n.Name
	if kind == "gram" {
		kind = cmp.Or(strings.ToLower(n.Attr("type")), "pos")
	}
	text := e.text(n)
	normal := cmp.Or(n.Attr("norm"), n.Attr("value"), n.Attr("expand"), text)
	switch kind {
	case "pos", "partofspeech":
		e.hasPOS = true
		d.AddText(dataview.POS, normal)
		d.AddText(dataview.POS, text)
	case "gen", "gender":
		for tag := range strings.FieldsFuncSeq(normal, func(r rune) bool { return r == ',' || r == '/' }) {
			e.addGender(tag, d)
		}
	case "num", "number":
		d.AddText(dataview.Number, normal)
	case "case":
		d.AddText(dataview.Case, normal)
	default:
		e.skip(n)
	}
}

// addGender handles dictionaries that use one element for a noun's gender and for other parts of speech.
func (e *entry) addGender(tag string, d *input.Draft) {
	_, isGender := upos.Gender(tag)
	if _, isClass := upos.Of(tag); isClass && !isGender {
		e.hasPOS = true
		d.AddText(dataview.POS, tag)
		return
	}
	e.hasGender = e.hasGender || isGender
	d.AddText(dataview.Gender, tag)
}
