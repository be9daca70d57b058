// Package tei reads dictionaries in TEI P4, P5 and Lex-0, and writes entries in Lex-0.
package tei

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var entryNames = []string{"entry", "entryFree", "superEntry", "re"}

// Open recognises a TEI document, or a part of one that is in the TEI namespace.
func Open(file input.Candidate) (input.Reader, error) {
	isWhole := slices.Contains([]string{"TEI", "TEI.2", "teiCorpus", "teiCorpus.2"}, file.Root())
	if !isWhole && (!file.IsXML() || !partOfTEI.MatchString(file.Head)) {
		return nil, nil
	}
	return document{file.XML()}, nil
}

var partOfTEI = regexp.MustCompile(`<(?:text|body|div|entry|entryFree|superEntry)\s[^>]*xmlns=["']http://www.tei-c.org/ns/1.0`)

type document struct{ xmltree.Document }

func (d document) Read(out *input.Sink) error {
	out.Info.NativeType = "application/tei+xml"
	r := &reader{out: out, path: d.Path, languages: map[string]string{}}
	r.source, r.target = input.LanguagePair("", d.Path)
	wanted := func(n *xmltree.Node) bool { return n.Name == "teiHeader" || isEntry(n) && !isMarkupExample(n) }
	return d.Document.Read(out, wanted, func(n *xmltree.Node) error {
		if n.Name == "teiHeader" {
			r.readHeader(n)
			return nil
		}
		// An operator's mapping needs the tree of senses, which only readEntry builds.
		if hasLexFCSAna(n) && out.Override == nil {
			return r.emitFromAna(n)
		}
		// The language of the whole text is often only that of its preface.
		out.Lang = cmp.Or(r.source, r.language(n.Lang()))
		return r.emit(r.readEntry(n, nil))
	})
}

func isEntry(n *xmltree.Node) bool { return slices.Contains(entryNames, n.Name) }

// isMarkupExample reports whether n only illustrates markup, as in a preface.
func isMarkupExample(n *xmltree.Node) bool { return n.Space() == "http://www.tei-c.org/ns/Examples" }

type reader struct {
	out  *input.Sink
	path string
	// The languages of headwords, translations and definitions that have no language tag.
	source, target, working string
	languages               map[string]string // by the IDs that P4 gives them
}

func (r *reader) emit(e *entry) error {
	if !e.isContainer() {
		item := input.Item{Entry: dataview.Entry{Lang: e.lang}, Native: e.node.XML()}
		if err := r.out.EmitDraft(&e.top, item, e.node.Position()); err != nil {
			return err
		}
	}
	for _, nested := range e.nested {
		if err := r.emit(nested); err != nil {
			return err
		}
	}
	return nil
}
