package harmonise

import (
	"bytes"
	"compress/gzip"
	"embed"
	"io"
	"iter"
	"strings"

	"go.yaml.in/yaml/v3"
)

// The files tables/*.tsv.gz are generated, and tables/README.md credits their sources.
//
//go:embed tables/*.gz tables/*.yaml
var tables embed.FS

// rows yields the rows of a generated table.
func rows(table string) iter.Seq[[]string] {
	packed := must(tables.ReadFile("tables/" + table + ".tsv.gz"))
	text := string(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(packed))))))
	return func(yield func([]string) bool) {
		for line := range strings.Lines(text) {
			if !yield(strings.Split(strings.TrimSuffix(line, "\n"), "\t")) {
				return
			}
		}
	}
}

// list reads one of the lists that are written for Lexfed.
func list[T any](name string) (v T) {
	if err := yaml.Unmarshal(must(tables.ReadFile("tables/"+name+".yaml")), &v); err != nil {
		panic(err)
	}
	return v
}

// must is for embedded files, which only a faulty build can spoil.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
