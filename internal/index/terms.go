package index

import (
	"iter"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"github.com/blevesearch/vellum"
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

// MaxKey is the length in bytes past which a key is stored without its middle.
const MaxKey = 2 * keyEnds

const keyEnds = 48

func clip(key string) string {
	if len(key) > MaxKey {
		return key[:keyEnds] + key[len(key)-keyEnds:]
	}
	return key
}

// Terms yields the terms of a field that lie in a range. Because of [MaxKey],
// a long prefix, suffix or key may find more than it should.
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
			if offset, found, _ := f.forward.Get([]byte(clip(r.Prefix))); found {
				f.withKeyAt(offset, yield)
			}
		case f.backward != nil && len(suffix) > len(prefix):
			for offset := range offsets(f.backward, reverse(suffix)) {
				if !f.withKeyAt(offset, filter) {
					return
				}
			}
		default:
			for first := range offsets(f.forward, prefix) {
				f.from(first, func(t Term) bool { return strings.HasPrefix(t.Key, prefix) && filter(t) })
				return
			}
		}
	}
}

// offsets yields the values of the keys with a prefix.
func offsets(fst *vellum.FST, prefix string) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		keys, err := fst.Iterator([]byte(prefix), nil)
		for ; err == nil; err = keys.Next() {
			if key, offset := keys.Current(); !strings.HasPrefix(view(key), prefix) || !yield(offset) {
				return
			}
		}
	}
}

// from yields the terms in order, starting at an offset.
func (f field) from(offset uint64, yield func(Term) bool) {
	for r := Reader(view(f.terms[offset:])); r != ""; {
		if !yield(Term{r.Text(), r.Text(), Postings(r.Text())}) {
			return
		}
	}
}

// withKeyAt yields the term at an offset and those that share its key, and reports whether to go on.
func (f field) withKeyAt(offset uint64, yield func(Term) bool) bool {
	first := Reader(view(f.terms[offset:]))
	key, more := first.Text(), true
	f.from(offset, func(t Term) bool {
		if t.Key == key {
			more = yield(t)
		}
		return more && t.Key == key
	})
	return more
}

func reverse(key string) string {
	reversed := []byte(key)
	slices.Reverse(reversed)
	return view(reversed)
}

// view returns bytes that will not change as a string, without copying them.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
