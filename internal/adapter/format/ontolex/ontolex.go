// Package ontolex reads lexicons in OntoLex-Lemon and thesauri in SKOS, from Turtle, N-Triples or
// RDF/XML. It holds the whole graph, as the triples of one entry may stand anywhere in a file.
package ontolex

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var (
	comment = regexp.MustCompile(`(?m)^\s*#[^\r\n]*`)
	// turtleStart is a directive, or a subject and a predicate that no XML tag could be.
	turtleStart = regexp.MustCompile(`^\s*(?:(?i:@?prefix)\s+[^\s:]*:\s*<|(?i:@?base)\s*<|(?:<[^<>\s]*>|_:\S+|\[\s*\]?)\s*(?:a\s+)?<\w+:(?://|[^<>\s]*:)[^<>\s]*>)`)
)

// Open recognises RDF by its syntax. Whether a long file holds words shows only when it is read.
func Open(p input.Candidate) (input.Reader, error) {
	isTurtle := turtleStart.MatchString(comment.ReplaceAllString(p.Head, ""))
	if !isTurtle && !isXML(p) {
		return nil, nil
	}
	// A dataset's description often lies beside it, and must not keep the folder from being read.
	if len(p.Head) < shortFile && !strings.Contains(p.Head, "lemon") && !strings.Contains(p.Head, "skos") {
		return nil, input.Position{Path: p.Path}.Errorf("%w: it is RDF, but uses neither OntoLex-Lemon nor SKOS; check its namespaces", input.ErrUnknown)
	}
	return reader{p.XML(), !isTurtle}, nil
}

// shortFile is a size below which the head of a probe is surely the whole file.
const shortFile = 32 << 10

func isXML(p input.Candidate) bool {
	switch p.Root() {
	case "RDF":
		return true
	case "Lexicon", "LexicographicResource", "LexicalEntry", "ConceptScheme", "Concept": // rdf:RDF is optional
		return strings.Contains(p.Head, rdf.NS)
	}
	return false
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
	if err := r.readTriples(rdf.Options{Path: r.Path, Warnings: out}, add); err != nil {
		return input.Position{Path: r.Path}.Wrap(err)
	}
	out.Info.NativeType = "application/rdf+xml"
	return newLexicon(r.Path, out).emit(&g)
}

func (r reader) readTriples(opts rdf.Options, add func(rdf.Triple) error) error {
	if r.isXML {
		return rdf.ReadXML(r.Document, opts, add)
	}
	f, err := r.Open(r.Path)
	if err != nil {
		return err
	}
	defer f.Close()
	return rdf.ReadTurtle(f, opts, add)
}
