package tei

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// readCitation reads a cit, which TEI uses for translations as well as examples, or the eg of P4.
func (e *entry) readCitation(n *xmltree.Node, d *input.Draft) {
	switch kind := strings.ToLower(n.Attr("type")); {
	case kind == "etymon", kind == "cognate":
		d.AddText(dataview.Etymology, e.text(n))
	case strings.HasPrefix(kind, "trans"), kind == "" && e.isForeign(n):
		for _, quote := range quotes(n) {
			e.addTranslation(quote, d)
		}
		for c := range n.Children("") {
			if c.Name == "def" || c.Name == "cit" {
				e.readPart(c, d)
			}
		}
	default:
		e.addExample(n, d)
	}
}

func hasTranslations(entry *xmltree.Node) bool {
	for cit := range entry.Descendants("cit") {
		if strings.HasPrefix(cit.Attr("type"), "trans") && cit.Parent.Name != "cit" {
			return true
		}
	}
	return false
}

// isForeign reports whether a cit without a type or source is in a different language than the entry.
func (e *entry) isForeign(cit *xmltree.Node) bool {
	lang := e.taggedLang(cmp.Or(cit.Child("quote"), cit))
	return cit.Name == "cit" && cit.Child("bibl") == nil && lang != "" &&
		langcode.ISO3(lang) != langcode.ISO3(cmp.Or(e.lang, e.out.Lang, lang))
}

func quotes(n *xmltree.Node) (found []*xmltree.Node) {
	if n.Name == "q" || n.Name == "quote" || n.Name != "cit" && hasProse(n) {
		return []*xmltree.Node{n}
	}
	for c := range n.Children("") {
		switch c.Name {
		case "quote", "q", "orth", "tr":
			found = append(found, c)
		case "form":
			found = append(found, quotes(c)...)
		}
	}
	if found == nil && hasProse(n) {
		return []*xmltree.Node{n}
	}
	return found
}

func (e *entry) quoted(quote *xmltree.Node) string {
	return e.textWithout(quote, func(c *xmltree.Node) bool {
		return c.Name == "bibl" || c.Name == "cit" || c.Name == "trans" || c.Name == "gramGrp" || c.Name == "gen" || c.Name == "usg"
	})
}

func (e *entry) translation(quote *xmltree.Node) dataview.Value {
	return dataview.Value{Text: e.quoted(quote), Lang: cmp.Or(e.taggedLang(quote), e.target)}
}

func (e *entry) addTranslation(quote *xmltree.Node, d *input.Draft) {
	v := e.translation(quote)
	for _, v.Text = range input.Equivalents(strings.Trim(v.Text, punctuation)) {
		d.Add(dataview.Translation, v)
	}
}

func (e *entry) addExample(n *xmltree.Node, d *input.Draft) {
	var translations []dataview.Value
	for c := range n.Children("") {
		switch {
		case c.Name == "trans", c.Name == "cit" && (strings.HasPrefix(c.Attr("type"), "trans") || c.Attr("type") == "" && e.isForeign(c)):
			for _, quote := range quotes(c) {
				translations = append(translations, e.translation(quote))
			}
		case c.Name == "cit":
			e.addExample(c, d)
		}
	}
	bibl := cmp.Or(n.Child("bibl"), n.Child("quote").Child("bibl"), n.Child("listBibl").Child("bibl"))
	date := cmp.Or(n.Child("date"), bibl.Descendant("date"))
	for _, quote := range quotes(n) {
		d.AddExample(dataview.Value{
			Text:      e.quoted(quote),
			Lang:      e.taggedLang(quote),
			Source:    cmp.Or(e.text(bibl), e.text(n.Child("ref"))),
			SourceRef: sourceURL(n, bibl),
			Date:      cmp.Or(date.Attr("when"), plainText(date)),
		}, translations...)
	}
}

func sourceURL(cit, bibl *xmltree.Node) string {
	for _, candidate := range []string{
		bibl.Descendant("ref").Attr("target"), bibl.Descendant("ptr").Attr("target"), cit.Child("ref").Attr("target"),
		bibl.Attr("source"), bibl.Attr("corresp"), bibl.Attr("n"), cit.Attr("source"),
	} {
		if input.WebURL(candidate) != "" || strings.HasPrefix(candidate, "urn:") {
			return candidate
		}
	}
	return ""
}

// relations holds the prefixes of the values of xr/@type, such as syn, synonym and synonymy.
var relations = map[string]dataview.Field{
	"syn": dataview.Synonym, "ant": dataview.Antonym, "hyper": dataview.Hypernym,
	"hypo": dataview.Hyponym, "mero": dataview.Meronym, "holo": dataview.Holonym,
}

func (e *entry) readCrossReference(xr *xmltree.Node, d *input.Draft) {
	field := dataview.Related
	for start, f := range relations {
		if strings.HasPrefix(strings.ToLower(xr.Attr("type")), start) {
			field = f
		}
	}
	linked := false
	for c := range xr.Descendants("") {
		if c.Name == "ref" || c.Name == "ptr" {
			linked = true
			d.Add(field, e.reference(c))
		}
	}
	if !linked {
		for _, word := range input.Equivalents(e.textWithout(xr, xmltree.Named("lbl", "usg"))) {
			d.AddText(field, word)
		}
	}
}

// reference returns the word that a link names. A ptr has only an ID, which is mostly the headword
// and a number.
func (e *entry) reference(link *xmltree.Node) dataview.Value {
	target := link.Attr("target")
	id := strings.TrimRight(target[strings.LastIndexByte(target, '#')+1:], "0123456789.-_")
	return dataview.Value{Text: cmp.Or(strings.Trim(e.text(link), punctuation), id), Lang: e.taggedLang(link), Ref: input.WebURL(target)}
}

func (e *entry) addLink(link *xmltree.Node, d *input.Draft) {
	switch target := link.Attr("target"); {
	case input.WebURL(target) != "":
		d.Add(dataview.Ref, dataview.Value{Text: target, Type: cmp.Or(link.Attr("type"), "related")})
	case target != "":
		d.Add(dataview.Related, e.reference(link))
	default:
		e.skip(link)
	}
}
