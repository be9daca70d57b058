package javaclient

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An element notes the problems that are met in reading it. A missing one has a nil node and
// causes no further problems, so that calls can be chained.
type element struct {
	node *xmltree.Node
	doc  *document
}

func (e element) exists() bool { return e.node != nil }

// problem continues a sentence that starts with the element's name.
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
		e.problem("holds a CDATA section; escape the text instead")
	}
	return e
}

// noMarkup is for an element in which the client fails on, or loses text at, any [markup].
func (e element) noMarkup() element {
	if e.markup().comment {
		e.problem("holds a comment or processing instruction; remove it")
	}
	return e.noCDATA()
}

// noTrailingMarkup is for an element in which the client looks for the end tag straight after the last part.
func (e element) noTrailingMarkup() element {
	var last *xmltree.Node
	for child := range e.node.Children("") {
		last = child
	}
	e.noMarkupAfter(last)
	return e
}

// noMarkupAfter takes nil for the element's start.
func (e element) noMarkupAfter(child *xmltree.Node) {
	if child == nil || e.markup().last > child.Offset(e.doc.text) {
		e.noMarkup()
	}
}

// skip is for an element in a record that the client passes over. It cannot pass over [markup].
func (e element) skip() {
	for child := range e.noMarkup().node.Children("") {
		element{child, e.doc}.skip()
	}
}

// text reads an element that may hold nothing else.
func (e element) text() string {
	if child := e.noMarkup().node.Child(""); child != nil {
		e.problem("holds <%.40s>, but may hold only text", child.Name)
	}
	return trim(e.node.Text())
}

func (e element) requiredText() string {
	text := e.text()
	if text == "" {
		e.problem("is empty; give it a value")
	}
	return text
}

func (e element) enumText(allowed ...string) string {
	text := e.text()
	if !slices.Contains(allowed, text) {
		e.problem("says %.40q; use %s", text, strings.Join(allowed, " or "))
	}
	return text
}

// number returns -1 if there is none.
func (e element) number() int {
	n, err := strconv.ParseInt(e.text(), 10, 32)
	if err != nil {
		e.problem("says %.40q; give a whole number below 2^31", e.node.Value())
		return -1
	}
	return int(n)
}

// all returns the children that have a name in the element's own namespace, wherever they stand.
func (e element) all(name string) (children []element) {
	for child := range e.node.Children(name) {
		if child.Space() == e.node.Space() {
			children = append(children, element{child, e.doc})
		}
	}
	return children
}

// A sequence is the content of an element, of which the client takes each part in its turn or never.
type sequence struct {
	parent element
	space  string          // that the parts must have
	rest   []*xmltree.Node // elements, and text that is not blank
	last   *xmltree.Node   // the part that was taken last
	lost   bool            // a required part was missing, which explains what follows
}

// content expects parts in the element's own namespace.
func (e element) content() *sequence {
	if !e.exists() {
		return &sequence{lost: true}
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

// optional takes the next part if it has one of some names.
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
	case next.exists() || s.lost:
		return next
	case len(s.rest) == 0:
		s.parent.problem("lacks <%s>", name)
	case s.rest[0].Name == name:
		s.parent.problem("has <%s> in the namespace %.80q; use %q", name, s.rest[0].Space(), s.space)
	default:
		s.parent.problem("has %s where <%s> must come", describe(s.rest[0]), name)
	}
	s.lost = true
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

// skipRest is for the end of an element in a record, where the client passes over what it does not know.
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

// end is for where the client allows nothing more.
func (s *sequence) end() {
	if len(s.rest) == 0 || s.lost {
		return
	}
	place := "at its start"
	if s.last != nil {
		place = "after " + describe(s.last)
	}
	s.parent.problem("has %s %s, where the client does not expect it; check its order and namespace, or remove it", describe(s.rest[0]), place)
}

func describe(n *xmltree.Node) string {
	if n.Name == "" {
		return "the text " + strconv.Quote(shorten(n.Value()))
	}
	return "<" + shorten(n.Name) + ">"
}

func shorten(text string) string {
	runes := []rune(text)
	return string(runes[:min(len(runes), 40)])
}
