package index

import "encoding/binary"

// AppendText appends each text after its length, for a [Reader] to read.
func AppendText(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(binary.AppendUvarint(b, uint64(len(text))), text...)
	}
	return b
}

// A Reader is the rest of a document or detail that was made with [AppendText] and
// [binary.AppendUvarint]. It trusts its input, for which the index's checksum vouches.
type Reader string

// Number reads an unsigned varint.
func (r *Reader) Number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		c := (*r)[0]
		*r, n = (*r)[1:], n|int(c&0x7f)<<shift
		if c < 0x80 {
			return n
		}
	}
}

// Text reads a text without copying it.
func (r *Reader) Text() string {
	n := r.Number()
	text := (*r)[:n]
	*r = (*r)[n:]
	return string(text)
}
