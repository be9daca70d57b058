package input

import (
	"io"
	"slices"
)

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
