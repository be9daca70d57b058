package hunspell

import (
	"hash/maphash"
	"iter"
	"slices"
)

// An entry is a line of the .dic file.
type entry struct {
	word       string
	flags      flagSet
	morphology string
}

// An entryTable is a hash table of entries by their keys. Its rows hold no pointers, so the garbage
// collector does not scan them.
type entryTable struct {
	words        string // of all rows, in order
	rows         []row
	buckets      []uint32  // the number of the first row, from 1
	filter       []uint64  // a bit for each hash: most look-ups fail, and this is small enough to stay cached
	flagSets     []flagSet // each distinct one once, as are the morphologies
	morphologies []string
}

type row struct {
	hash       uint32 // of the key, which is not stored
	next       uint32 // the number of the next row in the bucket, from 1
	wordEnd    uint32
	flags      uint32
	morphology uint32
}

var hashSeed = maphash.MakeSeed()

func hashOf(key string) uint32 { return uint32(maphash.String(hashSeed, key)) }

// link puts the rows in their buckets, in the order of the file.
func (t *entryTable) link() {
	t.buckets = make([]uint32, len(t.rows))
	t.filter = make([]uint64, len(t.rows)/4+1)
	for i := range slices.Backward(t.rows) {
		word, bit := t.filterBit(t.rows[i].hash)
		*word |= bit
		bucket := t.bucket(t.rows[i].hash)
		t.rows[i].next = *bucket
		*bucket = uint32(i + 1)
	}
}

func (t *entryTable) bucket(hash uint32) *uint32 { return &t.buckets[hash%uint32(len(t.buckets))] }

func (t *entryTable) filterBit(hash uint32) (word *uint64, bit uint64) {
	return &t.filter[hash/64%uint32(len(t.filter))], 1 << (hash % 64)
}

// candidates yields the entries that have the key, and on rare occasions another with the same hash.
func (t *entryTable) candidates(key string) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		hash := hashOf(key)
		word, bit := t.filterBit(hash)
		if *word&bit == 0 {
			return
		}
		for n := *t.bucket(hash); n != 0; n = t.rows[n-1].next {
			if t.rows[n-1].hash == hash && !yield(t.entry(n-1)) {
				return
			}
		}
	}
}

func (t *entryTable) entry(i uint32) entry {
	var start uint32
	if i > 0 {
		start = t.rows[i-1].wordEnd
	}
	r := t.rows[i]
	return entry{t.words[start:r.wordEnd], t.flagSets[r.flags], t.morphologies[r.morphology]}
}
