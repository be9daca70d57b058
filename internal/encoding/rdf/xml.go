package rdf

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// ReadXML calls emit with each triple of an RDF/XML document, until that returns an error.
// Which entities and encodings are known is up to d.
func ReadXML(d *xml.Decoder, opts Options, emit func(Triple) error) error {
	p := NewXMLParser(opts, emit)
	for {
		line, _ := d.InputPos()
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return &SyntaxError{syntax.Line, "the XML is not well-formed: " + syntax.Msg}
		}
		if err == nil {
			err = p.Push(token, line)
		}
		if err != nil {
			return err
		}
	}
}

// An XMLParser reads RDF/XML from the tokens of any XML parser.
type XMLParser struct {
	producer
	open []*element
	ids  map[string]bool // each rdf:ID so far
}

// What an element is in the grammar says what its children are.
type production int

const (
	nodeList        production = iota // the document, and rdf:RDF
	node                              // a node element, or a property of parseType Resource
	property                          // holds text, one node, or nothing
	collection                        // a property of parseType Collection
	literalProperty                   // a property of any other parseType
	markup                            // an element within that
	ignored                           // after a flaw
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

// NewXMLParser returns a parser that calls emit with each triple.
func NewXMLParser(opts Options, emit func(Triple) error) *XMLParser {
	return &XMLParser{
		producer: producer{Options: opts, emit: emit},
		open:     []*element{{attributes: attributes{base: opts.Base}}},
		ids:      map[string]bool{},
	}
}

// Push takes the next token, as [xml.Decoder.Token] gives them: balanced, and with namespaces in
// the place of prefixes.
func (p *XMLParser) Push(token xml.Token, line int) error {
	if p.err != nil {
		return p.err
	}
	p.line = line
	current := p.open[len(p.open)-1]
	switch t := token.(type) {
	case xml.StartElement:
		p.checkDepth(len(p.open))
		p.open = append(p.open, p.start(t, current))
	case xml.CharData:
		p.text(t, current)
	case xml.EndElement:
		p.open = p.open[:len(p.open)-1]
		p.end(current, p.open[len(p.open)-1])
	}
	return p.err
}

func (p *XMLParser) start(t xml.StartElement, parent *element) *element {
	e := &element{name: p.checkNamespace(t.Name.Space) + t.Name.Local, space: t.Name.Space}
	switch parent.production {
	case ignored:
		e.production = ignored
		return e
	case literalProperty, markup:
		e.production, e.literal = markup, parent.literal
		startMarkup(t, parent)
		p.checkSize(len(e.literal.Bytes))
		return e
	}
	e.attributes = p.attributes(t.Attr, parent)
	switch {
	case e.name == NS+"RDF" && len(p.open) == 1:
	case e.space == "":
		p.flaw("<%s> is in no namespace, and is left out; give it a prefix", t.Name.Local)
		e.production = ignored
	case parent.production == node:
		p.startProperty(e, parent)
	default:
		p.startNode(e, parent)
	}
	return e
}

func (p *XMLParser) startNode(e, parent *element) {
	e.production = node
	if isReserved(e.name) || e.name == NS+"li" {
		p.fail("rdf:%s cannot describe a resource; use rdf:Description", e.name[len(NS):])
	}
	if e.resource != nil || e.parseType != nil || e.datatype != nil {
		p.flaw("an element that describes a resource takes no rdf:resource, rdf:parseType or rdf:datatype; name it with rdf:about")
	}
	switch {
	case given(e.id, e.nodeID, e.about) > 1:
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
			p.flaw("<%s> holds several resources; repeat it for each", parent.name)
		}
		parent.object = e.subject
		p.stateProperty(parent, p.open[len(p.open)-2], e.subject)
	}
	if e.name != NS+"Description" {
		p.state(e.subject, NS+"type", iri(e.name))
	}
	p.stateAttributes(e, e.subject)
}

func (p *XMLParser) startProperty(e, parent *element) {
	if isReserved(e.name) || e.name == NS+"Description" {
		p.flaw("rdf:%s stands where a property is expected, and is left out; put a property around it", e.name[len(NS):])
		e.production = ignored
		return
	}
	if e.name == NS+"li" {
		parent.members++
		e.name = NS + "_" + strconv.Itoa(parent.members)
	}
	if e.about != nil {
		p.flaw("a property takes no rdf:about; refer to a resource with rdf:resource")
	}
	if e.parseType == nil {
		e.production = property
		return
	}
	if e.describesObject() || e.datatype != nil {
		p.flaw("a property with rdf:parseType takes no other attribute than rdf:ID; remove the others")
	}
	switch *e.parseType {
	case "Resource":
		e.production, e.subject = node, p.newBlank()
		p.stateProperty(e, parent, e.subject)
	case "Collection":
		e.production = collection
	default:
		e.production, e.literal, e.space = literalProperty, new(xmltree.Writer), ""
	}
}

func (p *XMLParser) text(text xml.CharData, e *element) {
	switch e.production {
	case ignored:
	case literalProperty, markup:
		e.literal.Text(string(text))
		p.checkSize(len(e.literal.Bytes))
	case property:
		e.text = append(e.text, text...)
		p.checkSize(len(e.text))
	default:
		p.refuseText(text)
	}
}

func (p *XMLParser) refuseText(text []byte) {
	if stray := strings.Trim(string(text), " \t\r\n\uFEFF"); stray != "" {
		p.flaw("the text %.40q is the value of no property, and is left out; put it in one", stray)
	}
}

func (p *XMLParser) end(e, parent *element) {
	switch e.production {
	case markup:
		e.literal.End()
	case literalProperty:
		p.stateProperty(e, parent, typed(string(e.literal.Bytes), NS+"XMLLiteral"))
	case collection:
		p.stateProperty(e, parent, e.items.end(&p.producer))
	case property:
		p.endProperty(e, parent)
	}
}

func (p *XMLParser) endProperty(e, parent *element) {
	hasContent := e.object.Kind != 0 || strings.Trim(string(e.text), " \t\r\n") != ""
	if e.describesObject() && hasContent {
		p.flaw("<%s> has content, so its attributes are left out; move them to the resource that they describe", e.name)
	}
	switch {
	case e.object.Kind != 0:
		p.refuseText(e.text)
	case e.describesObject() && !hasContent:
		if given(e.resource, e.nodeID) > 1 {
			p.fail("a property has only one of rdf:resource and rdf:nodeID; remove the other")
		}
		object := p.named(e, e.resource)
		p.stateProperty(e, parent, object)
		p.stateAttributes(e, object)
	case e.datatype != nil:
		p.stateProperty(e, parent, typed(string(e.text), resolve(e.base, *e.datatype)))
	default:
		p.stateProperty(e, parent, Term{Kind: Literal, Value: string(e.text), Lang: e.lang})
	}
}

// stateProperty also reifies the statement, if the property has an rdf:ID.
func (p *XMLParser) stateProperty(e, parent *element, object Term) {
	p.state(parent.subject, e.name, object)
	if e.id != nil {
		statement := p.identified(e)
		p.state(statement, NS+"type", iri(NS+"Statement"))
		p.state(statement, NS+"subject", parent.subject)
		p.state(statement, NS+"predicate", iri(e.name))
		p.state(statement, NS+"object", object)
	}
}

// startMarkup writes a tag of an XML literal. Names keep their namespaces, but not their prefixes.
func startMarkup(t xml.StartElement, parent *element) {
	var attrs []string
	for i, a := range t.Attr {
		switch prefix := "n" + strconv.Itoa(i); {
		case a.Name.Space == "xmlns", a.Name == xml.Name{Local: "xmlns"}:
		case a.Name.Space == "":
			attrs = append(attrs, a.Name.Local, a.Value)
		case a.Name.Space == xmltree.Namespace:
			attrs = append(attrs, "xml:"+a.Name.Local, a.Value)
		default:
			attrs = append(attrs, "xmlns:"+prefix, a.Name.Space, prefix+":"+a.Name.Local, a.Value)
		}
	}
	if t.Name.Space != parent.space {
		attrs = append(attrs, "xmlns", t.Name.Space)
	}
	parent.literal.Start(t.Name.Local, attrs...)
}
