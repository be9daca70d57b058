package javaclient

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A document is a well-formed response, or a record that was sent as an escaped string.
type document struct {
	text     string
	root     *xmltree.Node
	problems *xmltree.Violations
	markup   map[int]markup // by the offset of the element that holds it
}

// markup describes the parts of an element that its node does not show. The client's stream reports
// them as separate events, which it expects only while it looks for a start tag.
type markup struct {
	cdata   bool
	comment bool // or a processing instruction
	last    int  // the offset of the last of them
}

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)`)

// decode uses only the XML declaration, as the client does.
func decode(body []byte) (string, error) {
	if match := declaredEncoding.FindSubmatch(body); match != nil {
		label := strings.ToLower(string(match[1]))
		if _, err := htmlindex.Get(label); err != nil || strings.HasPrefix(label, "utf-16") {
			return "", fmt.Errorf("the response is not in the encoding %.20q that it declares; declare UTF-8", match[1])
		}
		if label != "utf-8" && label != "utf8" {
			return xmltree.Decode(body, label, new(xmltree.Violations)), nil
		}
	}
	if !utf8.Valid(body) {
		return "", errors.New("the response is not valid UTF-8; send it in that encoding")
	}
	return string(bytes.TrimPrefix(body, []byte("\ufeff"))), nil
}

func parse(text string, problems *xmltree.Violations) *document {
	d := &document{text: text, problems: problems, markup: map[int]markup{}}
	err := d.scan()
	var violations xmltree.Violations
	d.root = xmltree.ParseExact(text, &violations)
	if err == nil && violations != nil {
		err = errors.New(violations[0])
	}
	if err == nil && d.root == nil {
		err = errors.New("the document has no root element")
	}
	if err != nil {
		problems.Addf("the response is not well-formed XML: %.200v", err)
		return nil
	}
	return d
}

// scan checks the XML rules that xmltree does not enforce, and records the markup.
func (d *document) scan() error {
	for token, err := range xmltree.Tokens(d.text, nil) {
		if err != nil {
			return err
		}
		if err := checkToken(token, d.text[token.Start:token.End]); err != nil {
			return err
		}
		if _, ends := token.Token.(xml.EndElement); ends && token.Depth == 1 {
			return checkEpilogue(d.text[token.End:])
		}
		if token.Depth > 0 {
			d.recordMarkup(token)
		}
	}
	return nil
}

func (d *document) recordMarkup(token xmltree.Token) {
	m := d.markup[token.Parent]
	switch source := d.text[token.Start:token.End]; {
	case strings.HasPrefix(source, "<![CDATA["):
		m.cdata = true
	case strings.HasPrefix(source, "<!--"), strings.HasPrefix(source, "<?"):
		m.comment = true
	default:
		return
	}
	m.last = token.Start
	d.markup[token.Parent] = m
}

// surrogateReference matches half of a UTF-16 surrogate pair, which encoding/xml accepts.
var surrogateReference = regexp.MustCompile(`&#(x0*[dD][89a-fA-F][[:xdigit:]]{2}|0*5(529[6-9]|5[3-9]\d\d|6\d{3}|7[0-2]\d\d|73[0-3]\d|734[0-3]));`)

func checkToken(token xmltree.Token, source string) error {
	if reference := surrogateReference.FindString(source); reference != "" && !strings.HasPrefix(source, "<!") {
		return fmt.Errorf("%.20s is half of a UTF-16 surrogate pair; write the character in UTF-8", reference)
	}
	switch t := token.Token.(type) {
	case xml.Directive:
		return errors.New("the document has a DOCTYPE; remove it")
	case xml.ProcInst:
		if t.Target == "xml" && token.Start > 0 {
			return errors.New("the XML declaration is not at the very start")
		}
	case xml.CharData:
		if token.Depth == 0 && !xmltree.IsBlank(string(t)) {
			return fmt.Errorf("the document starts with the text %.60q", bytes.TrimSpace(t))
		}
	case xml.StartElement:
		seen := map[xml.Name]bool{}
		for _, a := range t.Attr {
			if seen[a.Name] {
				return fmt.Errorf("<%.40s> has the attribute %.40s twice", t.Name.Local, a.Name.Local)
			}
			if a.Name.Space == "xmlns" && a.Value == "" {
				return fmt.Errorf("the prefix %.40s is bound to an empty namespace", a.Name.Local)
			}
			seen[a.Name] = true
		}
	}
	return nil
}

func checkEpilogue(text string) error {
	text = trim(text)
	if text != "" && !strings.HasPrefix(text, "<!--") {
		return fmt.Errorf("%.60q follows the root element", text)
	}
	return nil
}

func isSRU2(body []byte) bool {
	var violations xmltree.Violations
	return xmltree.Parse(xmltree.Decode(body, "", &violations), &violations).Space() == sru2.response
}
