// Package dcat writes records as DCAT and Dublin Core. docs/harvest.md lists the properties.
package dcat

import (
	"bufio"
	"fmt"
	"io"
	"iter"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Dataset is a record and its ties to others, which are given by their keys.
type Dataset struct {
	*record.Record
	CloseMatches, Series []string
}

// Write streams datasets as ttl (Turtle), nt (N-Triples) or jsonld (JSON-LD). The IRI of a
// dataset is base followed by its key.
func Write(w io.Writer, format, base string, datasets iter.Seq2[Dataset, error]) error {
	out := bufio.NewWriterSize(w, 64<<10)
	var s syntax
	switch format {
	case "ttl":
		s = turtle{out}
	case "nt":
		s = &ntriples{Writer: out}
	case "jsonld":
		s = &jsonLD{Writer: out}
	default:
		return fmt.Errorf("there is no format %q; use ttl, nt or jsonld", format)
	}
	if iri(base+"0") == "" {
		return fmt.Errorf("the base %q is no absolute IRI; use one such as https://example.org/catalog/", base)
	}
	s.start()
	for d, err := range datasets {
		if err != nil {
			return err
		}
		s.resource(describe(d, base))
		if _, err := out.Write(nil); err != nil { // a reader that has gone
			return err
		}
	}
	s.end()
	return out.Flush()
}
