// Package formattest helps to test a format, either through package format or alone as an [Opener].
package formattest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
)

// Write writes pairs of a file name and content into a new directory, and returns the path of the first file.
func Write(t testing.TB, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(pairs, 2) {
		path := filepath.Join(dir, pair[0])
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(pair[1]), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, pairs[0])
}

// WithMapping returns options with a mapping that is written in YAML.
func WithMapping(t testing.TB, mapping string) format.Options {
	t.Helper()
	var opts format.Options
	if err := yaml.Unmarshal([]byte(mapping), &opts.Mapping); err != nil {
		t.Fatal(err)
	}
	return opts
}

// A Result is a source with all its entries.
type Result struct {
	*format.Source
	All []format.Item
}

func read(path string, opts []format.Options) (r Result, err error) {
	r.Source, err = format.Open(path, cmp.Or(opts...))
	if err != nil {
		return r, err
	}
	for item, err := range r.Items() {
		if err != nil {
			return r, err
		}
		r.All = append(r.All, item)
	}
	return r, nil
}

// Read reads a source that must be readable.
func Read(t testing.TB, path string, opts ...format.Options) Result {
	t.Helper()
	r, err := read(path, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Rejects checks that reading a source fails with a message that contains want.
func Rejects(t testing.TB, path, want string, opts ...format.Options) {
	t.Helper()
	_, err := read(path, opts)
	expectError(t, err, want)
}

func expectError(t testing.TB, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %.300v, want one with %q", err, want)
	}
}

// Has checks that the entries have these outlines.
func (r Result) Has(t testing.TB, want ...string) {
	t.Helper()
	if got := r.Outlines(); !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

// Warns checks that one of the warnings contains want.
func (r Result) Warns(t testing.TB, want string) {
	t.Helper()
	if got := strings.Join(r.Info().Warnings, "\n"); !strings.Contains(got, want) {
		t.Errorf("got the warnings %q, want one with %q", got, want)
	}
}

// Outlines returns the [Outline] of each entry.
func (r Result) Outlines() (outlines []string) {
	for _, item := range r.All {
		outlines = append(outlines, Outline(&item.Entry))
	}
	return outlines
}

// Outline writes an entry on one line: its language, then each field with its values. A value is
// followed by its /type, @language, #id, >idRefs and <source. The source's own tags are omitted.
func Outline(e *dataview.Entry) string {
	parts := []string{cmp.Or(e.Lang, "-")}
	for field, values := range e.All() {
		var texts []string
		for _, v := range values {
			if v.Type != "source" {
				texts = append(texts, v.Text+withPrefix("/", v.Type)+withPrefix("@", v.Lang)+withPrefix("#", v.ID)+
					withPrefix(">", strings.Join(v.IDRefs, "+"))+withPrefix("<", v.Source))
			}
		}
		parts = append(parts, fmt.Sprintf("%s[%s]", field, strings.Join(texts, "|")))
	}
	return strings.Join(parts, " ")
}

func withPrefix(mark, text string) string {
	if text == "" {
		return ""
	}
	return mark + text
}

// Benchmark measures reading a source to its end.
func Benchmark(b *testing.B, path string) {
	b.ReportAllocs()
	entries := 0
	for b.Loop() {
		source, err := format.Open(path, format.Options{})
		if err != nil {
			b.Fatal(err)
		}
		for _, err := range source.Items() {
			if err != nil {
				b.Fatal(err)
			}
			entries++
		}
	}
	b.ReportMetric(float64(entries)/b.Elapsed().Seconds(), "entries/s")
}
