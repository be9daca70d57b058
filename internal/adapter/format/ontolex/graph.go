package ontolex

import (
	"iter"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A view reads a graph with the prefixed names of [vocabularies].
type view struct {
	short  map[string]string
	budget int // edges that may still be followed; below zero, no more are yielded
}

func (v *view) name(iri string) string {
	name, known := v.short[iri]
	if !known {
		name = shorten(iri)
		v.short[iri] = name
	}
	return name
}

func (v *view) named(edges iter.Seq2[string, rdf.Node]) iter.Seq2[string, rdf.Node] {
	return func(yield func(string, rdf.Node) bool) {
		for predicate, other := range edges {
			v.budget--
			if v.budget < 0 || !yield(v.name(predicate), other) {
				return
			}
		}
	}
}

func (v *view) from(n rdf.Node) iter.Seq2[string, rdf.Node] { return v.named(n.Out()) }
func (v *view) to(n rdf.Node) iter.Seq2[string, rdf.Node]   { return v.named(n.In()) }

func matching(edges iter.Seq2[string, rdf.Node], matches func(string) bool) (nodes []rdf.Node) {
	for name, other := range edges {
		if matches(name) {
			nodes = append(nodes, other)
		}
	}
	return nodes
}

func equalTo(wanted string) func(string) bool {
	return func(name string) bool { return name == wanted }
}

func memberOf(wanted map[string]bool) func(string) bool {
	return func(name string) bool { return wanted[name] }
}

func (v *view) first(n rdf.Node, properties ...string) rdf.Node {
	for _, property := range properties {
		for name, object := range v.from(n) {
			if name == property {
				return object
			}
		}
	}
	return rdf.Node{}
}

func (v *view) hasClass(n rdf.Node, matches func(string) bool) bool {
	for name, class := range v.from(n) {
		if name == "rdf:type" && matches(v.name(class.Term().Value)) {
			return true
		}
	}
	return false
}

func exists(n rdf.Node) bool    { return n != rdf.Node{} }
func isLiteral(n rdf.Node) bool { return n.Term().Kind == rdf.Literal }

func literal(n rdf.Node) dataview.Value {
	t := n.Term()
	if t.Datatype == rdf.NS+"XMLLiteral" || t.Datatype == rdf.NS+"HTML" {
		t.Value = xmltree.Parse("<text>"+t.Value+"</text>", new(xmltree.Violations)).Text()
	}
	return dataview.Value{Text: t.Value, Lang: t.Lang}
}

// texts returns a literal, or the literals that a resource such as a form or an example stands for.
func (v *view) texts(n rdf.Node) (values []dataview.Value) {
	if isLiteral(n) {
		return []dataview.Value{literal(n)}
	}
	for _, properties := range []map[string]bool{textProperties, nameProperties} {
		for _, object := range matching(v.from(n), memberOf(properties)) {
			if !isLiteral(object) {
				object = v.first(object, "skosxl:literalForm")
			}
			if value := literal(object); strings.TrimSpace(value.Text) != "" {
				values = append(values, value)
			}
		}
		if values != nil {
			break
		}
	}
	return values
}

func (v *view) label(n rdf.Node) string {
	if texts := preferLanguage("en", v.texts(n)); len(texts) > 0 {
		return texts[0].Text
	}
	if t := n.Term(); t.Kind == rdf.IRI {
		return t.Value
	}
	return ""
}

// language returns the language that n states, as a code or as an IRI that ends in one.
func (v *view) language(n rdf.Node) string {
	return langcode.Tag(localName(v.first(n, "ontolex:language", "dc:language").Term().Value))
}

func inLanguage(v dataview.Value, lang string) bool {
	return v.Lang == "" || langcode.Covers(lang, v.Lang) || langcode.Covers(v.Lang, lang)
}

func preferLanguage(lang string, values []dataview.Value) (kept []dataview.Value) {
	for _, v := range values {
		if inLanguage(v, lang) {
			kept = append(kept, v)
		}
	}
	if kept == nil {
		return values
	}
	return kept
}
