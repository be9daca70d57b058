package index

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/RoaringBitmap/roaring/v2"
)

// Postings are ascending numbers. The first byte gives the encoding: varint deltas for short lists,
// and a bitmap for long ones.
type Postings string

const (
	asList byte = iota
	asBitmap

	maxListSize = 256 // bytes
	manyNumbers = 512 // from this count on, filling a dense bitmap is faster than sorting
)

// Weight is about how many numbers there are, and costs nothing.
func (p Postings) Weight() int {
	if p[0] == asBitmap {
		return maxListSize + len(p)
	}
	return len(p)
}

// Bitmap returns a copy of the numbers.
func (p Postings) Bitmap() *roaring.Bitmap {
	var all Union
	all.Add(p)
	return all.Bitmap()
}

type postingList struct {
	deltas []byte
	last   uint32
}

func (l *postingList) add(n uint32) {
	if l.deltas == nil || n != l.last {
		l.deltas = binary.AppendUvarint(l.deltas, uint64(n-l.last))
		l.last = n
	}
}

// extend appends a list whose first number is at least the last number of l.
func (l *postingList) extend(more postingList) {
	first, size := binary.Uvarint(more.deltas)
	l.add(uint32(first))
	l.deltas = append(l.deltas, more.deltas[size:]...)
	l.last = more.last
}

func (l *postingList) encode(b []byte) ([]byte, error) {
	if len(l.deltas) <= maxListSize {
		return append(append(b, asList), l.deltas...), nil
	}
	set := roaring.BitmapOf(appendNumbers(nil, Reader(unsafeString(l.deltas)))...)
	set.RunOptimize()
	data, err := set.ToBytes()
	return append(append(b, asBitmap), data...), err
}

func appendNumbers(numbers []uint32, deltas Reader) []uint32 {
	for n := uint32(0); deltas != ""; {
		n += uint32(deltas.Number())
		numbers = append(numbers, n)
	}
	return numbers
}

// A Union collects postings. The zero value is empty.
type Union struct {
	numbers []uint32
	sets    []*roaring.Bitmap
}

// Add copies postings into the union.
func (u *Union) Add(p Postings) {
	if p[0] == asList {
		u.numbers = appendNumbers(u.numbers, Reader(p[1:]))
		return
	}
	set := roaring.New()
	if err := set.UnmarshalBinary(unsafe.Slice(unsafe.StringData(string(p[1:])), len(p)-1)); err != nil {
		panic("index: postings are damaged: " + err.Error())
	}
	u.sets = append(u.sets, set)
}

// Bitmap returns all that was added, or nil if nothing was. The union cannot be used afterwards.
func (u *Union) Bitmap() *roaring.Bitmap {
	if u.sets == nil && u.numbers == nil {
		return nil
	}
	set := roaring.New()
	for _, other := range u.sets {
		if set.IsEmpty() {
			set = other
		} else {
			set.Or(other)
		}
	}
	if len(u.numbers) < manyNumbers || int(slices.Max(u.numbers))/64 > 8*len(u.numbers) {
		slices.Sort(u.numbers)
		set.AddMany(u.numbers)
		return set
	}
	dense := make([]uint64, slices.Max(u.numbers)/64+1)
	for _, n := range u.numbers {
		dense[n/64] |= 1 << (n % 64)
	}
	set.Or(roaring.FromDense(dense, false))
	return set
}
