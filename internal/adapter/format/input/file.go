package input

import (
	"bufio"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

const headSize = 64 << 10

// A Candidate is what a format is recognised by.
type Candidate struct {
	Options
	Path  string
	IsDir bool
	// Head is the start of the file, unpacked and decoded. It may end inside a character.
	Head string
}

// NewCandidate reads the head of path.
func NewCandidate(path string, opts Options) (Candidate, error) {
	p := Candidate{Options: opts, Path: path}
	stat, err := os.Stat(path)
	if err != nil {
		return p, Position{Path: path}.Wrap(err)
	}
	p.IsDir = stat.IsDir()
	if p.IsDir {
		return p, nil
	}
	if !stat.Mode().IsRegular() {
		return p, Position{Path: path}.Errorf("a pipe or device cannot be read twice; save its content as a file")
	}
	f, err := OpenText(path, opts.Encoding)
	if err != nil {
		return p, err
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, headSize))
	p.Head = string(head)
	return p, Position{Path: path}.Wrap(err)
}

// IsBinary reports whether the file is something other than text, in which a NUL is a rare slip.
func (p Candidate) IsBinary() bool { return strings.Count(p.Head, "\x00") > 4 }

// A File is an open file, seen through whatever unpacks and decodes it.
type File struct {
	*bufio.Reader
	io.Closer
	Path string
}

// Open opens a file, and unpacks it on the way if it is gzipped.
func Open(path string) (*File, error) {
	raw, err := os.Open(path)
	if err != nil {
		return nil, Position{Path: path}.Wrap(err)
	}
	f := &File{Reader: bufio.NewReaderSize(raw, headSize), Closer: raw, Path: path}
	if magic, _ := f.Peek(2); string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(f.Reader)
		if err != nil {
			raw.Close()
			return nil, Position{Path: path}.Wrap(err)
		}
		f.Reader = bufio.NewReaderSize(unpacked, headSize)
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

// Name returns the name of a file or folder without its extensions.
func Name(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	name := filepath.Base(path)
	for {
		// The end of "wordnet-3.0" is no extension.
		ext := filepath.Ext(name)
		if len(ext) < 2 || ext == name || ext[1] <= '9' || len(ext) > len(".jsonld") {
			return name
		}
		name = strings.TrimSuffix(name, ext)
	}
}

// FindFile returns stem with the first of these endings under which it is a file, or "".
func FindFile(stem string, endings ...string) string {
	for _, ending := range endings {
		if stat, err := os.Stat(stem + ending); err == nil && stat.Mode().IsRegular() {
			return stem + ending
		}
	}
	return ""
}
