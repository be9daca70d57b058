package ontolex

import (
	"cmp"
	"encoding/xml"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/xmltree"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
	lenient "github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// pushXML gives a document to p as tokens. Its trees are the properties of the outermost
// resources, since one such resource may be a lexicon with all the entries inside it.
func pushXML(d xmltree.Document, p *rdf.XMLParser, out *input.Sink) error {
	t := tokens{parser: p}
	err := d.Read(out, func(n *xmltree.Node) bool {
		t.closeTo(n.Parent)
		if len(t.open) == 0 || len(t.open) == 1 && t.open[0].Name == "RDF" {
			t.start(n)
			return t.err != nil // so that the error can be returned
		}
		return true
	}, func(n *xmltree.Node) error {
		t.tree(n)
		return t.err
	})
	t.closeTo(nil)
	return cmp.Or(t.err, err)
}

type tokens struct {
	parser *rdf.XMLParser
	open   []*xmltree.Node
	err    error
}

func (t *tokens) push(token xml.Token, n *xmltree.Node) { t.err = t.parser.Push(token, n.At.Line) }

func (t *tokens) start(n *xmltree.Node) {
	e := xml.StartElement{Name: xml.Name{Space: n.Space, Local: n.Name}}
	for _, a := range n.Attrs {
		e.Attr = append(e.Attr, xml.Attr{Name: xml.Name{Space: namespace(n, a.Prefix), Local: a.Name}, Value: a.Value})
	}
	t.open = append(t.open, n)
	t.push(e, n)
}

func (t *tokens) closeTo(parent *xmltree.Node) {
	for last := len(t.open) - 1; last >= 0 && t.open[last] != parent; last-- {
		t.push(xml.EndElement{}, t.open[last])
		t.open = t.open[:last]
	}
}

func (t *tokens) tree(n *xmltree.Node) {
	t.start(n)
	for c := n.First; c != nil; c = c.Next {
		if c.IsText() {
			t.push(xml.CharData(c.Data), n)
		} else {
			t.tree(c)
		}
	}
	t.closeTo(n.Parent)
}

// namespace resolves the prefix of an attribute as encoding/xml does, but an unbound one to none.
func namespace(n *xmltree.Node, prefix string) string {
	switch prefix {
	case "", "xmlns":
		return prefix
	case "xml":
		return lenient.Namespace
	}
	for ; n != nil; n = n.Parent {
		for _, a := range n.Attrs {
			if a.Prefix == "xmlns" && a.Name == prefix {
				return a.Value
			}
		}
	}
	return ""
}
