package dcat

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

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
	if c.ties = finder.Ties(); format == "jsonl" {
		return c.writeLines(w)
	}
	return Write(w, format, base, c.merged)
}

type collection struct {
	records iter.Seq2[*record.Record, error]
	keys    []string
	ties    *match.Ties
}

// others returns the keys of some records, each once and without that of n.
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
	lines, n := json.NewEncoder(out), 0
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
		}{c.keys[n], r, c.others(n, c.ties.Duplicates(n)), c.others(n, c.ties.CloseMatches(n)), c.others(n, c.ties.Series(n))}); err != nil {
			return err
		}
		n++
	}
	return out.Flush()
}

// merged yields a group of duplicates when its last record has come, under the key of its first.
func (c collection) merged(yield func(Dataset, error) bool) {
	waiting, n := map[int][]*record.Record{}, -1
	for r, err := range c.records {
		if n++; err != nil {
			yield(Dataset{}, err)
			return
		}
		group := c.group(n)
		first := group[0]
		r.Outline = nil // which no property states
		if waiting[first] = append(waiting[first], r); n < group[len(group)-1] {
			continue
		}
		if len(group) > 1 {
			r = match.Merge(waiting[first])
		}
		delete(waiting, first)
		if !yield(Dataset{r, c.tied(group, c.ties.CloseMatches), c.tied(group, c.ties.Series)}, nil) {
			return
		}
	}
}

func (c collection) group(n int) []int {
	if group := c.ties.Duplicates(n); group != nil {
		return group
	}
	return []int{n}
}

// tied returns the keys of the merged records to which any of a group has a tie.
func (c collection) tied(group []int, tie func(int) []int) []string {
	var firsts []int
	for _, n := range group {
		for _, other := range tie(n) {
			firsts = append(firsts, c.group(other)[0])
		}
	}
	return c.others(group[0], firsts)
}
