// Package readertest drives the reader of one format by itself, for that format's tests.
package readertest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/formattest"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/testenv"
)

// ErrNotRecognised is what [Format.Try] returns for a file of another format.
var ErrNotRecognised = errors.New("not recognised")

// A Format is the opener under test.
type Format input.Opener

// A Result is what a reader has sent to its sink, before any tidying.
type Result struct {
	input.Sink
	Items []input.Item
	Files []string
}

// Gzip returns text packed.
func Gzip(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // a buffer takes everything
	w.Close()
	return packed.String()
}

// Try reads a file or folder.
func (f Format) Try(path string, opts input.Options) (*Result, error) {
	probe, err := input.NewProbe(path, opts)
	if err != nil {
		return nil, err
	}
	reader, err := f(probe)
	if err != nil {
		return nil, err
	}
	if reader == nil {
		return nil, ErrNotRecognised
	}
	r := &Result{Files: reader.Files()}
	r.Emit = func(item input.Item, _ input.Place) error {
		r.Items = append(r.Items, item)
		return nil
	}
	return r, reader.Read(&r.Sink)
}

// Read is [Format.Try] for a source that must be read.
func (f Format) Read(t testing.TB, path string) *Result {
	t.Helper()
	r, err := f.Try(path, input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Refuses checks that reading path fails with a message that holds want.
func (f Format) Refuses(t testing.TB, path, want string) {
	t.Helper()
	if _, err := f.Try(path, input.Options{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %.300v, want one with %q", err, want)
	}
}

// Gives checks the entries of a text, as it is and as editors and Windows save it. The files
// beside it are as for [formattest.Write].
func (f Format) Gives(t *testing.T, name, text, want string, beside ...string) *Result {
	t.Helper()
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text) // any text can be encoded
	for _, saved := range []string{"\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") + "\r\n\r\n", wide, Gzip(text)} {
		f.Read(t, formattest.Write(t, append([]string{name, saved}, beside...)...)).Is(t, want)
	}
	r := f.Read(t, formattest.Write(t, append([]string{name, text}, beside...)...))
	r.Is(t, want)
	return r
}

// Survives checks that path gives entries whose references lead somewhere, or an error with a place.
func (f Format) Survives(t testing.TB, path string) {
	t.Helper()
	r, err := f.Try(path, input.Options{})
	if _, placed := errors.AsType[*input.Error](err); placed || errors.Is(err, ErrNotRecognised) {
		return
	}
	if err != nil {
		t.Fatalf("the error names no place: %v", err)
	}
	for _, item := range r.Items {
		var ids, refs []string
		for _, values := range item.Entry.All() {
			for _, v := range values {
				ids, refs = append(ids, v.ID), append(refs, v.IDRefs...)
			}
		}
		if slices.ContainsFunc(refs, func(ref string) bool { return !slices.Contains(ids, ref) }) {
			t.Errorf("a reference dangles in\n%s", Show(&item.Entry))
		}
	}
}

// Published checks how many entries the files of the public test data have.
func (f Format) Published(t *testing.T, counts map[string]int) {
	t.Helper()
	for name, count := range counts {
		if got := len(f.Read(t, testenv.Data(t, "lexical/"+name)).Headwords()); got != count {
			t.Errorf("%s has %d entries, want %d", name, got, count)
		}
	}
}

// Headwords returns those of the entries that have one, in NFC.
func (r *Result) Headwords() (headwords []string) {
	for _, item := range r.Items {
		if text := item.Entry.Headword().Text; text != "" {
			headwords = append(headwords, norm.NFC.String(text))
		}
	}
	return headwords
}

// Is checks the entries against those in want, in the notation of [Show] with any indentation.
func (r *Result) Is(t testing.TB, want string) {
	t.Helper()
	var got strings.Builder
	for _, item := range r.Items {
		got.WriteString(Show(&item.Entry) + "\n")
	}
	if !slices.Equal(strings.Fields(got.String()), strings.Fields(want)) {
		t.Fatalf("got\n%swant\n%s", &got, want)
	}
}

// Show returns an entry with a line for each field. A value is followed by its @language, (type),
// [source], #id and >references.
func Show(e *dataview.Entry) string {
	var b strings.Builder
	b.WriteString("* " + e.Lang + "\n")
	for f, values := range e.All() {
		separator := string(f) + ": "
		for _, v := range values {
			b.WriteString(separator + v.Text)
			for _, note := range [][2]string{{" @%s", v.Lang}, {" (%s)", v.Type}, {" [%s]", v.Source}, {" #%s", v.ID}, {" >%s", strings.Join(v.IDRefs, ",")}} {
				if note[1] != "" {
					fmt.Fprintf(&b, note[0], note[1])
				}
			}
			separator = " | "
		}
		b.WriteByte('\n')
	}
	return b.String()
}
