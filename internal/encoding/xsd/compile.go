package xsd

import (
	_ "embed" // for the schemas that profiles import
	"fmt"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	schemaNamespace   = "http://www.w3.org/2001/XMLSchema"
	envelopeNamespace = "http://www.clarin.eu/cmd/1"
)

var (
	//go:embed imports/envelope.xsd
	envelopeSchema string
	//go:embed imports/xml.xsd
	xmlSchema string

	imports = map[string]string{envelopeNamespace: envelopeSchema, xmltree.Namespace: xmlSchema}
)

// Compile reads an XSD. Unsupported constructs are not errors, but are listed by [Schema.Unsupported].
func Compile(schema []byte) (*Schema, error) {
	if len(schema) > maxSchemaSize {
		return nil, fmt.Errorf("the schema is larger than the limit of %d MiB; shorten its vocabularies", maxSchemaSize>>20)
	}
	_, text, err := wellFormed(schema)
	if err != nil {
		return nil, err
	}
	c := compiler{
		schema:   &Schema{elements: map[name]*element{}, attributes: map[name]*attribute{}, typeNames: map[string]bool{}},
		loaded:   map[string]bool{},
		globals:  map[symbol]node{},
		compiled: map[*xmltree.Node]any{},
		patterns: map[string]*pattern{},
	}
	c.load(text)
	for _, n := range c.order {
		if c.err == nil && !c.schema.unusable {
			c.define(n)
		}
	}
	for i := 0; i < len(c.pending) && c.err == nil; i++ {
		c.pending[i]()
	}
	if c.err != nil {
		return nil, c.err
	}
	return c.schema, nil
}

// A compiler continues after an error with a placeholder, and returns the first error.
type compiler struct {
	schema   *Schema
	loaded   map[string]bool // by namespace
	globals  map[symbol]node
	order    []node                // of the globals
	compiled map[*xmltree.Node]any // nil while a definition is being compiled
	pending  []func()              // deferred compilation of element types, which may be recursive
	patterns map[string]*pattern
	depth    int
	parts    int
	err      error
}

// A symbol is a name within one symbol space: "type", or else the construct that defines it.
type symbol struct {
	kind string
	name
}

func (c *compiler) fail(n node, format string, args ...any) {
	if c.err == nil {
		c.err = errorAt(&n.file.lines, n.Node, format, args...)
	}
}

func (c *compiler) warn(n node, format string, args ...any) {
	if len(c.schema.warnings) < MaxErrors {
		c.schema.warnings = append(c.schema.warnings, errorAt(&n.file.lines, n.Node, format, args...))
	}
}

// unsupported records a construct that cannot be validated, and returns the message.
func (c *compiler) unsupported(n node, what string) string {
	if len(c.schema.unsupported) == MaxErrors {
		return what + " is not supported"
	}
	note := fmt.Sprintf("%s, in line %d of the schema, is not supported", what, n.file.lines.Of(n.Node))
	c.schema.unsupported = append(c.schema.unsupported, note)
	return note
}

// charge counts parts against the limit, and reports whether compiling may continue.
func (c *compiler) charge(n node, parts int) bool {
	c.parts += parts
	if c.parts > maxParts {
		c.fail(n, "when expanded, the schema has more than the limit of %d parts; simplify its types and patterns", maxParts)
	}
	return c.err == nil
}

func (c *compiler) load(text string) {
	s := &schemaFile{lines: xmltree.Lines{Text: text}}
	root := node{file: s}.enter(xmltree.ParseExact(text, new(xmltree.Violations)))
	if root.Name != "schema" || root.Space() != schemaNamespace {
		c.fail(root, "the document is not an XSD; expected <schema> %s", inNamespace(schemaNamespace))
		return
	}
	s.target = root.attr("targetNamespace")
	s.qualifiedElements = root.attr("elementFormDefault") == "qualified"
	s.qualifiedAttributes = root.attr("attributeFormDefault") == "qualified"
	c.loaded[s.target] = true
	if c.findUnsupported(root) != "" {
		c.schema.unusable = true
		return
	}
	for n := range root.parts() {
		if n.Name == "import" {
			c.include(n)
			continue
		}
		key := symbol{n.Name, name{s.target, n.attr("name")}}
		if strings.HasSuffix(n.Name, "Type") {
			key.kind = "type"
			c.schema.typeNames[key.local] = true
		}
		if _, taken := c.globals[key]; taken || key.local == "" {
			c.fail(n, "the name %s is empty or defined twice; give each definition a name of its own", quote(key.local))
		}
		c.globals[key] = n
		c.order = append(c.order, n)
	}
}

func (c *compiler) include(n node) {
	switch space := n.attr("namespace"); {
	case c.loaded[space]:
	case imports[space] != "":
		c.load(imports[space])
	default:
		c.unsupported(n, "the import of "+quote(space))
		c.schema.unusable = true
	}
}

func (c *compiler) define(n node) {
	switch key := (name{n.file.target, n.attr("name")}); n.Name {
	case "element":
		c.schema.elements[key] = c.globalElement(n)
	case "attribute":
		c.schema.attributes[key] = c.globalAttribute(n)
	case "attributeGroup":
		c.attributeGroup(n)
	case "complexType":
		c.complexType(n)
	case "simpleType":
		c.simpleType(n)
	}
}

// once compiles a definition on first use, and detects cycles.
func once[T any](c *compiler, n node, compile func(node) *T) *T {
	result, seen := c.compiled[n.Node]
	switch {
	case result != nil:
		return result.(*T)
	case seen:
		c.fail(n, "%s is defined in terms of itself; remove the circular reference", quote(n.attr("name")))
	case c.depth == maxDerivation:
		c.fail(n, "definitions are derived from each other more deeply than the limit of %d levels; flatten them", maxDerivation)
	}
	if !c.charge(n, 1) {
		return new(T)
	}
	c.compiled[n.Node] = nil
	c.depth++
	t := compile(n)
	c.depth--
	c.compiled[n.Node] = t
	return t
}

func (c *compiler) resolve(n node, qualified string) name {
	prefix, local, found := strings.Cut(qualified, ":")
	if !found {
		prefix, local = "", prefix
	}
	space, bound := n.namespace(prefix)
	if !bound {
		c.fail(n, "the prefix of %s is not bound to a namespace; declare it", quote(qualified))
	}
	return name{space, local}
}

func (c *compiler) global(n node, kind, qualified string) (node, bool) {
	definition, found := c.globals[symbol{kind, c.resolve(n, qualified)}]
	if !found {
		c.fail(n, "the %s %s is not defined; define or import it", kind, quote(qualified))
	}
	return definition, found
}

// localName returns the name that a declaration within a type declares.
func (c *compiler) localName(n node, qualified bool) name {
	declared := name{local: n.attr("name")}
	if !isNCName(declared.local) { // occurs in a registered profile; no element will match it
		c.warn(n, "found the name %s; expected %s", quote(declared.local), builtins["NCName"].expected)
	}
	if form := n.attr("form"); form == "qualified" || form == "" && qualified {
		declared.space = n.file.target
	}
	return declared
}
