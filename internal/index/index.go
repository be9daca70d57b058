// Package index is an immutable, memory-mapped search index. It stores documents, and for each
// field a sorted list of terms, which can be looked up whole, by prefix and by suffix.
//
// A term has a key to look it up by, a detail that is opaque to the index, and postings:
// the numbers of the documents, or of other units that the caller counts, in which it occurs.
//
// The file contains the documents, their offsets, each field's terms with an FST from key to term
// and optionally their offsets in suffix order, any lists, a table of contents, and a checksum.
package index

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"runtime"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/vellum"
	"github.com/edsrzf/mmap-go"
)

const trailerSize = 8 + crc32.Size // the offset of the table of contents, and the checksum

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// ErrStale means that a file is damaged or has a different stamp.
var ErrStale = errors.New("the index is stale or damaged")

type contents struct {
	Stamp   string
	Meta    json.RawMessage
	Offsets section // one more than there are documents
	Fields  map[string]fieldSections
	Lists   map[string]section // their offsets
}

type fieldSections struct{ Terms, Forward, Backward section }

type section struct{ From, To int }

// An Index is safe for concurrent use. Its file is unmapped once nothing refers to it,
// so that one index can replace another under running searches.
type Index struct {
	data    []byte
	meta    json.RawMessage
	offsets []byte
	fields  map[string]field
	lists   map[string][]byte // their offsets
}

type field struct {
	terms    []byte
	forward  *vellum.FST
	backward []byte // empty unless the field is suffixed
}

// Open maps the index at path, provided that it is intact and was committed with this stamp.
func Open(path, stamp string) (*Index, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	toc, err := readContents(file)
	if err != nil || toc.Stamp != stamp {
		return nil, fmt.Errorf("%s: %w", path, ErrStale)
	}
	data, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("mapping %s: %w", path, err)
	}
	ix, err := load(data, toc)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), data.Unmap())
	}
	runtime.AddCleanup(ix, func(data mmap.MMap) { _ = data.Unmap() }, data)
	return ix, nil
}

func load(data []byte, toc *contents) (ix *Index, err error) {
	ix = &Index{data: data, meta: toc.Meta, offsets: data[toc.Offsets.From:toc.Offsets.To], fields: map[string]field{}, lists: map[string][]byte{}}
	for name, s := range toc.Lists {
		ix.lists[name] = data[s.From:s.To]
	}
	for name, s := range toc.Fields {
		f := field{terms: data[s.Terms.From:s.Terms.To], backward: data[s.Backward.From:s.Backward.To]}
		f.forward, err = vellum.Load(data[s.Forward.From:s.Forward.To])
		if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrStale, err)
		}
		ix.fields[name] = f
	}
	return ix, nil
}

func readContents(file *os.File) (*contents, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	var trailer [trailerSize]byte
	end := info.Size() - trailerSize
	if _, err := file.ReadAt(trailer[:], end); err != nil {
		return nil, err
	}
	sum := crc32.New(castagnoli)
	if _, err := io.CopyBuffer(sum, io.LimitReader(file, info.Size()-crc32.Size), make([]byte, 1<<18)); err != nil {
		return nil, err
	}
	if sum.Sum32() != binary.LittleEndian.Uint32(trailer[8:]) {
		return nil, ErrStale
	}
	start := int64(binary.LittleEndian.Uint64(trailer[:]))
	toc := new(contents)
	return toc, json.NewDecoder(io.NewSectionReader(file, start, end-start)).Decode(toc)
}

// Meta decodes into v what was given to [Builder.Commit].
func (ix *Index) Meta(v any) error { return json.Unmarshal(ix.meta, v) }

// Len returns the number of documents.
func (ix *Index) Len() int { return len(ix.offsets)/8 - 1 }

// Doc returns a copy of a document.
func (ix *Index) Doc(id uint32) string {
	defer runtime.KeepAlive(ix)
	return string(ix.doc(id))
}

// Size returns the total length in bytes of some documents.
func (ix *Index) Size(documents Postings) (size int) {
	defer runtime.KeepAlive(ix)
	for id := range roaring.Values(documents.Bitmap()) {
		size += len(ix.doc(id))
	}
	return size
}

func (ix *Index) doc(id uint32) []byte { return ix.item(ix.offsets, int(id)) }

func (ix *Index) item(offsets []byte, i int) []byte {
	offsets = offsets[8*i:]
	return ix.data[binary.LittleEndian.Uint64(offsets):binary.LittleEndian.Uint64(offsets[8:])]
}

// AppendText appends each text with a length prefix, for a [Reader] to read.
func AppendText(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(binary.AppendUvarint(b, uint64(len(text))), text...)
	}
	return b
}

// A Reader is the unread part of a document or detail that was encoded with [AppendText] and
// [binary.AppendUvarint]. It does not validate its input, which the index's checksum protects.
type Reader string

// Number reads an unsigned varint.
func (r *Reader) Number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		c := (*r)[0]
		n |= int(c&0x7f) << shift
		*r = (*r)[1:]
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
