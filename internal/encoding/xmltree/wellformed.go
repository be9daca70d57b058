package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// ParseWellFormed is [Parse] for a document that is rejected unless it is well-formed and within the
// limits of [source]. It also returns the text that the offsets refer to, which is [WithoutDTD].
func ParseWellFormed(text string) (root *Node, parsed string, err error) {
	text, err = WithoutDTD(text)
	if err != nil {
		return nil, "", err
	}
	var violations Violations
	p := parser{rest: text, maxNodes: MaxNodes, violations: &violations}
	root = p.parse()
	// A strict pass takes several times as long as the lenient one, so it is made only in case of doubt.
	if violations != nil || p.strayEndTag || p.deepest > source.MaxDepth || !isOnlyContent(root) ||
		isUnclosed(text, "<!--", "-->") || isUnclosed(text, "<![CDATA[", "]]>") {
		if err := check(text, xml.HTMLEntity); err != nil {
			return nil, "", err
		}
	}
	if root == nil || root.Truncated || p.pastLimit() || len(slices.Collect(root.Parent.Children(""))) > 1 {
		return nil, "", source.At(text, len(text)).Errorf("the XML has too many parts or namespace declarations; split it")
	}
	return root, text, nil
}

// isOnlyContent reports whether there is a root element with nothing but white space beside it.
func isOnlyContent(root *Node) bool {
	if root == nil {
		return false
	}
	for n := range root.Parent.Nodes() {
		if n != root && (n.Name != "" || n.Value() != "") {
			return false
		}
	}
	return true
}

// isUnclosed first searches without the "<", at each of which a search would pause.
func isUnclosed(text, start, end string) bool {
	return strings.Contains(text, start[1:]) && strings.LastIndex(text, start) > strings.LastIndex(text, end)
}

var xmlDeclaration = regexp.MustCompile(`^<\?xml\s`)

// CheckTolerated returns the first syntax error that [ParseWellFormed] has tolerated in the text that
// it returned, but for which other parsers reject the document.
func CheckTolerated(text string) error {
	if text[0] != '<' && xmlDeclaration.MatchString(strings.TrimSpace(text)) {
		return source.At(text, 0).Errorf("the XML declaration is not at the very start; remove the space before it")
	}
	if hasOtherEntity(text) || hasHyphensInComment(text) || strings.Count(text, "]]>") != strings.Count(text, "![CDATA[") {
		return check(text, nil)
	}
	return nil
}

func hasOtherEntity(text string) bool {
	for {
		_, after, found := strings.Cut(text, "&")
		if !found {
			return false
		}
		name, _, _ := strings.Cut(after[:min(len(after), len("apos;"))], ";")
		if !strings.HasPrefix(name, "#") && !slices.Contains([]string{"amp", "lt", "gt", "quot", "apos"}, name) {
			return true
		}
		text = after
	}
}

func hasHyphensInComment(text string) bool {
	for {
		_, comment, found := strings.Cut(text, "!--")
		if !found {
			return false
		}
		_, text, _ = strings.Cut(comment, "--")
		if !strings.HasPrefix(text, ">") {
			return true
		}
	}
}

// check returns the first reason why text is not well-formed, or is past a limit.
func check(text string, entities map[string]string) error {
	var parts, roots int
	for token, err := range Tokens(text, entities) {
		switch t := token.Token.(type) {
		case xml.StartElement:
			parts += 1 + len(t.Attr)
			if token.Depth == 0 {
				roots++
			} else if token.Depth >= source.MaxDepth {
				err = source.ErrTooDeep
			}
		case xml.CharData:
			parts++
			if token.Depth == 0 && strings.TrimSpace(string(t)) != "" {
				err = errors.New("there is text outside the root element; remove it")
			}
		}
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
			err = errors.New("the XML is truncated; fetch or save it again")
		case isSyntax:
			err = errors.New("the XML is not well-formed: " + syntax.Msg)
		case roots > 1:
			err = errors.New("there is a second root element; give each record a file of its own")
		case parts > source.MaxParts:
			err = source.ErrTooManyParts
		}
		if err != nil {
			return source.At(text, token.End).Wrap(err)
		}
	}
	if roots == 0 {
		return source.At(text, len(text)).Errorf("the document has no XML element")
	}
	return nil
}

// A Token is a piece of markup or text, with its position.
type Token struct {
	xml.Token
	Start, End int // offsets
	Depth      int // the number of elements that are open before it
	Parent     int // the offset of the innermost of them
}

// Tokens yields the tokens of a document in UTF-8, up to and with the first syntax error. It serves
// checks of what a tree does not show. Entities are those that are known besides the five of XML.
func Tokens(text string, entities map[string]string) iter.Seq2[Token, error] {
	return func(yield func(Token, error) bool) {
		decoder := newDecoder(asVersion10(text))
		decoder.Entity = entities
		open := []int{0}
		for {
			start := int(decoder.InputOffset())
			token, err := decoder.Token()
			depth := len(open) - 1
			if errors.Is(err, io.EOF) || !yield(Token{token, start, int(decoder.InputOffset()), depth, open[depth]}, err) || err != nil {
				return
			}
			switch token.(type) {
			case xml.StartElement:
				open = append(open, start)
			case xml.EndElement:
				open = open[:depth]
			}
		}
	}
}
