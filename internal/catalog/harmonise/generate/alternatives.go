package main

import (
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// alternativeNames gives each language's code, and the other names that SIL's langtags.json has
// for it. It leaves out those that are taken, or are English words: "Savannah" and "Missing" are among them.
func alternativeNames(path string, languages map[string]*entry, taken ...[][]string) (rows [][]string) {
	excluded := englishWords()
	for _, row := range slices.Concat(taken...) {
		for _, name := range row[1:] {
			excluded[strings.ReplaceAll(name, " ", "")] = true
		}
	}
	names := map[string][]string{}
	for _, tag := range readJSON[[]struct {
		Code              string `json:"iso639_3"`
		Name              string
		Names, Localnames []string
	}](path) {
		for _, name := range slices.Concat(tag.Names, tag.Localnames, []string{tag.Name}) {
			if key := fold.Key(name); languages[tag.Code] != nil && len(key) > 3 && !excluded[key] {
				names[tag.Code] = append(names[tag.Code], fold.Text(name))
			}
		}
	}
	for _, code := range slices.Sorted(maps.Keys(names)) {
		rows = append(rows, append([]string{code}, slices.Compact(slices.Sorted(slices.Values(names[code])))...))
	}
	return rows
}

// englishWords are the lemmas of Debian's wordnet-base.
func englishWords() map[string]bool {
	words := map[string]bool{}
	for _, pos := range []string{"noun", "verb", "adj", "adv"} {
		index, err := os.ReadFile("/usr/share/wordnet/data." + pos)
		if err != nil {
			log.Fatal(err)
		}
		for line := range strings.Lines(string(index)) {
			synset, _, _ := strings.Cut(line, "|")
			for word := range strings.FieldsSeq(synset) {
				words[word] = true // in its case, so that proper names match no key
			}
		}
	}
	return words
}
