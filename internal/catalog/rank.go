package catalog

import (
	"cmp"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// weights are added for a match in a field, to the weight of 1 for a match anywhere.
var weights = []struct {
	field  record.Field
	weight float64
}{{record.Title, 3}, {record.Subject, 1}, {record.Language, 1}, {record.Type, 1}, {record.Description, 0.7}}

// score is BM25F without term frequencies, since metadata mostly repeats the same fact. A match weighs more
// in a short title, and ties go to the record with more fields. hits lists the members of within, in order.
func (snap *snapshot) score(within *roaring.Bitmap, hits []uint32, words []word) []float32 {
	scores := make([]float32, len(hits))
	for i, n := range hits {
		scores[i] = 0.01 * float32(snap.fields[n])
	}
	for _, w := range words {
		anywhere := snap.withWord(allText, w)
		idf := float32(snap.idf(anywhere))
		add := func(having *roaring.Bitmap, weight float32, inTitle bool) {
			i := 0
			for _, n := range roaring.And(having, within).ToArray() {
				for hits[i] < n {
					i++
				}
				if inTitle {
					scores[i] += idf * weight * (0.6 + float32(len(words))/float32(max(int(snap.titleWords[n]), len(words))))
				} else {
					scores[i] += idf * weight
				}
			}
		}
		add(anywhere, 1, false)
		for _, in := range weights {
			add(snap.withWord(string(in.field), w), float32(in.weight), in.field == record.Title)
		}
	}
	return scores
}

func searchedWords(clauses []clause) (words []word) {
	for _, cl := range clauses {
		for _, t := range cl.terms {
			for _, w := range t.words {
				if !cl.negated && !slices.Contains(words, w) {
					words = append(words, w)
				}
			}
		}
	}
	return words
}

type scored struct {
	number uint32
	score  float32
}

func bestFirst(a, b scored) int {
	if a.score != b.score {
		return cmp.Compare(b.score, a.score)
	}
	return cmp.Compare(a.number, b.number)
}

// best returns the first lines of the hit list, and its length. A series is one line, shown as its best record.
func (snap *snapshot) best(hits []uint32, scores []float32, limit int) (first []scored, lines int) {
	top := newTopK(limit, bestFirst)
	ofSeries := make([]scored, len(snap.series.members)+1)
	for i, n := range hits {
		hit := scored{n, scores[i] + 1} // so that none is zero
		if series := snap.series.of[n]; series == 0 {
			top.add(hit)
			lines++
		} else if hit.score > ofSeries[series].score {
			ofSeries[series] = hit
		}
	}
	for _, hit := range ofSeries {
		if hit.score > 0 {
			top.add(hit)
			lines++
		}
	}
	return top.sorted(), lines
}

// A topK keeps the first few of many items, which is faster than sorting them all.
type topK[T any] struct {
	items   []T
	size    int
	trimmed bool
	compare func(a, b T) int
}

func newTopK[T any](size int, compare func(a, b T) int) *topK[T] {
	return &topK[T]{size: size, compare: compare}
}

func (p *topK[T]) add(item T) {
	if p.size == 0 || p.trimmed && p.compare(item, p.items[p.size-1]) >= 0 {
		return
	}
	p.items = append(p.items, item)
	if len(p.items) >= 2*p.size+32 {
		p.items = p.sorted()
		p.trimmed = true
	}
}

func (p *topK[T]) sorted() []T {
	slices.SortFunc(p.items, p.compare)
	return p.items[:min(len(p.items), p.size)]
}
