package javaclient

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An element records the problems that are found while it is read. A missing element has a nil node
// and causes no further problems, so that calls can be chained.
type element struct {
	node *xmltree.Node
	doc  *document
}

func (e element) exists() bool { return e.node != nil }

func (e element) problem(format string, args ...any) {
	if e.exists() {
		e.doc.problems.Addf("<%.40s> "+format, append([]any{e.node.Name}, args...)...)
	}
}

func (e element) attrIn(space, name string) string {
	if e.exists() {
		for _, a := range e.node.Attrs {
			if a.Space == space && a.Name == name {
				return trim(a.Value)
			}
		}
	}
	return ""
}

// trim keeps spaces beyond ASCII, as Java does.
func trim(text string) string { return strings.Trim(text, " \t\r\n") }

func (e element) attr(name string) string { return e.attrIn("", name) }

func (e element) requiredAttr(name string) string {
	value := e.attr(name)
	if value == "" {
		e.problem("needs the attribute %s", name)
	}
	return value
}

// enumAttr allows the attribute to be missing.
func (e element) enumAttr(name string, allowed ...string) {
	if value := e.attr(name); value != "" && !slices.Contains(allowed, value) {
		e.problem("has %s=%.40q; use %s", name, value, strings.Join(allowed, " or "))
	}
}

func (e element) uriAttr(name string) {
	if value := e.attr(name); !xmltree.IsURI(value) {
		e.problem("has %s=%.80q, which is not a valid URI; percent-encode it", name, value)
	}
}

func (e element) markup() markup {
	if !e.exists() {
		return markup{}
	}
	return e.doc.markup[e.node.Offset(e.doc.text)]
}

func (e element) noCDATA() element {
	if e.markup().cdata {
		e.problem("contains a CDATA section; escape the text instead")
	}
	return e
}

// noMarkup is for an element in which any [markup] makes the client fail or lose text.
func (e element) noMarkup() element {
	if e.markup().comment {
		e.problem("contains a comment or processing instruction; remove it")
	}
	return e.noCDATA()
}

// noTrailingMarkup is for an element whose end tag the client expects directly after the last child.
func (e element) noTrailingMarkup() element {
	var last *xmltree.Node
	for child := range e.node.Children("") {
		last = child
	}
	e.noMarkupAfter(last)
	return e
}

// noMarkupAfter checks the whole element if child is nil.
func (e element) noMarkupAfter(child *xmltree.Node) {
	if child == nil || e.markup().last > child.Offset(e.doc.text) {
		e.noMarkup()
	}
}

// skip is for an element in a record that the client skips. It cannot skip [markup].
func (e element) skip() {
	for child := range e.noMarkup().node.Children("") {
		element{child, e.doc}.skip()
	}
}

func (e element) text() string {
	if child := e.noMarkup().node.Child(""); child != nil {
		e.problem("contains <%.40s>, but may contain only text", child.Name)
	}
	return trim(e.node.Text())
}

func (e element) requiredText() string { return e.nonEmpty(e.text()) }

func (e element) nonEmpty(text string) string {
	if text == "" {
		e.problem("is empty; give it a value")
	}
	return text
}

func (e element) enumText(allowed ...string) string {
	text := e.text()
	if !slices.Contains(allowed, text) {
		e.problem("contains %.40q; use %s", text, strings.Join(allowed, " or "))
	}
	return text
}

// number returns -1 if the element is missing or invalid.
func (e element) number() int {
	n, err := strconv.ParseInt(e.text(), 10, 32)
	if err != nil {
		e.problem("contains %.40q; use an integer below 2^31", e.node.Value())
		return -1
	}
	return int(n)
}

func (e element) all(name string) (children []element) {
	for child := range e.node.Children(name) {
		if child.Space() == e.node.Space() {
			children = append(children, element{child, e.doc})
		}
	}
	return children
}

// A sequence is the content of an element, which the client reads strictly in order.
type sequence struct {
	parent    element
	space     string          // the namespace that the parts must have
	rest      []*xmltree.Node // elements, and text that is not blank
	last      *xmltree.Node   // the part that was taken last
	outOfSync bool            // a required part was missing, so later problems are only its consequences
}

func (e element) content() *sequence {
	if !e.exists() {
		return &sequence{outOfSync: true}
	}
	return e.contentIn(e.node.Space())
}

func (e element) contentIn(space string) *sequence {
	s := &sequence{parent: e, space: space}
	for n := range e.node.Nodes() {
		if n.Name != "" || !xmltree.IsBlank(n.Text()) {
			s.rest = append(s.rest, n)
		}
	}
	return s
}

func (s *sequence) optional(names ...string) element {
	if len(s.rest) == 0 || s.rest[0].Space() != s.space || !slices.Contains(names, s.rest[0].Name) {
		return element{}
	}
	next := element{s.rest[0], s.parent.doc}
	s.rest = s.rest[1:]
	s.last = next.node
	return next
}

func (s *sequence) required(name string) element {
	next := s.optional(name)
	switch {
	case next.exists() || s.outOfSync:
		return next
	case len(s.rest) == 0:
		s.parent.problem("lacks <%s>", name)
	case s.rest[0].Name == name:
		s.parent.problem("has <%s> in the namespace %.80q; use %q", name, s.rest[0].Space(), s.space)
	default:
		s.parent.problem("has %s where <%s> is expected", describe(s.rest[0]), name)
	}
	s.outOfSync = true
	return next
}

func (s *sequence) zeroOrMore(names ...string) iter.Seq[element] {
	return func(yield func(element) bool) {
		for next := s.optional(names...); next.exists() && yield(next); {
			next = s.optional(names...)
		}
	}
}

func (s *sequence) oneOrMore(name string) iter.Seq[element] {
	return func(yield func(element) bool) {
		if first := s.required(name); first.exists() && yield(first) {
			s.zeroOrMore(name)(yield)
		}
	}
}

// skipRest is for the end of an element in a record, where the client skips unknown content.
func (s *sequence) skipRest() {
	if len(s.rest) > 0 {
		s.parent.noMarkupAfter(s.last)
	}
	for _, n := range s.rest {
		if n.Name != "" {
			element{n, s.parent.doc}.skip()
		}
	}
}

// end reports any remaining content, which the client does not accept.
func (s *sequence) end() {
	if len(s.rest) == 0 || s.outOfSync {
		return
	}
	position := "at its start"
	if s.last != nil {
		position = "after " + describe(s.last)
	}
	s.parent.problem("has %s %s, where the client does not expect it; check its order and namespace, or remove it", describe(s.rest[0]), position)
}

func describe(n *xmltree.Node) string {
	if n.Name == "" {
		return fmt.Sprintf("the text %.40q", n.Value())
	}
	return fmt.Sprintf("<%.40s>", n.Name)
}
