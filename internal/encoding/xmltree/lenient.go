package xmltree

import (
	"fmt"
	"slices"
	"strings"
)

// A document is read as if it ended where it passes one of these limits.
const (
	maxDepth    = 256
	maxBindings = 256
)

// MaxNodes is how many elements, attributes and runs of text [Parse] reads.
const MaxNodes = 1 << 20

// Parse returns the root element of a document, or nil if it has none.
func Parse(text string, violations *Violations) *Node {
	return ParseEnvelope(text, "", MaxNodes, violations)
}

// ParseEnvelope is [Parse] for a document whose elements named payload each hold another document,
// as markup or as escaped text. That one becomes the element's text, with the namespaces that it
// inherits. So no syntax error in one payload can reach another.
func ParseEnvelope(text, payload string, maxNodes int, violations *Violations) *Node {
	p := parser{rest: text, payload: payload, maxNodes: maxNodes, violations: violations}
	return p.parse()
}

func (p *parser) parse() *Node {
	var document Node
	p.open = []frame{{node: &document}}
	for p.rest != "" {
		p.step()
		if p.pastLimit() {
			p.violations.Add("the XML is too large or nests too deeply, and was read only in part")
			break
		}
	}
	for _, f := range p.open[1:] {
		f.node.Truncated = true
		p.violations.Add(ViolationTruncated)
	}
	return document.Child("")
}

func (p *parser) pastLimit() bool {
	return len(p.open) > maxDepth || p.count > p.maxNodes || len(p.bindings) > maxBindings
}

type parser struct {
	rest       string
	payload    string
	exact      bool // see [ParseExact]
	shallow    bool // see [Split]
	violations *Violations
	open       []frame
	bindings   bindings
	maxNodes   int
	count      int
	absent     []string // terminators that the rest is known to lack

	// For [ParseWellFormed].
	deepest     int
	strayEndTag bool // outside the root element

	// Nodes and attributes are allocated many at a time.
	nodes []Node
	attrs []Attr
}

// A frame is an element whose end tag is still to come.
type frame struct {
	node, last *Node
	tag        string
	bindings   int // how many there were before it
}

func (p *parser) step() {
	if p.rest[0] != '<' {
		end := strings.IndexByte(p.rest, '<')
		if end < 0 {
			end = len(p.rest)
		}
		p.add().data = p.text(p.rest[:end])
		p.rest = p.rest[end:]
		return
	}
	switch markup := p.rest[1:]; {
	case markup != "" && isNameStart(markup[0]):
		p.startTag()
	case strings.HasPrefix(markup, "/"):
		p.endTag()
	case strings.HasPrefix(markup, "![CDATA["):
		p.add().data = p.section(p.until(len("<![CDATA["), "]]>"))
	case strings.HasPrefix(markup, "!--"):
		p.until(len("<!--"), "-->")
	case p.exact && strings.HasPrefix(markup, "?"):
		p.until(len("<?"), "?>")
	case strings.HasPrefix(markup, "!"), strings.HasPrefix(markup, "?"):
		p.until(len("<!"), ">")
	default:
		p.violations.Add(`the text has a "<" that is not escaped`)
		p.add().data = "<"
		p.rest = markup
	}
}

// until skips some bytes, and returns what lies between them and the terminator. If there is no
// terminator it skips only those bytes, or for [Split] all the rest.
func (p *parser) until(skip int, terminator string) string {
	p.rest = p.rest[skip:]
	if slices.Contains(p.absent, terminator) {
		return ""
	}
	content, rest, found := strings.Cut(p.rest, terminator)
	if !found {
		p.absent = append(p.absent, terminator)
		if p.shallow {
			p.rest = ""
		}
		return ""
	}
	p.rest = rest
	return content
}

func (p *parser) add() *Node {
	if len(p.nodes) == 0 {
		p.nodes = make([]Node, p.batch())
	}
	n := &p.nodes[0]
	parent := &p.open[len(p.open)-1]
	if parent.last == nil {
		parent.node.First = n
	} else {
		parent.last.Next = n
	}
	n.Parent = parent.node
	parent.last = n
	p.nodes = p.nodes[1:]
	p.count++
	return n
}

func (p *parser) batch() int {
	if p.shallow { // most of the text yields no node
		return min(p.count+8, 128)
	}
	return min(len(p.rest)/64+4, 128)
}

func (p *parser) endTag() {
	tag := strings.TrimSpace(p.until(len("</"), ">"))
	p.strayEndTag = p.strayEndTag || len(p.open) == 1
	for i := len(p.open) - 1; i > 0; i-- {
		if p.open[i].tag == tag {
			p.closeFrom(i)
			return
		}
		p.count++
		if tag != "" {
			p.violations.Add("start and end tags do not match")
		}
	}
}

func (p *parser) closeFrom(depth int) {
	p.bindings = p.bindings[:p.open[depth].bindings]
	p.open = p.open[:depth]
}

// readPayload reads everything up to the end tag as one text.
func (p *parser) readPayload(tag string) {
	content, _, found := strings.Cut(p.rest, "</"+tag)
	p.rest = p.rest[len(content):]
	if !found {
		return
	}
	content = strings.TrimSpace(content)
	if inner, ok := strings.CutPrefix(content, "<![CDATA["); ok {
		content = strings.ReplaceAll(strings.TrimSuffix(inner, "]]>"), "]]><![CDATA[", "")
	}
	for range 2 {
		if !strings.Contains(content, "<") && strings.HasPrefix(strings.TrimPrefix(content, "\ufeff"), "&") {
			content = unescape(content, nil)
		}
	}
	p.add().data = p.inherit(content)
}

// inherit declares the namespaces in scope on the root of a document. They come before its own
// declarations, which therefore win.
func (p *parser) inherit(document string) string {
	for at := range len(document) - 1 {
		if document[at] != '<' || !isNameStart(document[at+1]) {
			continue
		}
		at += 1 + nameLength(document[at+1:])
		declarations := make([]byte, 0, 256)
		for _, b := range p.bindings {
			if len(declarations) < 4096 {
				declarations = AppendDeclaration(declarations, b.prefix, b.space)
			}
		}
		p.count += len(declarations) / 64 // or many small payloads would each grow by all the declarations
		return document[:at] + string(declarations) + document[at:]
	}
	return document
}

const maxViolations = 30

// ViolationTruncated is recorded for a document that ends before its root element does.
const ViolationTruncated = "the XML is truncated"

// Violations are the ways in which a document departs from its specification, as messages for people.
type Violations []string

// Add records each violation, unless it is a duplicate or the list is full.
func (f *Violations) Add(violations ...string) {
	for _, violation := range violations {
		if len(*f) < maxViolations && !slices.Contains(*f, violation) {
			*f = append(*f, violation)
		}
	}
}

// Addf is like Add. The format should bound what it quotes from the document, as %.40q does.
func (f *Violations) Addf(format string, args ...any) {
	if len(*f) < maxViolations {
		f.Add(fmt.Sprintf(format, args...))
	}
}
