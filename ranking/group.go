package ranking

import "github.com/lexfed/lexfed/dataview"

// A Word is the entries that share a lemma, language and part of speech.
type Word struct {
	Lemma  string  `json:"lemma"`
	Lang   string  `json:"lang"`
	POS    string  `json:"pos"`
	Hits   []int   `json:"hits"` // positions in the ranked list
	Senses []Sense `json:"senses"`
}

// A Sense is one meaning of a word.
type Sense struct {
	Definitions []Statement `json:"definitions"`
	LinkedBy    string      `json:"linkedBy"`
}

// A Statement is a value, and the hit that it comes from.
type Statement struct {
	Value string `json:"value"`
	Hit   int    `json:"hit"`
}

// Group returns the words among ranked hits, in the order of their best hit.
func Group(hits []Hit) []Word {
	words, at := []Word{}, map[[3]string]int{}
	for i, hit := range hits {
		if hit.Entry == nil {
			continue
		}
		key := [3]string{hit.Entry.Headword().Text, hit.Entry.Lang}
		if tags := hit.Entry.Fields[dataview.POS]; len(tags) > 0 {
			key[2] = tags[0].Text
		}
		if _, known := at[key]; !known {
			at[key], words = len(words), append(words, Word{Lemma: key[0], Lang: key[1], POS: key[2], Senses: []Sense{}})
		}
		w := &words[at[key]]
		w.Hits = append(w.Hits, i)
		for _, definition := range hit.Entry.Fields[dataview.Definition] {
			w.Senses = append(w.Senses, Sense{Definitions: []Statement{{definition.Text, i}}})
		}
	}
	return words
}
