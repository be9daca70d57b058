package charset

import (
	"bufio"
	"bytes"
	"errors"
	"io"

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

// ScanLines is a [bufio.SplitFunc] for lines that end in LF, CR LF or CR. It keeps the line break.
func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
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
