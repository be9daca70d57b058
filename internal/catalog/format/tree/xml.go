package tree

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// SchemaInstance is the namespace of xsi:type and xsi:schemaLocation.
const SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance"

// ReadXML is [Decode] and then [ParseXML].
func ReadXML(document []byte) (*Node, error) {
	text, err := Decode(document)
	if err != nil {
		return nil, err
	}
	return ParseXML(text)
}

// ParseXML returns the root element of a document. It fetches nothing.
func ParseXML(text string) (*Node, error) {
	d, err := ParseDocument(text)
	if err != nil {
		return nil, err
	}
	return d.Root, nil
}

// ParseDocument is [ParseXML] for those who need to know where the elements stand.
func ParseDocument(text string) (*Document, error) {
	text, err := WithoutDTD(text)
	if err != nil {
		return nil, err
	}
	// The lenient parser is several times as fast as the strict one, which is asked only if there is
	// doubt.
	var flaws xmltree.Violations
	parsed := wrapperStart + text + wrapperEnd
	wrapper := xmltree.Parse(parsed, &flaws)
	var b builder
	document := b.element(wrapper, nil, 0)
	if len(flaws) > 0 || b.tooDeep || len(document.Children) != 1 || document.Text != "" || leftOpen(text, "<!--", "-->") || leftOpen(text, "<![CDATA[", "]]>") {
		if err := checkXML(text); err != nil {
			return nil, err
		}
	}
	if wrapper.CutOff || len(document.Children) != 1 {
		return nil, errorAt(text, len(text), "the XML has too many parts or namespace declarations; split it")
	}
	root := document.Children[0]
	root.Parent = nil
	return &Document{root, parsed}, nil
}

// leftOpen first searches without the "<", at each of which a search would pause.
func leftOpen(text, start, end string) bool {
	return strings.Contains(text, start[1:]) && strings.LastIndex(text, start) > strings.LastIndex(text, end)
}

// NewDecoder returns a strict decoder for text that [Decode] has returned.
func NewDecoder(text string) *xml.Decoder {
	d := xml.NewDecoder(strings.NewReader(strings.Replace(text, `<?xml version="1.1"`, `<?xml version="1.0"`, 1)))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	d.Entity = xml.HTMLEntity
	return d
}

// checkXML returns the first reason why text is not well-formed, or is past a limit.
func checkXML(text string) error {
	d := NewDecoder(text)
	var depth, nodes, roots int
	for {
		token, err := d.Token()
		var fault string
		switch t := token.(type) {
		case xml.StartElement:
			if depth == 0 {
				roots++
			}
			depth, nodes = depth+1, nodes+1+len(t.Attr)
		case xml.EndElement:
			depth--
		case xml.CharData:
			if nodes++; depth == 0 && strings.TrimSpace(string(t)) != "" {
				fault = "there is text outside the root element; remove it"
			}
		}
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case errors.Is(err, io.EOF) && roots == 1:
			return nil
		case errors.Is(err, io.EOF):
			fault = "there is no XML element"
		case isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
			fault = "the XML is cut off; fetch or save it again"
		case isSyntax:
			fault = "the XML is not well-formed: " + syntax.Msg
		case err != nil:
			fault = err.Error()
		case roots > 1:
			fault = "there is a second root element; give each record a file of its own"
		case depth > MaxDepth:
			fault = tooDeep
		case nodes > MaxNodes:
			fault = tooMany
		}
		if fault != "" {
			return errorAt(text, int(d.InputOffset()), fault)
		}
	}
}
