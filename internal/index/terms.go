package index

import (
	"encoding/binary"
	"iter"
	"runtime"
	"sort"
	"strings"
	"unsafe"
)

// A Range is the keys that start with Prefix and end with Suffix, or if Whole, Prefix alone.
type Range struct {
	Prefix, Suffix string
	Whole          bool
}

// A Term points into the index. It is valid only in the loop over [Index.Terms] that yields it.
type Term struct {
	Key, Detail string
	Postings    Postings
}

// MaxKey is the length in bytes above which only the start and end of a key are stored.
const MaxKey = 2 * keyEnds

const keyEnds = 48

func truncateKey(key string) string {
	if len(key) > MaxKey {
		return key[:keyEnds] + key[len(key)-keyEnds:]
	}
	return key
}

// Terms yields the terms of a field that are in a range. Because of [MaxKey],
// a long prefix, suffix or key may yield false positives.
func (ix *Index) Terms(name string, r Range) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		defer runtime.KeepAlive(ix)
		f, ok := ix.fields[name]
		prefix, suffix := r.Prefix[:min(len(r.Prefix), keyEnds)], r.Suffix[max(len(r.Suffix)-keyEnds, 0):]
		filter := func(t Term) bool {
			return !strings.HasPrefix(t.Key, prefix) || !strings.HasSuffix(t.Key, suffix) || yield(t)
		}
		switch {
		case !ok:
		case r.Whole:
			if offset, found, _ := f.forward.Get([]byte(truncateKey(r.Prefix))); found {
				f.withKeyAt(offset, yield)
			}
		case len(f.backward) > 0 && len(suffix) > len(prefix):
			for offset := range f.endingIn(suffix) {
				if !f.withKeyAt(offset, filter) {
					return
				}
			}
		default:
			if keys, err := f.forward.Iterator([]byte(prefix), nil); err == nil {
				_, first := keys.Current()
				f.from(first, func(t Term) bool { return strings.HasPrefix(t.Key, prefix) && filter(t) })
			}
		}
	}
}

func (f field) endingIn(suffix string) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		count := len(f.backward) / 8
		offset := func(i int) uint64 { return binary.LittleEndian.Uint64(f.backward[8*i:]) }
		i := sort.Search(count, func(i int) bool { return compareEnds(f.keyAt(offset(i)), suffix) >= 0 })
		for i < count && strings.HasSuffix(f.keyAt(offset(i)), suffix) && yield(offset(i)) {
			i++
		}
	}
}

func (f field) keyAt(offset uint64) string {
	r := Reader(unsafeString(f.terms[offset:]))
	return r.Text()
}

func (f field) from(offset uint64, yield func(Term) bool) {
	for r := Reader(unsafeString(f.terms[offset:])); r != ""; {
		if !yield(Term{r.Text(), r.Text(), Postings(r.Text())}) {
			return
		}
	}
}

// withKeyAt yields the term at an offset and those that share its key, and reports whether to continue.
func (f field) withKeyAt(offset uint64, yield func(Term) bool) bool {
	key := f.keyAt(offset)
	more := true
	f.from(offset, func(t Term) bool {
		if t.Key == key {
			more = yield(t)
		}
		return more && t.Key == key
	})
	return more
}

// compareEnds compares keys as if they were reversed.
func compareEnds(a, b string) int {
	for i := 1; i <= min(len(a), len(b)); i++ {
		if x, y := a[len(a)-i], b[len(b)-i]; x != y {
			return int(x) - int(y)
		}
	}
	return len(a) - len(b)
}

// unsafeString converts without copying, so b must not change afterwards.
func unsafeString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
