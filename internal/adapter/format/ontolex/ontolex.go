// Package ontolex reads lexicons in OntoLex-Lemon and thesauri in SKOS, from Turtle, N-Triples or
// RDF/XML. It holds the whole graph in memory, as the triples of one entry may be anywhere in a file.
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

// Open recognises RDF by its syntax. Whether a long file contains entries is known only when it is read.
func Open(file input.Candidate) (input.Reader, error) {
	isTurtle := turtleStart.MatchString(comment.ReplaceAllString(file.Head, ""))
	if !isTurtle && !isXML(file) {
		return nil, nil
	}
	// A dataset's description is often in the same directory, and must not stop that from being read.
	if len(file.Head) < shortFile && !strings.Contains(file.Head, "lemon") && !strings.Contains(file.Head, "skos") {
		return nil, input.Position{Path: file.Path}.Errorf("%w: the file is RDF, but uses neither OntoLex-Lemon nor SKOS; check its namespaces", input.ErrUnknown)
	}
	return reader{file.XML(), !isTurtle}, nil
}

// shortFile is a size below which the head is certain to be the whole file.
const shortFile = 32 << 10

func isXML(file input.Candidate) bool {
	switch file.Root() {
	case "RDF":
		return true
	case "Lexicon", "LexicographicResource", "LexicalEntry", "ConceptScheme", "Concept": // rdf:RDF is optional
		return strings.Contains(file.Head, rdf.NS)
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
