package rdf

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// attributes are those of an element of RDF/XML. An absent one is nil, as an empty one has a meaning.
type attributes struct {
	base, lang                                       string // inherited
	id, nodeID, about, resource, parseType, datatype *string
	properties                                       []xmltree.Attr
}

// isReserved reports whether name belongs to the current or an earlier RDF/XML syntax, and so cannot be a class or property.
func isReserved(name string) bool {
	local, ok := strings.CutPrefix(name, NS)
	return ok && slices.Contains([]string{
		"RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "aboutEach", "aboutEachPrefix", "bagID",
	}, local)
}

func (p *xmlParser) attributes(attrs []xmltree.Attr, parent *element) attributes {
	all := attributes{base: parent.base, lang: parent.lang}
	for _, a := range attrs {
		if !hasNamespace(a) {
			a.Space = ""
		}
		// Early documents wrote these without a prefix, and the grammar still allows it.
		if a.Space == "" && slices.Contains([]string{"ID", "about", "resource", "parseType", "type"}, a.Name) {
			a.Space = NS
		}
		switch name := p.checkNamespace(a.Space) + a.Name; name {
		case xmltree.Namespace + "base":
			all.base = p.checkNamespace(resolve(parent.base, a.Value))
		case xmltree.Namespace + "lang":
			all.lang = a.Value
		case NS + "ID":
			all.id = p.xmlName(a)
		case NS + "nodeID":
			all.nodeID = p.xmlName(a)
		case NS + "about":
			all.about = new(a.Value)
		case NS + "resource":
			all.resource = new(a.Value)
		case NS + "parseType":
			all.parseType = new(a.Value)
		case NS + "datatype":
			all.datatype = new(a.Value)
		default:
			switch {
			case a.Space == xmltree.Namespace, a.Space == xmltree.Declaration, strings.HasPrefix(strings.ToLower(name), "xml"):
			case a.Space == "", isReserved(name), name == NS+"li", name == NS+"Description":
				p.warn("the attribute %s is not part of RDF/XML and is skipped; give it a namespace of its own", a.Name)
			default:
				all.properties = append(all.properties, a)
			}
		}
	}
	return all
}

func (p *xmlParser) xmlName(a xmltree.Attr) *string {
	if !isXMLName(a.Value) {
		p.warn("rdf:%s=%.40q is not an XML name; start it with a letter, and use no spaces or colons", a.Name, a.Value)
		if strings.HasPrefix(a.Value, "-") {
			return new(" " + a.Value) // distinct from the labels of [producer.newBlank]
		}
	}
	return &a.Value
}

func hasNamespace(a xmltree.Attr) bool {
	return a.Space != "" && !strings.HasPrefix(a.Space, xmltree.Unbound)
}

func countPresent(values ...*string) int {
	return len(slices.DeleteFunc(values, func(v *string) bool { return v == nil }))
}

// describesObject reports whether the attributes of a property make its object a resource.
func (a *attributes) describesObject() bool {
	return a.resource != nil || a.nodeID != nil || len(a.properties) > 0
}

// named returns the resource with this IRI, or else the blank node that e stands for.
func (p *xmlParser) named(e *element, ref *string) Term {
	switch {
	case ref != nil:
		return iri(resolve(e.base, *ref))
	case e.nodeID != nil:
		return Term{Kind: Blank, Value: *e.nodeID}
	}
	return p.newBlank()
}

// identified returns the resource that the rdf:ID of e introduces.
func (p *xmlParser) identified(e *element) Term {
	name := resolve(e.base, "#"+*e.id)
	if p.ids[name] {
		p.warn("rdf:ID=%.40q is used twice, so both are one resource; give each its own", *e.id)
	}
	p.ids[name] = true
	return iri(name)
}

func (p *xmlParser) emitAttributes(e *element, subject Term) {
	for _, a := range e.properties {
		if predicate := a.Space + a.Name; predicate == Type {
			p.emitTriple(subject, predicate, iri(resolve(e.base, a.Value)))
		} else {
			p.emitTriple(subject, predicate, Term{Kind: Literal, Value: a.Value, Lang: e.lang})
		}
	}
}
