package cmdi

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/encoding/xsd"
)

// The limits of a profile. Named types can make a small XSD describe a huge or endless tree.
const (
	maxDeclarations = 500_000 // with each named type counted wherever it is used
	maxNesting      = 300
	maxChildren     = 2000     // of one component
	maxExpandedSize = 64 << 20 // bytes of paths and texts, and nodes of the XSD, counted in the same way
)

// ParseProfile reads the XSD of a profile, of either version. It follows no import.
func ParseProfile(source []byte) (*Profile, error) {
	schema, err := tree.ReadXML(source)
	if err != nil {
		return nil, err
	}
	top := schema.Child("element")
	if schema.Name != "schema" || top == nil {
		return nil, errors.New("the document is not the XSD of a CMDI profile: it declares no element")
	}
	x := xsdReader{types: map[string]*tree.Node{}, vocabularies: map[*tree.Node]map[string]Term{}}
	for _, c := range schema.Children {
		if c.Name == "complexType" || c.Name == "simpleType" {
			x.types[c.Value("@name")] = c
		}
	}
	header := schema.Child("annotation").Child("appinfo").Child("header")
	p := &Profile{
		ID:          cmp.Or(profileID(header.Value("id")), profileID(schema.Value("@targetnamespace"))),
		Description: strings.Clone(header.Value("description")),
		Status:      strings.Clone(header.Value("status")),
		Successor:   profileID(header.Value("successor")),
		Version:     V12,
		Schema:      sync.OnceValues(func() (*xsd.Schema, error) { return xsd.Compile(source) }),
	}
	if top.Value("@name") == "CMD" { // the envelope is inside the XSD
		p.Version = V11
		top = payloadDeclaration(top)
	}
	if top == nil {
		return nil, errors.New("the XSD describes the CMDI envelope, not a profile: it declares nothing within Components")
	}
	p.Root = x.element(top, nil, 0)
	if x.err != nil {
		return nil, x.err
	}
	p.Name = cmp.Or(strings.Clone(header.Value("name")), p.Root.Name)
	return p, nil
}

func payloadDeclaration(envelope *tree.Node) *tree.Node {
	for _, part := range envelope.Child("complextype").Child("sequence").Elements() {
		if part.Value("@name") == "Components" {
			return part.Child("complextype").Child("sequence").Child("element")
		}
	}
	return nil
}

// An xsdReader copies each string that it keeps, so that the XSD's text can be freed.
type xsdReader struct {
	types               map[string]*tree.Node
	vocabularies        map[*tree.Node]map[string]Term // by restriction
	count, expandedSize int
	err                 error
}

func (x *xsdReader) element(declaration *tree.Node, parent *Element, depth int) *Element {
	e := &Element{
		Name:          strings.Clone(declaration.Value("@name")),
		Concept:       conceptIn(declaration),
		ConceptLink:   strings.Clone(declaration.Value("@conceptlink", "@datcat")),
		Required:      declaration.Value("@minoccurs") != "0",
		Documentation: strings.Join(strings.Fields(strings.Clone(documentation(declaration))), " "),
		Parent:        parent,
	}
	if declaration.Name == "attribute" {
		e.Name = "@" + e.Name
		e.Required = declaration.Value("@use") == "required"
	}
	e.Path = "/CMD/Components/" + e.Name
	if parent != nil {
		e.Path = parent.Path + "/" + e.Name
	}
	e.Label = cmp.Or(strings.Clone(declaration.Value("@label")), label(e))
	x.expandedSize += len(e.Path) + len(e.Label) + len(e.Documentation) + len(e.ConceptLink) + len(declaration.Child("annotation").Elements())
	x.content(declaration, e, depth)
	return e
}

// content adds to e what is declared within n, and in the type that n names.
func (x *xsdReader) content(n *tree.Node, e *Element, depth int) {
	x.count++
	if x.count > maxDeclarations || depth > maxNesting {
		x.err = fmt.Errorf("the profile exceeds the limit of %d declarations or %d levels; check whether a type contains itself", maxDeclarations, maxNesting)
	}
	x.expandedSize += len(n.Children)
	if x.expandedSize > maxExpandedSize || e.Parent != nil && len(e.Parent.Children) >= maxChildren {
		x.err = fmt.Errorf("the profile exceeds the limit of %d MiB with its types expanded, or of %d elements in a component; split it", maxExpandedSize>>20, maxChildren)
	}
	if x.err != nil {
		return
	}
	if named := x.types[localName(n.Value("@type", "@base"))]; named != nil {
		x.content(named, e, depth+1)
	}
	e.IsComponent = e.IsComponent || n.Name == "complexType" && !n.Has("simplecontent")
	if n.Name == "restriction" && n.Has("enumeration") {
		e.Vocabulary = x.vocabulary(n)
		return
	}
	for _, c := range n.Children {
		switch {
		case x.err != nil:
			return
		case c.IsAttribute() || c.Name == "annotation":
		case c.Name != "element" && c.Name != "attribute":
			x.content(c, e, depth+1)
		case c.Name == "attribute" && localName(c.Value("@name", "@ref")) == "ComponentId":
			e.ComponentID = strings.Clone(c.Value("@fixed"))
		case c.Has("@name") && !isRefAttribute(c):
			e.Children = append(e.Children, x.element(c, e, depth+1))
		}
	}
}

// isRefAttribute is true of the attribute that CMDI 1.1 declares on every component.
func isRefAttribute(n *tree.Node) bool {
	return n.Name == "attribute" && n.Value("@name") == "ref" && strings.HasSuffix(n.Value("@type"), "IDREFS")
}

func (x *xsdReader) vocabulary(restriction *tree.Node) map[string]Term {
	terms, known := x.vocabularies[restriction]
	if !known {
		terms = map[string]Term{}
		for _, c := range restriction.Children {
			if c.Name == "enumeration" {
				terms[strings.Clone(c.Value("@value"))] = Term{conceptIn(c), strings.Clone(c.Value("@label"))}
			}
		}
		x.vocabularies[restriction] = terms
	}
	return terms
}

func conceptIn(declaration *tree.Node) Concept {
	return ConceptOf(declaration.Value("@conceptlink", "@datcat"))
}

func localName(qualified string) string { return qualified[strings.IndexByte(qualified, ':')+1:] }

func documentation(declaration *tree.Node) string {
	text := declaration.Value("@documentation")
	for _, c := range declaration.Child("annotation").Elements() {
		if c.Name == "documentation" && (text == "" || strings.HasPrefix(c.Lang, "en")) {
			text = c.Text
		}
	}
	return text
}

// label returns the name of e in words. If that is one short word and the documentation only completes
// it, as in "Date of publication", it returns the documentation. Most documentation is advice to
// cataloguers, and not suitable as a label.
func label(e *Element) string {
	words := tree.Label(e.Name)
	doc := strings.TrimPrefix(strings.TrimSuffix(e.Documentation, "."), "The ")
	if len(words) <= 4 && len(doc) >= len(words) && len(doc) <= 30 && strings.EqualFold(doc[:len(words)], words) && !strings.ContainsAny(doc, ".,:;(?") {
		return words + doc[len(words):]
	}
	return words
}
