package input

import (
	"bufio"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// A Line is a line of text.
type Line struct {
	Text  string
	At    Place
	Ended bool // false for a last line that stops without a line break
}

// Lines yields the lines of r, which was opened from path. They may end in LF, CR LF or CR.
func Lines(r io.Reader, path string) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		scanner := bufio.NewScanner(r)
		scanner.Buffer(make([]byte, headSize), MaxEntrySize)
		scanner.Split(charset.ScanLines)
		at := Place{Path: path, Line: 1}
		for ; scanner.Scan() && scanner.Err() == nil; at.Line++ {
			raw := scanner.Text()
			if !utf8.ValidString(raw) {
				yield(Line{}, at.Wrap(ErrNotUTF8))
				return
			}
			text := strings.TrimRight(raw, "\r\n")
			if !yield(Line{Text: text, At: at, Ended: len(text) < len(raw)}, nil) {
				return
			}
		}
		if err := scanner.Err(); err != nil {
			yield(Line{}, at.Wrap(err))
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
