// Package dcat writes records as DCAT and Dublin Core. docs/harvest.md lists the properties.
package dcat

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// A Dataset is a record and the keys of its related records.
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
		return fmt.Errorf("the base %q is not an absolute IRI; use one such as https://example.org/catalog/", base)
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

// Export writes a whole catalogue, in a format of [Write] with duplicates merged, or as jsonl with
// a line for each record. It ranges over the records twice, and they must be the same both times.
func Export(w io.Writer, format, base string, records iter.Seq2[*record.Record, error]) error {
	c := collection{records: records}
	var finder match.Finder
	for r, err := range records {
		if err != nil {
			return err
		}
		finder.Add(r)
		c.keys = append(c.keys, r.Key())
	}
	c.relations = finder.Relations()
	if format == "jsonl" {
		return c.writeLines(w)
	}
	return Write(w, format, base, c.merged)
}

type collection struct {
	records   iter.Seq2[*record.Record, error]
	keys      []string
	relations *match.Relations
}

func (c collection) others(n int, numbers []int) (keys []string) {
	for _, other := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		if other != n {
			keys = append(keys, c.keys[other])
		}
	}
	return keys
}

func (c collection) writeLines(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10)
	lines := json.NewEncoder(out)
	n := 0
	lines.SetEscapeHTML(false)
	for r, err := range c.records {
		if err != nil {
			return err
		}
		if err := lines.Encode(struct {
			Key string `json:"key"`
			*record.Record
			Duplicates   []string `json:"duplicates,omitempty"`
			CloseMatches []string `json:"closeMatches,omitempty"`
			Series       []string `json:"series,omitempty"`
		}{c.keys[n], r, c.others(n, c.relations.Duplicates(n)), c.others(n, c.relations.CloseMatches(n)), c.others(n, c.relations.Series(n))}); err != nil {
			return err
		}
		n++
	}
	return out.Flush()
}

// merged yields a group of duplicates when its last record has been read, under the key of its first.
func (c collection) merged(yield func(Dataset, error) bool) {
	waiting := map[int][]*record.Record{}
	n := -1
	for r, err := range c.records {
		n++
		if err != nil {
			yield(Dataset{}, err)
			return
		}
		group := c.group(n)
		first := group[0]
		r.Outline = nil // it is not exported
		waiting[first] = append(waiting[first], r)
		if n < group[len(group)-1] {
			continue
		}
		if len(group) > 1 {
			r = match.Merge(waiting[first])
		}
		delete(waiting, first)
		if !yield(Dataset{r, c.related(group, c.relations.CloseMatches), c.related(group, c.relations.Series)}, nil) {
			return
		}
	}
}

func (c collection) group(n int) []int {
	if group := c.relations.Duplicates(n); group != nil {
		return group
	}
	return []int{n}
}

// related returns the keys of the merged records that are related to any record of a group.
func (c collection) related(group []int, relation func(int) []int) []string {
	var firsts []int
	for _, n := range group {
		for _, other := range relation(n) {
			firsts = append(firsts, c.group(other)[0])
		}
	}
	return c.others(group[0], firsts)
}
