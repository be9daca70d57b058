package align

import (
	"math"
	"unicode/utf8"
)

// A Sense is what a dictionary says about one meaning of a word.
type Sense struct {
	Definitions, Synonyms, Hypernyms, Examples []string
	Translations                               []Translation

	Rank float64 // its place among the word's senses in its dictionary, from 1
}

// A Translation is an equivalent in another language.
type Translation struct{ Lang, Text string }

// An Inventory is the senses of a word in one dictionary, indexed for comparison.
type Inventory struct {
	senses []Sense

	// Trigrams lie within a word of a definition. Four-grams also span two, and so reflect word order.
	trigrams, openingTrigrams, fourgrams, prefixes index
	stems                                          index // the shortest prefix of each longer word
	clues, mentions                                index
}

// maxDefinitions is how many definitions of one sense are read.
const maxDefinitions = 4

// Read indexes the senses of a lemma.
func Read(lemma string, senses []Sense) *Inventory {
	inv := &Inventory{senses: senses}
	inv.reserve()
	own := readWords(lemma, nil)
	for i, s := range senses {
		for _, text := range s.Definitions[:min(len(s.Definitions), maxDefinitions)] {
			words := readWords(text, own)
			inv.addGrams(i, words)
			inv.addMentions(i, words)
		}
		inv.addClues(i, s, own)
	}
	inv.mentions = append(inv.mentions, inv.clues...)
	for _, x := range []*index{&inv.trigrams, &inv.openingTrigrams, &inv.fourgrams, &inv.prefixes, &inv.stems, &inv.clues, &inv.mentions} {
		x.sort()
	}
	return inv
}

// reserve makes room for the largest indexes, which have about one posting for each letter of the definitions.
func (inv *Inventory) reserve() {
	letters := 0
	for _, s := range inv.senses {
		if len(s.Definitions) > 0 {
			letters += min(utf8.RuneCountInString(s.Definitions[0]), 6*maxWords)
		}
	}
	inv.trigrams = make(index, 0, letters)
	inv.fourgrams = make(index, 0, letters)
	inv.prefixes = make(index, 0, letters/2)
}

// Words that share a prefix of these lengths are often forms or derivatives of one word.
const minPrefix, maxPrefix = 3, 7

// minStemmed is the length from which few words are function words.
const minStemmed = 5

func (inv *Inventory) addGrams(sense int, words []word) {
	text := []rune("^ ")
	for n, w := range words {
		weight := w.weight(n)
		start := len(text) - 1 // the space before the word
		text = append(text, w.letters...)
		text = append(text, ' ')
		for i := range w.letters {
			trigram := hash(0, text[start+i:start+i+3])
			inv.trigrams.add(trigram, sense, weight)
			if w.opening {
				inv.openingTrigrams.add(trigram, sense, weight)
			}
			if i+1 >= minPrefix && i < maxPrefix || w.isIdeograph() {
				inv.prefixes.add(hash(0, w.letters[:i+1]), sense, weight)
			}
		}
		if !w.isLemma && (len(w.letters) >= minStemmed || w.isIdeograph()) {
			inv.stems.add(hash(0, w.letters[:min(len(w.letters), minPrefix)]), sense, 1)
		}
		for i := max(start-3, 0); i+4 <= len(text); i++ {
			inv.fourgrams.add(hash(0, text[i:i+4]), sense, weight)
		}
	}
}

// weight is what each n-gram of the nth word counts. It is less for later words and sentences, which are
// often comment, for short words, and for the lemma, which any of its definitions may repeat.
func (w word) weight(n int) float64 {
	weight := 1 / (1 + 0.02*float64(n)) / math.Sqrt(math.Sqrt(float64(len(w.letters))))
	if !w.firstSentence {
		weight *= 0.5
	}
	switch {
	case w.isShort():
		return 0.7 * weight
	case w.isLemma:
		return 0.3 * weight
	}
	return weight
}
