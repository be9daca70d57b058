package xsd

import (
	_ "embed" // for the schemas that profiles import
	"fmt"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	schemaSpace   = "http://www.w3.org/2001/XMLSchema"
	envelopeSpace = "http://www.clarin.eu/cmd/1"
)

var (
	//go:embed imports/envelope.xsd
	envelopeSchema string
	//go:embed imports/xml.xsd
	xmlSchema string

	imports = map[string]string{envelopeSpace: envelopeSchema, xmltree.Namespace: xmlSchema}
)

// Compile reads an XSD. What it does not know is no error, but is listed by [Schema.Unknown].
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
		if c.err == nil && !c.schema.opaque {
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

// A compiler goes on after an error with a stand-in for what is missing, and returns the first.
type compiler struct {
	schema   *Schema
	loaded   map[string]bool // by namespace
	globals  map[symbol]node
	order    []node                // of the globals
	compiled map[*xmltree.Node]any // nil while a definition is being compiled
	pending  []func()              // the types of elements wait here, so that they may be recursive
	patterns map[string]*pattern
	depth    int
	parts    int
	err      error
}

// A symbol is a name among those of one kind: "type", or else the construct that defines it.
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

// unknown notes a construct that is not judged, and returns the note.
func (c *compiler) unknown(n node, what string) string {
	if len(c.schema.unknown) == MaxErrors {
		return what + " is not supported"
	}
	note := fmt.Sprintf("%s, in line %d of the schema, is not supported", what, n.file.lines.Of(n.Node))
	c.schema.unknown = append(c.schema.unknown, note)
	return note
}

// spend counts parts against the limit, and reports whether compiling may go on.
func (c *compiler) spend(n node, parts int) bool {
	c.parts += parts
	if c.parts > maxParts {
		c.fail(n, "written out, the schema has more than the limit of %d parts; simplify its types and patterns", maxParts)
	}
	return c.err == nil
}

// load notes what a schema and its imports define.
func (c *compiler) load(text string) {
	s := &schemaFile{lines: xmltree.Lines{Text: text}}
	root := node{file: s}.enter(xmltree.ParseExact(text, new(xmltree.Violations)))
	if root.Name != "schema" || root.Space() != schemaSpace {
		c.fail(root, "this is not an XSD; expected <schema> %s", inSpace(schemaSpace))
		return
	}
	s.target = root.get("targetNamespace")
	s.qualifiedElements = root.get("elementFormDefault") == "qualified"
	s.qualifiedAttributes = root.get("attributeFormDefault") == "qualified"
	c.loaded[s.target] = true
	if c.foreign(root) != "" {
		c.schema.opaque = true
		return
	}
	for n := range root.parts() {
		if n.Name == "import" {
			c.include(n)
			continue
		}
		key := symbol{n.Name, name{s.target, n.get("name")}}
		if strings.HasSuffix(n.Name, "Type") {
			key.kind, c.schema.typeNames[key.local] = "type", true
		}
		if _, taken := c.globals[key]; taken || key.local == "" {
			c.fail(n, "the name %s is empty or defined twice; give each definition a name of its own", quote(key.local))
		}
		c.globals[key] = n
		c.order = append(c.order, n)
	}
}

func (c *compiler) include(n node) {
	switch space := n.get("namespace"); {
	case c.loaded[space]:
	case imports[space] != "":
		c.load(imports[space])
	default:
		c.unknown(n, "the import of "+quote(space))
		c.schema.opaque = true
	}
}

func (c *compiler) define(n node) {
	switch key := (name{n.file.target, n.get("name")}); n.Name {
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

// once compiles a definition the first time that it is asked for.
func once[T any](c *compiler, n node, compile func(node) *T) *T {
	result, seen := c.compiled[n.Node]
	switch {
	case result != nil:
		return result.(*T)
	case seen:
		c.fail(n, "%s is defined by way of itself; break the circle", quote(n.get("name")))
	case c.depth == maxDerivation:
		c.fail(n, "definitions build on each other more than the limit of %d times; flatten them", maxDerivation)
	}
	if !c.spend(n, 1) {
		return new(T)
	}
	c.compiled[n.Node] = nil
	c.depth++
	t := compile(n)
	c.depth--
	c.compiled[n.Node] = t
	return t
}

// resolve reads a name that may have a prefix.
func (c *compiler) resolve(n node, qualified string) name {
	prefix, local, found := strings.Cut(qualified, ":")
	if !found {
		prefix, local = "", prefix
	}
	space, bound := n.namespace(prefix)
	if !bound {
		c.fail(n, "the prefix of %s is bound to no namespace; declare it", quote(qualified))
	}
	return name{space, local}
}

// global finds the definition that n refers to.
func (c *compiler) global(n node, kind, qualified string) (node, bool) {
	definition, found := c.globals[symbol{kind, c.resolve(n, qualified)}]
	if !found {
		c.fail(n, "the %s %s is not defined; define or import it", kind, quote(qualified))
	}
	return definition, found
}

// localName returns the name that a declaration within a type declares.
func (c *compiler) localName(n node, qualified bool) name {
	declared := name{local: n.get("name")}
	if !isNCName(declared.local) { // a registered profile has one; nothing will match it
		c.warn(n, "found the name %s; expected %s", quote(declared.local), builtins["NCName"].expected)
	}
	if form := n.get("form"); form == "qualified" || form == "" && qualified {
		declared.space = n.file.target
	}
	return declared
}
