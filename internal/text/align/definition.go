package align

import (
	"cmp"
	"math"
	"slices"
	"unicode"

	"github.com/lexfed/lexfed/lexcql"
)

// maxWords is how much of a definition counts. What comes later is mostly comment.
const maxWords = 80

const stemLength = 5

// A Definition is a text as weighted features, each list in order.
type Definition struct {
	trigrams []gram
	stems    []gram // the first letters of its longer words
}

type gram struct {
	letters uint64
	weight  float64
}

// Read prepares a definition of a lemma. Short words count less, as they are the common ones in
// any language. So do later words, and the lemma, which any of its definitions may repeat.
func Read(lemma, text string) Definition {
	var own []string
	for _, word := range lexcql.Words(lexcql.Fold(lemma)) {
		own = append(own, word)
	}
	var d Definition
	n := 0
	for _, word := range lexcql.Words(lexcql.Fold(text)) {
		letters := slices.DeleteFunc([]rune(" "+word+" "), func(r rune) bool { return r == '\u0301' }) // a mark of stress
		size := float64(len(letters) - 2)
		weight := 1 / (1 + 0.04*float64(n)) / math.Sqrt(math.Sqrt(size))
		switch ideograph := unicode.Is(unicode.Han, letters[1]); {
		case size <= 2 && !ideograph, slices.Contains(own, word):
			weight *= 0.3
		case size > 3 || ideograph:
			d.stems = append(d.stems, gram{hash(letters[:min(len(letters)-1, 1+stemLength)]), weight * min(size, 7)})
		}
		for ; len(letters) >= 3; letters = letters[1:] {
			d.trigrams = append(d.trigrams, gram{hash(letters[:3]), weight})
		}
		n++
		if n == maxWords {
			break
		}
	}
	return Definition{distinct(d.trigrams), distinct(d.stems)}
}

func hash(letters []rune) (h uint64) {
	for _, r := range letters {
		h = h*1099511628211 + uint64(r)
	}
	return h
}

// distinct keeps the heaviest of each gram.
func distinct(d []gram) []gram {
	slices.SortFunc(d, func(a, b gram) int { return cmp.Or(cmp.Compare(a.letters, b.letters), cmp.Compare(b.weight, a.weight)) })
	return slices.CompactFunc(d, func(a, b gram) bool { return a.letters == b.letters })
}

// An occurrence is a gram in one of the definitions of both sides.
type occurrence struct {
	gram
	definition int
}

// similarities returns the cosine of each left with each right definition. A gram counts less
// the more of the word's definitions have it.
func similarities(left, right []Definition, grams func(Definition) []gram) [][]float64 {
	var all []occurrence
	for i, d := range slices.Concat(left, right) {
		for _, g := range grams(d) {
			all = append(all, occurrence{g, i})
		}
	}
	slices.SortFunc(all, func(a, b occurrence) int { return cmp.Or(cmp.Compare(a.letters, b.letters), a.definition-b.definition) })

	products, squares := make([][]float64, len(left)), make([]float64, len(left)+len(right))
	for i := range products {
		products[i] = make([]float64, len(right))
	}
	for len(all) > 0 {
		n, onLeft := 0, 0
		for ; n < len(all) && all[n].letters == all[0].letters; n++ {
			if all[n].definition < len(left) {
				onLeft++
			}
		}
		rarity := 1 / math.Sqrt(float64(max(n-1, 1)))
		for _, a := range all[:n] {
			squares[a.definition] += a.weight * a.weight * rarity
		}
		for _, a := range all[:onLeft] {
			for _, b := range all[onLeft:n] {
				products[a.definition][b.definition-len(left)] += a.weight * b.weight * rarity
			}
		}
		all = all[n:]
	}
	for i, row := range products {
		for j := range row {
			row[j] /= math.Sqrt(squares[i]*squares[len(left)+j]) + 1e-12
		}
	}
	return products
}
