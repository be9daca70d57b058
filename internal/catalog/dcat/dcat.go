// Package dcat writes records as DCAT and Dublin Core. docs/harvest.md lists the properties.
package dcat

import (
	"fmt"
	"io"
	"iter"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// A Dataset is a record and its ties to others, which are given by their keys.
type Dataset struct {
	*record.Record
	CloseMatches, Series []string
}

// Write streams datasets as ttl (Turtle), nt (N-Triples) or jsonld (JSON-LD). The IRI of a
// dataset is base followed by its key.
func Write(w io.Writer, format, base string, datasets iter.Seq2[Dataset, error]) error {
	out, err := rdf.NewWriter(w, format, namespaces)
	if err != nil {
		return err
	}
	if iri(base+"0").Value == "" {
		return fmt.Errorf("the base %q is no absolute IRI; use one such as https://example.org/catalog/", base)
	}
	var graph rdf.Graph
	for d, err := range datasets {
		if err != nil {
			return err
		}
		graph.Reset()
		if err := out.Write(describe(&graph, d, base)); err != nil {
			return err
		}
	}
	return out.Close()
}
