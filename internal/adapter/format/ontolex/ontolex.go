// Package ontolex reads lexicons in OntoLex-Lemon and thesauri in SKOS, from Turtle, N-Triples or
// RDF/XML. It holds the whole graph, as the triples of one entry may stand anywhere in a file.
package ontolex

import (
	"errors"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/xmltree"
	"github.com/lexfed/lexfed/internal/rdf"
)

var (
	comment = regexp.MustCompile(`(?m)^\s*#[^\r\n]*`)
	// turtleStart is a directive, or a subject and a predicate that no XML tag could be.
	turtleStart = regexp.MustCompile(`^\s*(?:(?i:@?prefix)\s+[^\s:]*:\s*<|(?i:@?base)\s*<|(?:<[^<>\s]*>|_:\S+|\[\s*\]?)\s*(?:a\s+)?<\w+:(?://|[^<>\s]*:)[^<>\s]*>)`)
)

// Open recognises RDF by its syntax. Whether it holds words shows only when it is read.
func Open(p input.Probe) (input.Reader, error) {
	r := reader{Document: xmltree.Document{Path: p.Path, Encoding: p.Encoding}}
	if turtleStart.MatchString(comment.ReplaceAllString(p.Head, "")) {
		return r, nil
	}
	switch xmltree.Root(p) {
	case "RDF":
	case "Lexicon", "LexicographicResource", "LexicalEntry", "ConceptScheme", "Concept": // rdf:RDF is optional
		if !strings.Contains(p.Head, rdf.NS) {
			return nil, nil
		}
	default:
		return nil, nil
	}
	r.isXML = true
	return r, nil
}

type reader struct {
	xmltree.Document
	isXML bool
}

func (r reader) Files() []string {
	if r.isXML {
		return r.Document.Files()
	}
	return []string{r.Path}
}

func (r reader) Read(out *input.Sink) error {
	var g rdf.Graph
	add := func(t rdf.Triple) error {
		g.Add(t)
		return nil
	}
	opts := rdf.Options{Tolerate: func(flaw *rdf.SyntaxError) { out.Warnf(r.place(flaw.Line), "%s", flaw.Message) }}
	var err error
	if r.isXML {
		err = pushXML(r.Document, rdf.NewXMLParser(opts, add), out)
	} else {
		err = r.readTurtle(opts, add)
	}
	if syntax, ok := errors.AsType[*rdf.SyntaxError](err); ok {
		return r.place(syntax.Line).Errorf("%s", syntax.Message)
	}
	if err != nil {
		return r.place(0).Wrap(err)
	}
	out.Info.NativeType = "application/rdf+xml"
	return newLexicon(r.Path, out).emit(&g)
}

func (r reader) place(line int) input.Place { return input.Place{Path: r.Path, Line: line} }

// readTurtle also reads N-Triples, which is a subset.
func (r reader) readTurtle(opts rdf.Options, add func(rdf.Triple) error) error {
	f, err := input.OpenText(r.Path, r.Encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	return rdf.ReadTurtle(f, opts, add)
}
