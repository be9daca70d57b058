package match

import (
	"cmp"
	"iter"
	"slices"
)

// A partition is a union-find structure: it holds each record's parent. A root is its own parent.
type partition []int32

func newPartition(size int) partition {
	p := make(partition, size)
	for n := range p {
		p[n] = int32(n)
	}
	return p
}

func (p partition) root(n int32) int32 {
	for p[n] != n {
		p[n] = p[p[n]]
		n = p[n]
	}
	return n
}

// join puts b's set under the root of a's.
func (p partition) join(a, b int32) { p[p.root(b)] = p.root(a) }

// groups has the sets of more than one record.
type groups struct {
	position []int32 // by record, in members; 0 for none
	members  [][]int
}

func (p partition) groups() groups {
	g := groups{make([]int32, len(p)), [][]int{nil}}
	for n := range int32(len(p)) {
		if root := p.root(n); root != n && g.position[root] == 0 {
			g.position[root] = int32(len(g.members))
			g.members = append(g.members, nil)
		}
	}
	for n := range p {
		if at := g.position[p.root(int32(n))]; at != 0 {
			g.position[n] = at
			g.members[at] = append(g.members[at], n)
		}
	}
	return g
}

func (g groups) of(n int) []int {
	if n < 0 || n >= len(g.position) {
		return nil
	}
	return slices.Clip(g.members[g.position[n]])
}

type entry struct {
	key    hash
	record int32
}

// buckets yields the sets of several records that share a key other than 0, each in ascending order.
func (f *Finder) buckets(keys func(d *digest, emit func(hash))) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		entries := make([]entry, 0, len(f.digests))
		var n int32
		emit := func(key hash) {
			if key != 0 {
				entries = append(entries, entry{key, n})
			}
		}
		for ; int(n) < len(f.digests); n++ {
			keys(&f.digests[n], emit)
		}
		slices.SortFunc(entries, func(a, b entry) int {
			if a.key != b.key {
				return cmp.Compare(a.key, b.key)
			}
			return cmp.Compare(a.record, b.record)
		})
		var bucket []int32
		for i, e := range entries {
			bucket = append(bucket, e.record)
			if i+1 < len(entries) && entries[i+1].key == e.key {
				continue
			}
			if len(bucket) > 1 && !yield(bucket) {
				return
			}
			bucket = bucket[:0]
		}
	}
}
