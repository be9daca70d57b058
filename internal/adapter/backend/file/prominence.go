package file

import (
	"hash/fnv"
	"io"
	"iter"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
)

// A mask matches thousands of entries equally well, so they are ordered by a prominence that does not depend on the
// query. The index has a set of entries for each level of it, and a page costs a few intersections.

const prominenceField = "prominence"

// The shapes of a headword, best first.
const (
	singleWord = iota
	punctuated // a hyphenated compound, an affix or an abbreviation
	phrase
)

func shapeOf(headword string) uint8 {
	switch {
	case strings.ContainsFunc(headword, unicode.IsSpace):
		return phrase
	case strings.ContainsFunc(headword, unicode.IsPunct):
		return punctuated
	}
	return singleWord
}

// richnessOf estimates how much an entry says. Dictionaries say most about the commonest words.
func richnessOf(e *dataview.Entry) float32 {
	count := func(f dataview.Field) float32 { return float32(len(e.Fields[f])) }
	return 0.5 + count(dataview.Definition) + count(dataview.Translation)/2 + count(dataview.Citation)/4
}

// prominences holds what decides the level of each entry, while an index is built.
type prominences []entryProminence

type entryProminence struct {
	word          uint64 // a hash of the headword and its part of speech
	richness      float32
	shape, length uint8
}

func (p *prominences) add(e *dataview.Entry) {
	headword := e.Headword().Text
	word := fnv.New64a()
	_, _ = io.WriteString(word, headword)
	if tags := e.Fields[dataview.POS]; len(tags) > 0 {
		_, _ = io.WriteString(word, "\x00"+tags[0].Text)
	}
	*p = append(*p, entryProminence{word.Sum64(), richnessOf(e), shapeOf(headword), uint8(min(utf8.RuneCountInString(headword), math.MaxUint8))})
}

// store gives the richest entry of a word the richness of all its entries. A dictionary that has an entry for each
// sense then starts with its common words too, and no one word fills a page.
func (p prominences) store(b *index.Builder) {
	type word struct {
		richest  uint32
		richness float32
	}
	words := make(map[uint64]word, len(p))
	for id, entry := range p {
		w, seen := words[entry.word]
		if !seen || entry.richness > p[w.richest].richness {
			w.richest = uint32(id)
		}
		w.richness += entry.richness
		words[entry.word] = w
	}
	for id, entry := range p {
		if w := words[entry.word]; w.richest == uint32(id) {
			entry.richness = w.richness
		}
		b.Post(prominenceField, entry.level(), nil, uint32(id))
	}
}

// level returns a key that sorts before those of less prominent entries. Levels are about a quarter apart.
func (e entryProminence) level() string {
	score := float64(e.richness) / float64(max(e.length, 4))
	step := min(max(16-3*math.Log2(score), 0), 40)
	return string([]byte{'0' + e.shape, 'A' + byte(step)})
}

// readProminence returns the entries of each level, best first.
func readProminence(ix *index.Index) (levels []*roaring.Bitmap) {
	for term := range ix.Terms(prominenceField, index.Range{}) {
		levels = append(levels, term.Postings.Bitmap())
	}
	return levels
}

// prominentFirst yields subsets of the hits in order. Those that only a variant spelling has matched come last.
func (s *search) prominentFirst(hits *roaring.Bitmap) iter.Seq[*roaring.Bitmap] {
	groups := []*roaring.Bitmap{hits}
	if s.byVariant != nil {
		groups = []*roaring.Bitmap{roaring.AndNot(hits, s.byVariant), roaring.And(hits, s.byVariant)}
	}
	return func(yield func(*roaring.Bitmap) bool) {
		for _, group := range groups {
			for _, level := range s.prominence {
				if part := roaring.And(group, level); !part.IsEmpty() && !yield(part) {
					return
				}
			}
		}
	}
}
