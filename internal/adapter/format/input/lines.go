package input

import (
	"errors"
	"io"
	"iter"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// A Line is a line of text.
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
