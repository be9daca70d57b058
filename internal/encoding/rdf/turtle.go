package rdf

import (
	"io"
	"strings"
)

// ReadTurtle calls emit with each triple of a Turtle document, until that returns an error.
func ReadTurtle(r io.Reader, opts Options, emit func(Triple) error) error {
	p := turtle{scanner: newScanner(r, opts, emit), prefixes: map[string]string{}}
	for p.skip() != eof {
		p.statement()
	}
	return p.err
}

type turtle struct {
	scanner
	prefixes map[string]string
	depth    int
}

func (p *turtle) statement() {
	switch c := p.peek(); {
	case p.accept('@'):
		p.keepWhile(isLetter)
		p.directive(p.take())
	case c == '[':
		// Brackets that hold properties may be a statement by themselves.
		if subject, empty := p.brackets(); empty || p.skip() != '.' {
			p.properties(subject)
		}
	case c == '<', c == '_', c == '(':
		p.properties(p.object())
	default:
		name, isKeyword := p.name("a subject")
		if isKeyword {
			p.directive(strings.ToLower(name)) // in the manner of SPARQL, without a full stop
			return
		}
		p.properties(iri(name))
	}
	p.skip()
	p.expect('.', "a full stop, semicolon or comma")
}

func (p *turtle) directive(keyword string) {
	p.skip()
	switch keyword {
	case "base":
		p.Base = p.checkNamespace(resolve(p.Base, p.iriRef()))
	case "prefix":
		prefix := p.word()
		p.expect(':', "a prefix with its colon")
		p.skip()
		p.prefixes[prefix] = p.checkNamespace(resolve(p.Base, p.iriRef()))
	default:
		p.fail("%.40q is neither a subject nor a directive; give a name its prefix, or put an IRI in angle brackets", keyword)
	}
}

func (p *turtle) properties(subject Term) {
	for {
		p.skip()
		predicate := p.iri("a predicate", true)
		for more := true; more; more = p.skip() == ',' && p.accept(',') {
			p.emitTriple(subject, predicate, p.object())
		}
		if p.peek() != ';' {
			return
		}
		for p.skip() == ';' {
			p.next()
		}
		if c := p.peek(); c == '.' || c == ']' {
			return
		}
	}
}

func (p *turtle) object() Term {
	switch c := p.skip(); {
	case c == '<':
		return iri(resolve(p.Base, p.iriRef()))
	case c == '_':
		return p.blank()
	case c == '[':
		node, _ := p.brackets()
		return node
	case c == '(':
		return p.collection()
	case c == '"', c == '\'':
		marks := 1
		if p.startsWith(c, 3) {
			marks = 3
		}
		text := p.quoted(marks)
		p.skip()
		return p.literal(text, func() string { p.skip(); return p.iri("a datatype", false) })
	case isDigit(c), c == '+', c == '-', c == '.' && isDigit(p.peekAt(1)):
		return p.number()
	}
	name, isKeyword := p.name("an object")
	if !isKeyword {
		return iri(name)
	}
	if name != "true" && name != "false" {
		p.fail("%.40q is not an object; put text in quotes, or give a name its prefix", name)
	}
	return typed(name, XSD+"boolean")
}

func (p *turtle) enter() {
	p.next()
	p.depth++
	p.checkDepth(p.depth)
}

func (p *turtle) brackets() (node Term, empty bool) {
	p.enter()
	node = p.newBlank()
	empty = p.skip() == ']'
	if !empty {
		p.properties(node)
	}
	p.expect(']', "a closing bracket, semicolon or comma")
	p.depth--
	return node, empty
}

func (p *turtle) collection() Term {
	p.enter()
	var items list
	for c := p.skip(); c != ')' && c != eof; c = p.skip() {
		items.add(&p.producer, p.object())
	}
	p.expect(')', "a closing parenthesis")
	p.depth--
	return items.end(&p.producer)
}

func (p *turtle) number() Term {
	datatype := "integer"
	p.keepSign()
	digits := p.keepWhile(isDigit)
	// A full stop with no digit or exponent after it ends the statement.
	if p.peek() == '.' && (isDigit(p.peekAt(1)) || digits && p.exponentAt(1)) {
		p.keep(p.next())
		datatype = "decimal"
		if p.keepWhile(isDigit) {
			digits = true
		}
	}
	if !digits {
		p.unexpected("a digit")
	}
	if p.exponentAt(0) {
		p.keep(p.next())
		p.keepSign()
		p.keepWhile(isDigit)
		datatype = "double"
	}
	return typed(p.take(), XSD+datatype)
}

func isSign(c rune) bool { return c == '+' || c == '-' }

func (p *turtle) keepSign() {
	if isSign(p.peek()) {
		p.keep(p.next())
	}
}

func (p *turtle) exponentAt(offset int) bool {
	if c := p.peekAt(offset); c != 'e' && c != 'E' {
		return false
	}
	c := p.peekAt(offset + 1)
	return isDigit(c) || isSign(c) && isDigit(p.peekAt(offset+2))
}

func (p *turtle) iri(what string, isPredicate bool) string {
	if p.peek() == '<' {
		return resolve(p.Base, p.iriRef())
	}
	name, isKeyword := p.name(what)
	if isKeyword && isPredicate && name == "a" {
		return NS + "type"
	}
	if isKeyword {
		p.fail("%.40q is not %s; give a name its prefix, or put an IRI in angle brackets", name, what)
	}
	return name
}

// word reads a prefix or a keyword.
func (p *turtle) word() string {
	if c := p.peek(); isNameStart(c) && c != '_' {
		p.keepName(none)
	}
	return p.take()
}

func isLocalSpecial(c rune) bool { return c == ':' || c == '%' || c == '\\' }

// name reads a prefixed name and returns its IRI, or else a word without a colon.
func (p *turtle) name(what string) (name string, isKeyword bool) {
	prefix := p.word()
	if !p.accept(':') {
		if prefix == "" {
			p.unexpected(what)
		}
		return prefix, true
	}
	namespace, declared := p.prefixes[prefix]
	if !declared {
		p.fail("the prefix %.40q is not declared; add a line @prefix %.40[1]s: <…> . above", prefix)
	}
	p.text = append(p.text, namespace...)
	if c := p.peek(); isNameStart(c) || isDigit(c) || isLocalSpecial(c) {
		p.keepName(isLocalSpecial)
	}
	return p.take(), false
}
