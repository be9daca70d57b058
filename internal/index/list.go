package index

import (
	"encoding/binary"
	"iter"
	"runtime"
)

// AddList stores items in an order of the caller's, apart from the documents. They are read only by
// [Builder.Commit], once the terms have left memory.
func (b *Builder) AddList(name string, items iter.Seq[[]byte]) { b.lists[name] = items }

// writeList returns the section of the offsets, of which there is one more than there are items.
func (b *Builder) writeList(items iter.Seq[[]byte]) section {
	offsets := binary.LittleEndian.AppendUint64(nil, uint64(b.size))
	for item := range items {
		offsets = binary.LittleEndian.AppendUint64(offsets, uint64(b.write(item).To))
	}
	return b.write(offsets)
}

// A List is what was given to [Builder.AddList].
type List struct {
	index   *Index
	offsets []byte
}

// List returns a list, which is empty if none has that name.
func (ix *Index) List(name string) List { return List{ix, ix.lists[name]} }

// Len returns the number of items.
func (l List) Len() int { return max(len(l.offsets)/8-1, 0) }

// At returns a copy of an item.
func (l List) At(i int) string {
	defer runtime.KeepAlive(l.index)
	return string(l.index.item(l.offsets, i))
}
