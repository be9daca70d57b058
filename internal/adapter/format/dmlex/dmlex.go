// Package dmlex reads the OASIS Data Model for Lexicography, in XML and in JSON.
package dmlex

import (
	"cmp"
	"iter"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var (
	jsonResource = regexp.MustCompile(`"entries"\s*:\s*\[|"translationLanguages"\s*:`)
	jsonHeadword = regexp.MustCompile(`"headword"\s*:\s*"`)
	// A headword key alone is not enough, since many formats have one.
	jsonDMLexKey = regexp.MustCompile(`"(?:partsOfSpeech|inflectedForms|headwordTranslations|placeholderMarkers|etymons|langCode|transcriptions|indicator|soundFile)"\s*:` +
		`|"(?:definitions|examples)"\s*:\s*\[\s*\{\s*"text"`)
)

// Open recognises a lexicographic resource, or entries that stand alone.
func Open(file input.Candidate) (input.Reader, error) {
	switch {
	case file.Root() == "lexicographicResource":
		return document{file.XML(), false}, nil
	case file.IsXML() && strings.Contains(file.Head, "docs.oasis-open.org/lexidma/ns/dmlex"):
		return document{file.XML(), file.Root() == "entry"}, nil
	case file.IsJSON() && jsonHeadword.MatchString(file.Head) && jsonDMLexKey.MatchString(file.Head):
		return document{file.JSON(), !jsonResource.MatchString(file.Head)}, nil
	}
	return nil, nil
}

type document struct {
	xmltree.Stream
	bare bool // whether the entries are at the top, with no resource around them
}

// Read reads the file twice, because relations and tags are declared after the entries.
func (d document) Read(out *input.Sink) error {
	isEntry := func(n *xmltree.Node) bool { return d.bare || hasType(n, "entry") }
	wanted := func(n *xmltree.Node) bool { return isEntry(n) || n.Parent.Parent != nil }
	r := &resource{out: out, headwords: map[string]string{}, posDescriptions: map[string]string{}, links: map[string][]link{}, parents: map[string]string{}}
	err := d.Stream.Read(&input.Sink{}, wanted, func(n *xmltree.Node) error {
		r.collect(n, isEntry(n))
		return nil
	})
	if err != nil {
		return err
	}
	return d.Stream.Read(out, isEntry, func(n *xmltree.Node) error {
		return out.EmitDraft(r.entry(n), input.Item{Entry: dataview.Entry{Lang: r.lang}}, n.Position())
	})
}

// plurals holds the keys in JSON that are not the name in XML followed by an s.
var plurals = map[string]string{"entry": "entries", "partOfSpeech": "partsOfSpeech", "etymology": "etymologies"}

func hasType(n *xmltree.Node, name string) bool {
	return strings.TrimSuffix(n.Name, "s") == name || n.Name == plurals[name] && n.Name != ""
}

func objects(n *xmltree.Node, name string) iter.Seq[*xmltree.Node] {
	return func(yield func(*xmltree.Node) bool) {
		for c := range n.Children("") {
			if hasType(c, name) && !yield(c) {
				return
			}
		}
	}
}

// property returns a property, which in XML is either an attribute or an element.
func property(n *xmltree.Node, name string) string {
	return cmp.Or(n.Attr(name), strings.TrimSpace(n.Child(name).Text()))
}

// soleProperty reads an object with a single property, which JSON writes as a plain string.
func soleProperty(n *xmltree.Node, name string) string {
	return cmp.Or(property(n, name), strings.TrimSpace(n.Text()))
}
