package formattest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

var errNotRecognised = errors.New("not recognised")

// An Opener runs one format's reader alone, without format recognition or normalisation.
type Opener input.Opener

// Raw is what a reader has sent to its sink, before normalisation.
type Raw struct {
	input.Sink
	Items []input.Item
	Files []string
}

// Gzip compresses text.
func Gzip(text string) string {
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, _ = w.Write([]byte(text)) // writing to a buffer cannot fail
	w.Close()
	return compressed.String()
}

// Try reads a file or directory.
func (o Opener) Try(path string, opts input.Options) (*Raw, error) {
	candidate, err := input.NewCandidate(path, opts)
	if err != nil {
		return nil, err
	}
	reader, err := o(candidate)
	if err != nil {
		return nil, err
	}
	if reader == nil {
		return nil, errNotRecognised
	}
	r := &Raw{Files: reader.Files()}
	r.Emit = func(item input.Item, _ input.Position) error {
		r.Items = append(r.Items, item)
		return nil
	}
	return r, reader.Read(&r.Sink)
}

// Read is [Opener.Try] for a source that must be readable.
func (o Opener) Read(t testing.TB, path string) *Raw {
	t.Helper()
	r, err := o.Try(path, input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Rejects checks that reading path fails with a message that contains want.
func (o Opener) Rejects(t testing.TB, path, want string) {
	t.Helper()
	_, err := o.Try(path, input.Options{})
	expectError(t, err, want)
}

// CheckVariants checks the entries of a text as it is, with a byte-order mark and CRLF, in UTF-16
// and gzipped. Further files are given as for [Write].
func (o Opener) CheckVariants(t *testing.T, name, text, want string, beside ...string) *Raw {
	t.Helper()
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text) // any text can be encoded
	for _, saved := range []string{"\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") + "\r\n\r\n", wide, Gzip(text)} {
		o.Read(t, Write(t, append([]string{name, saved}, beside...)...)).Equals(t, want)
	}
	r := o.Read(t, Write(t, append([]string{name, text}, beside...)...))
	r.Equals(t, want)
	return r
}

// CheckConsistent checks that path gives either entries without dangling references, or an error with a position.
func (o Opener) CheckConsistent(t testing.TB, path string) {
	t.Helper()
	r, err := o.Try(path, input.Options{})
	if _, positioned := errors.AsType[*input.Error](err); positioned || errors.Is(err, errNotRecognised) {
		return
	}
	if err != nil {
		t.Fatalf("the error has no position: %v", err)
	}
	for _, item := range r.Items {
		var ids, refs []string
		for _, values := range item.Entry.All() {
			for _, v := range values {
				ids = append(ids, v.ID)
				refs = append(refs, v.IDRefs...)
			}
		}
		if slices.ContainsFunc(refs, func(ref string) bool { return !slices.Contains(ids, ref) }) {
			t.Errorf("a reference dangles in\n%s", Outline(&item.Entry))
		}
	}
}

// CheckCounts checks how many entries the files of the public test data have.
func (o Opener) CheckCounts(t *testing.T, counts map[string]int) {
	t.Helper()
	for name, count := range counts {
		if got := len(o.Read(t, testenv.Data(t, "lexical/"+name)).Headwords()); got != count {
			t.Errorf("%s has %d entries, want %d", name, got, count)
		}
	}
}

// Headwords returns the headwords that are not empty, in NFC.
func (r *Raw) Headwords() (headwords []string) {
	for _, item := range r.Items {
		if text := item.Entry.Headword().Text; text != "" {
			headwords = append(headwords, norm.NFC.String(text))
		}
	}
	return headwords
}

// Equals checks the entries against those in want, in the notation of [Outline] with any line breaks.
func (r *Raw) Equals(t testing.TB, want string) {
	t.Helper()
	var got strings.Builder
	for _, item := range r.Items {
		got.WriteString(Outline(&item.Entry) + "\n")
	}
	if !slices.Equal(strings.Fields(got.String()), strings.Fields(want)) {
		t.Fatalf("got\n%swant\n%s", &got, want)
	}
}
