package oai

import (
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An element is a part of a response of which only the start tag has been parsed, so that a syntax
// error in one record does not affect the next.
type element struct {
	*xmltree.Node
	source string // from the start tag on
	offset int    // of the start tag, in the response
}

// rootOf returns the first element of a text, and whether there is one whose start tag is complete.
func rootOf(text string) (element, bool) {
	root := xmltree.Split(text)
	if root == nil {
		return element{}, false
	}
	offset := root.Offset(text)
	return element{root, text[offset:], offset}, strings.Contains(text[offset:], ">")
}

func (e element) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for child := range xmltree.Split(e.source).Children("") {
			if !yield(element{child, child.Text(), e.offset + child.Offset(e.source)}) {
				return
			}
		}
	}
}

// parse is for the small elements of the envelope.
func (e element) parse() *xmltree.Node { return xmltree.Parse(e.source, new(xmltree.Violations)) }

// payload returns the document in e, with those of the namespace declarations in scope that it
// needs. Scope holds the attributes of the ancestors, the innermost first.
func (e element) payload(scope []xmltree.Attr) []byte {
	root := xmltree.Split(e.source).Child("")
	if root == nil {
		return nil
	}
	content := strings.TrimSpace(e.source[root.Offset(e.source):])
	afterName := max(strings.IndexAny(content, " \t\r\n/>"), 0)
	document := append(make([]byte, 0, len(content)+256), content[:afterName]...)
	declared := map[string]bool{}
	for i, a := range slices.Concat(root.Attrs, e.Attrs, scope) {
		if a.Space != xmltree.Declaration || declared[a.Name] {
			continue
		}
		declared[a.Name] = true
		// No payload is meant to be in the envelope's own namespace.
		needed := a.Name != "" && strings.Contains(content, a.Name+":") || a.Name == "" && !strings.Contains(a.Value, "openarchives.org/OAI/")
		if needed && i >= len(root.Attrs) {
			document = xmltree.AppendDeclaration(document, a.Name, a.Value)
		}
	}
	return append(document, content[afterName:]...)
}
