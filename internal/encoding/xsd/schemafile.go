package xsd

import (
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

type schemaFile struct {
	lines                                  xmltree.Lines
	target                                 string
	qualifiedElements, qualifiedAttributes bool
}

// A node is an element of a schema. Its Node is nil where there is none.
type node struct {
	*xmltree.Node
	file     *schemaFile
	bindings *binding
}

// A binding is a namespace declaration, with those that were in scope before it.
type binding struct {
	prefix, space string
	outer         *binding
}

func (n node) enter(x *xmltree.Node) node {
	n.Node = x
	for _, a := range x.Attrs {
		if a.Space == xmltree.Declaration {
			n.bindings = &binding{a.Name, strings.Clone(a.Value), n.bindings}
		}
	}
	return n
}

// parts yields the children of n that have one of these names, or else all but annotations.
func (n node) parts(names ...string) iter.Seq[node] {
	return func(yield func(node) bool) {
		for x := range n.Children("") {
			if (slices.Contains(names, x.Name) || names == nil && x.Name != "annotation") && !yield(n.enter(x)) {
				return
			}
		}
	}
}

func (n node) part(names ...string) (node, bool) {
	for p := range n.parts(names...) {
		return p, true
	}
	return node{}, false
}

// rawAttr returns a copy of an attribute's value, so that the schema's text can be freed.
func (n node) rawAttr(attribute string) (string, bool) {
	for _, a := range n.Attrs {
		if a.Name == attribute && a.Space == "" {
			return strings.Clone(a.Value), true
		}
	}
	return "", false
}

func (n node) attr(attribute string) string {
	value, _ := n.rawAttr(attribute)
	return trim(value)
}

func (n node) flag(attribute string) bool { return isTrue(n.attr(attribute)) }

func (n node) namespace(prefix string) (string, bool) {
	for b := n.bindings; b != nil; b = b.outer {
		if b.prefix == prefix {
			return b.space, true
		}
	}
	if prefix == "xml" {
		return xmltree.Namespace, true
	}
	return "", prefix == ""
}

// grammar has the attributes and the children that are supported in each construct.
var grammar = func() map[string]rule {
	const (
		attributes = " attribute attributeGroup anyAttribute"
		occurs     = " minOccurs maxOccurs"
		particles  = "element sequence choice any"
		facets     = " enumeration pattern whiteSpace length minLength maxLength totalDigits fractionDigits" +
			" minInclusive minExclusive maxInclusive maxExclusive"
	)
	rules := map[string]rule{}
	for _, r := range [][3]string{
		{"schema", "targetNamespace elementFormDefault attributeFormDefault version blockDefault finalDefault",
			"import element attribute attributeGroup complexType simpleType notation"},
		{"element", "name ref type form default fixed nillable abstract block final" + occurs, "complexType simpleType key keyref unique"},
		{"attribute", "name ref type form default fixed use", "simpleType"},
		{"attributeGroup", "name ref", attributes},
		{"complexType", "name mixed block final", "simpleContent sequence choice" + attributes},
		{"simpleContent", "", "extension restriction"},
		{"extension", "base", attributes},
		{"sequence choice", occurs, particles},
		{"any", "namespace processContents" + occurs, ""},
		{"anyAttribute", "namespace processContents", ""},
		{"simpleType", "name final", "restriction list union"},
		{"restriction", "base", "simpleType" + facets + attributes},
		{"list", "itemType", "simpleType"},
		{"union", "memberTypes", "simpleType"},
		{"key unique keyref", "name refer", "selector field"},
	} {
		for construct := range strings.FieldsSeq(r[0]) {
			rules[construct] = rule{strings.Fields(r[1] + " id"), strings.Fields(r[2] + " annotation")}
		}
	}
	return rules
}()

type rule struct{ attributes, children []string }

// findUnsupported returns a message if n has an unsupported attribute or child, and otherwise "".
func (c *compiler) findUnsupported(n node) string {
	r := grammar[n.Name]
	for _, a := range n.Attrs {
		if a.Space == "" && !slices.Contains(r.attributes, a.Name) && (a.Name != "abstract" || isTrue(a.Value)) {
			return c.unsupported(n, "the attribute "+truncate(a.Name)+" of "+tag(n.Name))
		}
	}
	for x := range n.Children("") {
		if x.Space() != schemaNamespace || !slices.Contains(r.children, x.Name) {
			return c.unsupported(n.enter(x), tag(x.Name)+" in "+tag(n.Name))
		}
	}
	return ""
}
