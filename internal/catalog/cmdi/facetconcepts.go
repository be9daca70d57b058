package cmdi

import (
	"errors"
	"fmt"
	"io"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
)

// ReadMapping reads a mapping in the format of CLARIN's facetConcepts.xml.
func ReadMapping(r io.Reader) (*Mapping, error) {
	document, err := readLimited(r)
	if err != nil {
		return nil, err
	}
	root, err := tree.ReadXML(document)
	if err != nil {
		return nil, err
	}
	var m Mapping
	for _, n := range root.Children {
		if n.Name != "facetConcept" {
			continue
		}
		f, err := readFacet(n)
		if err != nil {
			return nil, fmt.Errorf("the facet %q: %w", f.Name, err)
		}
		m.Facets = append(m.Facets, f)
	}
	if m.Facets == nil {
		return nil, errors.New("the mapping has no facetConcept element; give a file like CLARIN's facetConcepts.xml")
	}
	return &m, nil
}

func readFacet(n *tree.Node) (Facet, error) {
	f := Facet{Name: n.Value("@name"), Concepts: readConcepts(n)}
	for _, c := range n.Children {
		switch {
		case c.Name == "acceptableContext":
			f.Accept = readContexts(c, false)
		case c.Name == "rejectableContext":
			f.Reject = readContexts(c, true)
		case c.Name == "blacklistPattern" && c.Text != "":
			f.Blacklist = append(f.Blacklist, tree.WithoutPrefixes(c.Text))
		case c.Name == "pattern" && c.Text != "":
			p, err := tree.Compile(c.Text)
			if err != nil {
				return f, err
			}
			f.Fallbacks = append(f.Fallbacks, p)
		}
	}
	return f, nil
}

// readContexts applies the format's defaults: an unlisted context is rejected, but an empty one is accepted.
func readContexts(n *tree.Node, rejecting bool) *Contexts {
	flag := func(key string, otherwise bool) bool {
		if value := n.Value(key); value != "" {
			return value == "true" || value == "1"
		}
		return otherwise
	}
	return &Contexts{Concepts: readConcepts(n), Any: flag("@includeany", rejecting), Empty: flag("@includeempty", !rejecting)}
}

func readConcepts(n *tree.Node) (concepts []Concept) {
	listed := map[Concept]bool{"": true}
	for _, c := range n.Children {
		if concept := ConceptOf(c.Text); c.Name == "concept" && !listed[concept] {
			concepts = append(concepts, concept)
			listed[concept] = true
		}
	}
	return concepts
}
