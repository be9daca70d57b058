package rdf

import (
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// ReadXML calls emit with each triple of an RDF/XML document, until that returns an error.
func ReadXML(d xmltree.Document, opts Options, emit func(Triple) error) error {
	return d.Walk(opts.Warnings, &xmlParser{
		producer: producer{Options: opts, emit: emit},
		open:     []*element{{attributes: attributes{base: opts.Base}}},
		ids:      map[string]bool{},
	})
}

// An xmlParser is the [xmltree.Handler] for the grammar of RDF/XML.
type xmlParser struct {
	producer
	open []*element
	ids  map[string]bool // each rdf:ID so far
}

// A production is an element's role in the grammar, which determines that of its children.
type production int

const (
	nodeList        production = iota // the document, and rdf:RDF
	node                              // a node element, or a property of parseType Resource
	property                          // holds text, one node, or nothing
	collection                        // a property of parseType Collection
	literalProperty                   // a property of any other parseType
	markup                            // an element within that
	ignored                           // after a syntax error
)

type element struct {
	production
	attributes
	name    string // its IRI
	space   string
	subject Term // of the properties in it
	members int  // the rdf:li so far
	object  Term
	items   list
	text    []byte
	literal *xmltree.Writer
}

func (p *xmlParser) Start(n *xmltree.Node) error {
	p.line = n.Position().Line
	p.open = append(p.open, p.start(n, p.open[len(p.open)-1]))
	return p.err
}

func (p *xmlParser) Text(parent *xmltree.Node, text string) error {
	p.line = max(parent.Position().Line, 1)
	p.text(text, p.open[len(p.open)-1])
	return p.err
}

func (p *xmlParser) End(n *xmltree.Node) error {
	p.line = n.Position().Line
	last := len(p.open) - 1
	p.end(p.open[last], p.open[last-1])
	p.open = p.open[:last]
	return p.err
}

func (p *xmlParser) start(n *xmltree.Node, parent *element) *element {
	e := &element{name: p.checkNamespace(n.Space()) + n.Name, space: n.Space()}
	switch parent.production {
	case ignored:
		e.production = ignored
		return e
	case literalProperty, markup:
		e.production = markup
		e.literal = parent.literal
		startMarkup(n, parent)
		p.checkSize(len(e.literal.Bytes))
		return e
	}
	e.attributes = p.attributes(n.Attrs, parent)
	switch {
	case e.name == NS+"RDF" && len(p.open) == 1:
	case e.space == "":
		p.warn("<%s> has no namespace and is skipped; give it a prefix", n.Name)
		e.production = ignored
	case parent.production == node:
		p.startProperty(e, parent)
	default:
		p.startNode(e, parent)
	}
	return e
}

func (p *xmlParser) startNode(e, parent *element) {
	e.production = node
	if isReserved(e.name) || e.name == NS+"li" {
		p.fail("rdf:%s cannot describe a resource; use rdf:Description", e.name[len(NS):])
	}
	if e.resource != nil || e.parseType != nil || e.datatype != nil {
		p.warn("an element that describes a resource takes no rdf:resource, rdf:parseType or rdf:datatype; name it with rdf:about")
	}
	switch {
	case countPresent(e.id, e.nodeID, e.about) > 1:
		p.fail("a resource has only one of rdf:about, rdf:ID and rdf:nodeID; remove the others")
	case e.id != nil:
		e.subject = p.identified(e)
	default:
		e.subject = p.named(e, e.about)
	}
	switch parent.production {
	case collection:
		parent.items.add(&p.producer, e.subject)
	case property:
		if parent.object.Kind != 0 {
			p.warn("<%s> contains several resources; repeat it for each", parent.name)
		}
		parent.object = e.subject
		p.emitProperty(parent, p.open[len(p.open)-2], e.subject)
	}
	if e.name != NS+"Description" {
		p.emitTriple(e.subject, Type, iri(e.name))
	}
	p.emitAttributes(e, e.subject)
}

func (p *xmlParser) startProperty(e, parent *element) {
	if isReserved(e.name) || e.name == NS+"Description" {
		p.warn("rdf:%s is skipped because a property is expected here; enclose it in a property element", e.name[len(NS):])
		e.production = ignored
		return
	}
	if e.name == NS+"li" {
		parent.members++
		e.name = NS + "_" + strconv.Itoa(parent.members)
	}
	if e.about != nil {
		p.warn("a property takes no rdf:about; refer to a resource with rdf:resource")
	}
	if e.parseType == nil {
		e.production = property
		return
	}
	if e.describesObject() || e.datatype != nil {
		p.warn("a property with rdf:parseType takes no other attribute than rdf:ID; remove the others")
	}
	switch *e.parseType {
	case "Resource":
		e.production = node
		e.subject = p.newBlank()
		p.emitProperty(e, parent, e.subject)
	case "Collection":
		e.production = collection
	default:
		e.production = literalProperty
		e.literal = new(xmltree.Writer)
		e.space = ""
	}
}

func (p *xmlParser) text(text string, e *element) {
	switch e.production {
	case ignored:
	case literalProperty, markup:
		e.literal.Text(text)
		p.checkSize(len(e.literal.Bytes))
	case property:
		e.text = append(e.text, text...)
		p.checkSize(len(e.text))
	default:
		p.rejectText(text)
	}
}

func (p *xmlParser) rejectText(text string) {
	if stray := strings.Trim(text, " \t\r\n\uFEFF"); stray != "" {
		p.warn("the text %.40q is outside any property and is skipped; enclose it in a property element", stray)
	}
}

func (p *xmlParser) end(e, parent *element) {
	switch e.production {
	case markup:
		e.literal.End()
	case literalProperty:
		p.emitProperty(e, parent, typed(string(e.literal.Bytes), NS+"XMLLiteral"))
	case collection:
		p.emitProperty(e, parent, e.items.end(&p.producer))
	case property:
		p.endProperty(e, parent)
	}
}

func (p *xmlParser) endProperty(e, parent *element) {
	hasContent := e.object.Kind != 0 || strings.Trim(string(e.text), " \t\r\n") != ""
	if e.describesObject() && hasContent {
		p.warn("<%s> has content, so its attributes are skipped; move them to the resource that they describe", e.name)
	}
	switch {
	case e.object.Kind != 0:
		p.rejectText(string(e.text))
	case e.describesObject() && !hasContent:
		if countPresent(e.resource, e.nodeID) > 1 {
			p.fail("a property has only one of rdf:resource and rdf:nodeID; remove the other")
		}
		object := p.named(e, e.resource)
		p.emitProperty(e, parent, object)
		p.emitAttributes(e, object)
	case e.datatype != nil:
		p.emitProperty(e, parent, typed(string(e.text), resolve(e.base, *e.datatype)))
	default:
		p.emitProperty(e, parent, Term{Kind: Literal, Value: string(e.text), Lang: e.lang})
	}
}

// emitProperty also reifies the statement, if the property has an rdf:ID.
func (p *xmlParser) emitProperty(e, parent *element, object Term) {
	p.emitTriple(parent.subject, e.name, object)
	if e.id != nil {
		statement := p.identified(e)
		p.emitTriple(statement, Type, iri(NS+"Statement"))
		p.emitTriple(statement, NS+"subject", parent.subject)
		p.emitTriple(statement, NS+"predicate", iri(e.name))
		p.emitTriple(statement, NS+"object", object)
	}
}

// startMarkup writes a tag of an XML literal. Names keep their namespaces, but not their prefixes.
func startMarkup(n *xmltree.Node, parent *element) {
	var attrs []string
	for i, a := range n.Attrs {
		switch prefix := "n" + strconv.Itoa(i); {
		case a.Space == xmltree.Declaration:
		case !hasNamespace(a):
			attrs = append(attrs, a.Name, a.Value)
		case a.Space == xmltree.Namespace:
			attrs = append(attrs, "xml:"+a.Name, a.Value)
		default:
			attrs = append(attrs, "xmlns:"+prefix, a.Space, prefix+":"+a.Name, a.Value)
		}
	}
	if n.Space() != parent.space {
		attrs = append(attrs, "xmlns", n.Space())
	}
	parent.literal.Start(n.Name, attrs...)
}
