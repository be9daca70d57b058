package index

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"io"
	"iter"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/blevesearch/vellum"
	"golang.org/x/sync/errgroup"
)

// A Builder writes an index to a temporary file, and renames it when it is complete.
// Documents go straight to disk, and terms whenever they exceed their memory budget.
type Builder struct {
	path     string
	file     *os.File // nil if the index is built in memory
	memory   bytes.Buffer
	sum      hash.Hash32
	out      *bufio.Writer // Flush returns the first write error
	size     int
	offsets  []byte
	fields   map[string]map[string]*pendingTerm // by key and detail
	suffixed []string
	lists    map[string]iter.Seq[[]byte]
	scratch  []byte

	pending, budget int // bytes of terms in memory
	spill           spill
}

// NewBuilder starts an index. The named fields can be searched by suffix without scanning their terms.
func NewBuilder(path string, suffixed ...string) (*Builder, error) {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.tmp")
	if err != nil {
		return nil, err
	}
	b := InMemory(suffixed...)
	b.path, b.file, b.budget = path, file, termBudget
	b.out.Reset(io.MultiWriter(file, b.sum))
	return b, nil
}

// InMemory is like [NewBuilder], but does not use the disk.
func InMemory(suffixed ...string) *Builder {
	b := &Builder{sum: crc32.New(castagnoli), offsets: make([]byte, 8), fields: map[string]map[string]*pendingTerm{}, suffixed: suffixed, budget: math.MaxInt}
	b.lists = map[string]iter.Seq[[]byte]{}
	b.out = bufio.NewWriterSize(&b.memory, 1<<18)
	return b
}

// Add stores a document, and returns its number. Numbers count from 0.
func (b *Builder) Add(doc []byte) uint32 {
	b.offsets = binary.LittleEndian.AppendUint64(b.offsets, uint64(b.write(doc).To))
	return uint32(len(b.offsets)/8 - 2)
}

// Post records that a term occurs at a number. For each term, numbers must not decrease.
func (b *Builder) Post(field, key string, detail []byte, number uint32) {
	terms := b.fields[field]
	if terms == nil {
		terms = map[string]*pendingTerm{}
		b.fields[field] = terms
	}
	key = truncateKey(key)
	b.scratch = append(AppendText(b.scratch[:0], key), detail...)
	t := terms[string(b.scratch)]
	if t == nil {
		both := string(b.scratch)
		r := Reader(both)
		t = &pendingTerm{key: r.Text()}
		t.detail = string(r)
		terms[both] = t
		b.pending += termCost + len(both)
	}
	b.pending -= cap(t.postings.deltas)
	t.postings.add(number)
	b.pending += cap(t.postings.deltas)
	if b.pending > b.budget {
		b.spillTerms()
	}
}

// Commit completes the index and opens it. The stamp identifies its input, and meta is stored as JSON.
func (b *Builder) Commit(stamp string, meta any) (ix *Index, err error) {
	toc := contents{Stamp: stamp, Offsets: b.write(b.offsets), Fields: map[string]fieldSections{}, Lists: map[string]section{}}
	toc.Meta, err = json.Marshal(meta)
	if err != nil {
		return nil, err
	}
	if b.spill.runs != nil {
		defer b.spill.remove()
		b.spillTerms()
	}
	for _, name := range slices.Sorted(maps.Keys(b.fields)) {
		toc.Fields[name], err = b.writeField(name)
		if err != nil {
			return nil, fmt.Errorf("indexing the field %s: %w", name, err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.lists)) {
		toc.Lists[name] = b.writeList(b.lists[name])
	}
	encoded, err := json.Marshal(toc)
	if err != nil {
		return nil, err
	}
	b.write(binary.LittleEndian.AppendUint64(nil, uint64(b.write(encoded).From)))
	if err := b.out.Flush(); err != nil {
		return nil, err
	}
	if b.file == nil {
		return load(b.memory.Bytes(), &toc)
	}
	// There is no need to sync: an index that a crash has damaged fails its checksum, and is rebuilt.
	if err := errors.Join(binary.Write(b.file, binary.LittleEndian, b.sum.Sum32()), b.file.Close()); err != nil {
		return nil, err
	}
	if err := os.Rename(b.file.Name(), b.path); err != nil {
		return nil, err
	}
	return Open(b.path, stamp)
}

// Discard removes the temporary files. It has no effect on a committed index.
func (b *Builder) Discard() {
	b.spill.remove()
	if b.file != nil {
		b.file.Close()
		os.Remove(b.file.Name())
	}
}

func (b *Builder) write(data []byte) section {
	_, _ = b.out.Write(data)
	b.size += len(data)
	return section{b.size - len(data), b.size}
}

// A keyOffset is the offset of the first term with a key, relative to the terms of its field.
type keyOffset struct {
	key    string
	offset uint64
}

func (b *Builder) writeField(name string) (s fieldSections, err error) {
	var keys []keyOffset
	var postings []byte
	s.Terms.From = b.size
	for t := range b.sortedTerms(name) {
		if keys == nil || t.key != keys[len(keys)-1].key {
			keys = append(keys, keyOffset{t.key, uint64(b.size - s.Terms.From)})
		}
		postings, err = t.postings.encode(postings[:0])
		if err != nil {
			return s, err
		}
		b.scratch = AppendText(b.scratch[:0], t.key, t.detail, unsafeString(postings))
		s.Terms.To = b.write(b.scratch).To
	}

	var forward bytes.Buffer
	var backward []byte
	var both errgroup.Group
	both.Go(func() error { return writeFST(&forward, keys) })
	if slices.Contains(b.suffixed, name) {
		backward = suffixOrder(keys)
	}
	err = cmp.Or(both.Wait(), b.spill.err)
	s.Forward, s.Backward = b.write(forward.Bytes()), b.write(backward)
	return s, err
}

// suffixOrder returns the offsets of the keys, sorted by their reversed bytes.
func suffixOrder(keys []keyOffset) (offsets []byte) {
	for _, k := range slices.SortedFunc(slices.Values(keys), func(a, b keyOffset) int { return compareEnds(a.key, b.key) }) {
		offsets = binary.LittleEndian.AppendUint64(offsets, k.offset)
	}
	return offsets
}

func writeFST(w io.Writer, keys []keyOffset) error {
	fst, err := vellum.New(w, &vellum.BuilderOpts{Encoder: 1, RegistryTableSize: min(len(keys), 4096), RegistryMRUSize: 2})
	if err != nil {
		return err
	}
	for _, k := range keys {
		if err := fst.Insert([]byte(k.key), k.offset); err != nil {
			return err
		}
	}
	return fst.Close()
}
