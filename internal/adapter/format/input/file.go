package input

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// A File is an open file whose reader decompresses and decodes it.
type File struct {
	*bufio.Reader
	io.Closer
	Path string
}

// Open opens a file, and decompresses it if it is gzipped.
func Open(path string) (*File, error) {
	raw, err := os.Open(path)
	if err != nil {
		return nil, Position{Path: path}.Wrap(err)
	}
	f := &File{Reader: bufio.NewReaderSize(raw, headSize), Closer: raw, Path: path}
	if magic, _ := f.Peek(2); string(magic) == "\x1f\x8b" {
		decompressed, err := gzip.NewReader(f.Reader)
		if err != nil {
			raw.Close()
			return nil, Position{Path: path}.Wrap(err)
		}
		f.Reader = bufio.NewReaderSize(decompressed, headSize)
	}
	return f, nil
}

// OpenText opens a file like [Open], and decodes it to UTF-8 as [charset.NewReader] does.
func OpenText(path, fallback string) (*File, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	f.Reader, err = charset.NewReader(f.Reader, fallback)
	if err != nil {
		f.Close()
		return nil, Position{Path: path}.Wrap(err)
	}
	return f, nil
}

// Name returns the name of a file or directory without its extensions.
func Name(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	name := filepath.Base(path)
	for {
		// The end of "wordnet-3.0" is not an extension.
		ext := filepath.Ext(name)
		if len(ext) < 2 || ext == name || ext[1] <= '9' || len(ext) > len(".jsonld") {
			return name
		}
		name = strings.TrimSuffix(name, ext)
	}
}

// FindFile returns the first stem+suffix that is a regular file, or "".
func FindFile(stem string, suffixes ...string) string {
	for _, suffix := range suffixes {
		if stat, err := os.Stat(stem + suffix); err == nil && stat.Mode().IsRegular() {
			return stem + suffix
		}
	}
	return ""
}

// A Line is a line of text with its position.
type Line struct {
	Text string
	At   Position
}

// Lines yields the lines of r, which was opened from path. They may end in LF, CR LF or CR.
func Lines(r io.Reader, path string) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		lines := charset.NewLineReader(r, MaxEntrySize)
		for {
			line, err := lines.Next()
			at := Position{Path: path, Line: line.Number}
			if errors.Is(err, io.EOF) || !yield(Line{line.Text, at}, at.Wrap(err)) || err != nil {
				return
			}
		}
	}
}

// ReadLines calls each for every line of a text file, until it returns an error.
func ReadLines(path, encoding string, each func(Line) error) error {
	f, err := OpenText(path, encoding)
	if err != nil {
		return err
	}
	defer f.Close()
	for line, err := range Lines(f, path) {
		if err == nil {
			err = each(line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A Window reads spans of a stream in the order of their offsets. The spans may overlap.
type Window struct {
	Reader io.Reader
	start  int64
	data   []byte
}

// At returns a span, which is valid until the next call.
func (w *Window) At(offset, size int64) ([]byte, error) {
	if gap := offset - w.start - int64(len(w.data)); gap >= 0 {
		if _, err := io.CopyN(io.Discard, w.Reader, gap); err != nil {
			return nil, err
		}
		w.data = w.data[:0]
	} else {
		w.data = w.data[offset-w.start:]
	}
	w.start = offset
	if have := len(w.data); have < int(size) {
		w.data = slices.Grow(w.data, int(size)-have)[:size]
		if _, err := io.ReadFull(w.Reader, w.data[have:]); err != nil {
			return nil, err
		}
	}
	return w.data[:size], nil
}
