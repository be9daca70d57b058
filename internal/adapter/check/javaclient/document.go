package javaclient

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A document is a well-formed reply, or a record that was sent as an escaped string.
type document struct {
	text     string
	root     *xmltree.Node
	problems *xmltree.Violations
	markup   map[int]markup // by the offset of the element that holds it
}

// markup is what an element holds that its node does not show. The client's stream reports these as
// events of their own, which it expects only while it looks for a start tag.
type markup struct {
	cdata   bool
	comment bool // or a processing instruction
	last    int  // the offset of the last of them
}

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)`)

// decode goes by the XML declaration alone, as the client does.
func decode(body []byte) (string, error) {
	if match := declaredEncoding.FindSubmatch(body); match != nil {
		label := strings.ToLower(string(match[1]))
		if _, err := htmlindex.Get(label); err != nil || strings.HasPrefix(label, "utf-16") {
			return "", fmt.Errorf("the reply is not in the encoding %.20q that it declares; declare UTF-8", match[1])
		}
		if label != "utf-8" && label != "utf8" {
			return xmltree.Decode(body, label, new(xmltree.Violations)), nil
		}
	}
	if !utf8.Valid(body) {
		return "", errors.New("the reply is not valid UTF-8; send it in that encoding")
	}
	return string(bytes.TrimPrefix(body, []byte("\ufeff"))), nil
}

// parse returns nil if the text is not well-formed.
func parse(text string, problems *xmltree.Violations) *document {
	d := &document{text: text, problems: problems, markup: map[int]markup{}}
	err := d.scan()
	var flaws xmltree.Violations
	d.root = xmltree.ParseExact(text, &flaws)
	if err == nil && flaws != nil {
		err = errors.New(flaws[0])
	}
	if err == nil && d.root == nil {
		err = errors.New("it has no element")
	}
	if err != nil {
		problems.Addf("the reply is not well-formed XML: %.200v", err)
		return nil
	}
	return d
}

// scan checks the rules of XML that xmltree forgives, and notes the markup.
func (d *document) scan() error {
	decoder := xml.NewDecoder(strings.NewReader(strings.Replace(d.text, `<?xml version="1.1"`, `<?xml version="1.0"`, 1)))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var open []int // the offsets of elements
	for {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := checkToken(token, d.text[offset:decoder.InputOffset()], offset, len(open)); err != nil {
			return err
		}
		if len(open) > 0 {
			d.note(open[len(open)-1], token, offset)
		}
		switch token.(type) {
		case xml.StartElement:
			open = append(open, offset)
		case xml.EndElement:
			open = open[:len(open)-1]
			if len(open) == 0 {
				return checkEpilogue(d.text[decoder.InputOffset():])
			}
		}
	}
}

func (d *document) note(parent int, token xml.Token, offset int) {
	m := d.markup[parent]
	switch token.(type) {
	case xml.Comment, xml.ProcInst:
		m.comment = true
	case xml.CharData:
		if !strings.HasPrefix(d.text[offset:], "<![CDATA[") {
			return
		}
		m.cdata = true
	default:
		return
	}
	m.last = offset
	d.markup[parent] = m
}

// surrogateReference matches half of a UTF-16 pair, which encoding/xml lets through.
var surrogateReference = regexp.MustCompile(`&#(x0*[dD][89a-fA-F][[:xdigit:]]{2}|0*5(529[6-9]|5[3-9]\d\d|6\d{3}|7[0-2]\d\d|73[0-3]\d|734[0-3]));`)

func checkToken(token xml.Token, source string, offset, depth int) error {
	if reference := surrogateReference.FindString(source); reference != "" && !strings.HasPrefix(source, "<!") {
		return fmt.Errorf("%.20s is half of a character; write the character in UTF-8", reference)
	}
	switch t := token.(type) {
	case xml.Directive:
		return errors.New("it has a DOCTYPE; remove that")
	case xml.ProcInst:
		if t.Target == "xml" && offset > 0 {
			return errors.New("the XML declaration is not at the very start")
		}
	case xml.CharData:
		if depth == 0 && !xmltree.IsBlank(string(t)) {
			return fmt.Errorf("it starts with the text %.60q", bytes.TrimSpace(t))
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
	if text = trim(text); text != "" && !strings.HasPrefix(text, "<!--") {
		return fmt.Errorf("%.60q follows its end", text)
	}
	return nil
}

// isSRU2 reports whether a reply is in the namespace of SRU 2.0.
func isSRU2(body []byte) bool {
	var flaws xmltree.Violations
	root := xmltree.Parse(xmltree.Decode(body, "", &flaws), &flaws)
	return root != nil && root.Space == sru2.response
}
