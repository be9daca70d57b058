// Package rdf reads Turtle, and so N-Triples, and RDF/XML (all of RDF 1.1) as streams of triples, holds
// triples in a [Graph], and writes parts of it as RDF/XML, Turtle, N-Triples or JSON-LD. It fetches nothing.
package rdf

import (
	"strconv"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// The namespaces that the syntaxes themselves use.
const (
	NS  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	XSD = "http://www.w3.org/2001/XMLSchema#"
)

// Type is the predicate that gives a resource its class.
const Type = NS + "type"

// Input that exceeds these limits is rejected.
const (
	MaxTermSize      = 16 << 20 // bytes in a literal, name or IRI
	MaxNamespaceSize = 4 << 10  // bytes in a prefix's IRI or a base, which every use repeats
)

// A Kind is the kind of a [Term].
type Kind uint8

// The kinds.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A Term is an IRI, a blank node or a literal. Equal terms of one document compare equal.
type Term struct {
	Kind     Kind
	Value    string // the IRI, the label or the text
	Lang     string
	Datatype string // empty for a string, with or without a language
}

func iri(value string) Term { return Term{Kind: IRI, Value: value} }

func typed(text, datatype string) Term {
	if datatype == XSD+"string" {
		datatype = ""
	}
	return Term{Kind: Literal, Value: text, Datatype: datatype}
}

// String returns t in the manner of N-Triples, for messages and tests.
func (t Term) String() string {
	switch {
	case t.Kind == IRI:
		return "<" + t.Value + ">"
	case t.Kind == Blank:
		return "_:" + t.Value
	case t.Lang != "":
		return strconv.Quote(t.Value) + "@" + t.Lang
	case t.Datatype != "":
		return strconv.Quote(t.Value) + "^^<" + t.Datatype + ">"
	}
	return strconv.Quote(t.Value)
}

// A Triple is a statement, and the line on which it was made.
type Triple struct {
	Subject   Term
	Predicate string
	Object    Term
	Line      int
}

// Options say how to read a document.
type Options struct {
	// Base is the IRI that relative ones start from. If it is empty, they stay relative.
	Base string
	// Path names the document in errors.
	Path string
	// Warnings, if set, receives the syntax errors that the reader can recover from, such as a
	// space in an IRI or stray text between elements. Otherwise these stop the reader.
	Warnings source.Warner
}

// A producer is what the parsers share. It keeps the first error, and emits nothing after it.
type producer struct {
	Options
	emit   func(Triple) error
	line   int
	blanks int
	err    error
}

func (p *producer) position() source.Position { return source.Position{Path: p.Path, Line: p.line} }

func (p *producer) fail(format string, args ...any) {
	if p.err == nil {
		p.err = p.position().Errorf(format, args...)
	}
}

func (p *producer) warn(format string, args ...any) {
	if p.Warnings == nil {
		p.fail(format, args...)
	} else if p.err == nil {
		p.Warnings.Warnf(p.position(), format, args...)
	}
}

func (p *producer) emitTriple(subject Term, predicate string, object Term) {
	if p.err == nil {
		p.err = p.emit(Triple{subject, predicate, object, p.line})
	}
}

// newBlank returns a node whose label no document can have, as none starts with a hyphen.
func (p *producer) newBlank() Term {
	p.blanks++
	return Term{Kind: Blank, Value: "-" + strconv.Itoa(p.blanks)}
}

func (p *producer) checkDepth(depth int) {
	if depth > source.MaxDepth {
		p.fail("the nesting is deeper than the limit of %d levels; close any unclosed bracket or element, or give the inner nodes names", source.MaxDepth)
	}
}

func (p *producer) checkSize(size int) {
	if size > MaxTermSize {
		p.fail("a value is larger than the limit of %d MiB; check for an unclosed quote or element", MaxTermSize>>20)
	}
}

func (p *producer) checkNamespace(namespace string) string {
	if len(namespace) > MaxNamespaceSize {
		p.fail("a namespace or base is longer than the limit of %d bytes; shorten it", MaxNamespaceSize)
	}
	return namespace
}

// A list builds a collection item by item.
type list struct{ head, last Term }

func (l *list) add(p *producer, item Term) {
	cell := p.newBlank()
	if l.head.Kind == 0 {
		l.head = cell
	} else {
		p.emitTriple(l.last, NS+"rest", cell)
	}
	p.emitTriple(cell, NS+"first", item)
	l.last = cell
}

// end returns the term that stands for the collection.
func (l *list) end(p *producer) Term {
	if l.head.Kind == 0 {
		return iri(NS + "nil")
	}
	p.emitTriple(l.last, NS+"rest", iri(NS+"nil"))
	return l.head
}
