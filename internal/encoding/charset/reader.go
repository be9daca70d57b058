package charset

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// NewReader returns r as UTF-8 without a byte-order mark. The encoding is that of the mark, else
// UTF-8 if the start of the text proves it, else that of an XML declaration, else the one named by
// fallback, else UTF-8. Text that is taken for UTF-8 is not validated.
func NewReader(r io.Reader, fallback string) (*bufio.Reader, error) {
	text := bufio.NewReaderSize(r, sampleSize)
	head, err := text.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	enc, err := detect(head, fallback)
	if err != nil {
		return nil, err
	}
	if enc != unicode.UTF8 {
		text = bufio.NewReaderSize(enc.NewDecoder().Reader(text), sampleSize)
	}
	if mark, _ := text.Peek(len(BOM)); string(mark) == BOM {
		_, _ = text.Discard(len(BOM)) // cannot fail after Peek
	}
	return text, nil
}

// A Line is a line of text, without its line break.
type Line struct {
	Number int // from 1
	Text   string
	Ended  bool // false for a last line without a line break
}

// A LineReader reads lines of UTF-8 that end in LF, CR LF or CR.
type LineReader struct {
	scanner *bufio.Scanner
	count   int
}

// NewLineReader returns a reader that fails with [bufio.ErrTooLong] at a line of more than maxSize bytes.
func NewLineReader(r io.Reader, maxSize int) *LineReader {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, maxSize)
	scanner.Split(scanLine)
	return &LineReader{scanner: scanner}
}

// Next returns the next line, or [io.EOF]. With an error the line still has its number, and with
// [ErrNotUTF8] also its text.
func (r *LineReader) Next() (Line, error) {
	line := Line{Number: r.count + 1}
	if !r.scanner.Scan() || r.scanner.Err() != nil { // Scan also finds a line that an error has cut short
		return line, cmp.Or(r.scanner.Err(), io.EOF)
	}
	r.count++
	raw := r.scanner.Text()
	line.Text = strings.TrimRight(raw, "\r\n")
	line.Ended = len(line.Text) < len(raw)
	if !utf8.ValidString(raw) {
		return line, ErrNotUTF8
	}
	return line, nil
}

// scanLine is a [bufio.SplitFunc] for lines with their line break.
func scanLine(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := bytes.IndexByte(data, '\n') + 1
	if end == 0 {
		end = len(data)
	}
	if cr := bytes.IndexByte(data[:end], '\r') + 1; cr > 0 && cr < end && data[cr] != '\n' {
		return cr, data[:cr], nil
	}
	if end == 0 || data[end-1] != '\n' && !atEOF {
		return 0, nil, nil
	}
	return end, data[:end], nil
}
