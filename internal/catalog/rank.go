package catalog

import (
	"cmp"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// weights say what a word counts for in a field, beyond the 1 that it gets for being anywhere.
var weights = []struct {
	field  record.Field
	weight float64
}{{record.Title, 3}, {record.Subject, 1}, {record.Language, 1}, {record.Type, 1}, {record.Description, 0.7}}

// score is BM25F without counts of words, which in metadata are mostly the same fact repeated.
// A word counts for more in a title that has little else, and of records that match alike the fuller comes first.
// The hits are those within, in order.
func (e *edition) score(within *roaring.Bitmap, hits []uint32, words []word) []float32 {
	scores := make([]float32, len(hits))
	for i, n := range hits {
		scores[i] = 0.01 * float32(e.fields[n])
	}
	for _, w := range words {
		anywhere := e.withWord(allText, w)
		rarity := float32(e.rarity(anywhere))
		add := func(having *roaring.Bitmap, weight float32, inTitle bool) {
			i := 0
			for _, n := range roaring.And(having, within).ToArray() {
				for hits[i] < n {
					i++
				}
				if inTitle {
					scores[i] += rarity * weight * (0.6 + float32(len(words))/float32(max(int(e.titleWords[n]), len(words))))
				} else {
					scores[i] += rarity * weight
				}
			}
		}
		add(anywhere, 1, false)
		for _, in := range weights {
			add(e.withWord(string(in.field), w), float32(in.weight), in.field == record.Title)
		}
	}
	return scores
}

// wanted returns the words that are sought, each once.
func wanted(clauses []clause) (words []word) {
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

// best returns the first lines of the list, and how many it has. A series is one line, under its best record.
func (e *edition) best(hits []uint32, scores []float32, most int) (first []scored, lines int) {
	top, ofSeries := newPodium(most, bestFirst), make([]scored, len(e.series.members)+1)
	for i, n := range hits {
		hit := scored{n, scores[i] + 1} // so that none is zero
		if series := e.series.of[n]; series == 0 {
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
