package align

import (
	"cmp"
	"slices"
)

// An index lists which senses have which features.
type index []posting

type posting struct {
	feature uint64
	sense   int
	weight  float64
}

func (x *index) add(feature uint64, sense int, weight float64) {
	*x = append(*x, posting{feature, sense, weight})
}

// sort orders the postings by feature, and keeps a sense's heaviest for each.
func (x *index) sort() {
	slices.SortFunc(*x, func(a, b posting) int {
		if a.feature != b.feature {
			return cmp.Compare(a.feature, b.feature)
		}
		return cmp.Or(a.sense-b.sense, cmp.Compare(b.weight, a.weight))
	})
	*x = slices.CompactFunc(*x, func(a, b posting) bool { return a.feature == b.feature && a.sense == b.sense })
}

// cut splits off the postings of a feature, if the index starts with them.
func (x index) cut(feature uint64) (postings, rest index) {
	n := 0
	for n < len(x) && x[n].feature == feature {
		n++
	}
	return x[:n], x[n:]
}

// eachFeature visits the postings of each feature in two sorted indexes. One side may be empty.
func eachFeature(left, right index, visit func(inLeft, inRight index)) {
	for len(left)+len(right) > 0 {
		next := left
		if len(left) == 0 || len(right) > 0 && right[0].feature < left[0].feature {
			next = right
		}
		var inLeft, inRight index
		inLeft, left = left.cut(next[0].feature)
		inRight, right = right.cut(next[0].feature)
		visit(inLeft, inRight)
	}
}
