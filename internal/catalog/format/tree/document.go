package tree

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A document is parsed within a wrapper, so that what stands beside its root shows too.
const wrapperStart, wrapperEnd = "<_>", "</_>"

// A Document is XML whose elements know where they stand.
type Document struct {
	Root *Node
	// Parsed is the text that each [Node.XML] is from. It has the lines of the source.
	Parsed string
}

// Text returns the source in UTF-8, and without its DTD.
func (d *Document) Text() string { return d.Parsed[len(wrapperStart) : len(d.Parsed)-len(wrapperEnd)] }

// Offset returns where an element starts in [Document.Text].
func (d *Document) Offset(x *xmltree.Node) int { return x.Offset(d.Parsed) - len(wrapperStart) }

var xmlDeclaration = regexp.MustCompile(`^<\?xml\s`)

// Slip returns the first fault that the parser has let through, but for which a strict one refuses the document.
func (d *Document) Slip() error {
	text := d.Text()
	if rest := strings.TrimSpace(text); text[0] != '<' && xmlDeclaration.MatchString(rest) {
		return errorAt(text, 0, "the XML declaration is not at the very start; remove the space before it")
	}
	if !hasOtherEntity(text) && !hasHyphensInComment(text) && strings.Count(text, "]]>") == strings.Count(text, "![CDATA[") {
		return nil
	}
	decoder := NewDecoder(text)
	for decoder.Entity = nil; ; {
		_, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return &SyntaxError{syntax.Line, "the XML is not well-formed: " + syntax.Msg}
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func hasOtherEntity(text string) bool {
	for {
		var found bool
		if _, text, found = strings.Cut(text, "&"); !found {
			return false
		}
		switch name, _, _ := strings.Cut(text[:min(len(text), len("apos;"))], ";"); name {
		case "amp", "lt", "gt", "quot", "apos":
		default:
			if !strings.HasPrefix(name, "#") {
				return true
			}
		}
	}
}

func hasHyphensInComment(text string) bool {
	for {
		_, comment, found := strings.Cut(text, "!--")
		if !found {
			return false
		}
		if _, text, _ = strings.Cut(comment, "--"); !strings.HasPrefix(text, ">") {
			return true
		}
	}
}
