package search

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

type helpPage struct {
	Dictionaries, Corpora []example
	Fields                []dataview.Field
}

// help builds its examples on words that the resources offer, so that they have hits.
func (p *section) help(pg *ui.Page) error {
	v := helpPage{Fields: append(dataview.Fields(), dataview.Lang)}
	add := func(list *[]example, q federation.Query, word string, queries ...string) {
		letters := []rune(word)
		fill := strings.NewReplacer("WORD", word, "START", string(letters[:(len(letters)+1)/2]), "END", string(letters[len(letters)/2:]))
		for i := 0; i < len(queries); i += 2 {
			q.Text = fill.Replace(queries[i+1])
			*list = append(*list, example{q.Text, pg.LinkTo("search", q.Values()), pg.T("help." + queries[i])})
		}
	}
	add(&v.Dictionaries, federation.Query{}, p.exampleWord(true),
		"word", "WORD", "prefix", "START*", "suffix", `lemma = "*END" AND pos = NOUN`, "exact", "lemma == WORD", "accents", "lemma =/ignoreAccents WORD",
		"anywhere", "definition = WORD OR translation = WORD OR lemma = WORD", "without", "START* NOT pos = VERB", "regexp", `lemma =/regexp "START.{1,5}"`)
	add(&v.Corpora, federation.Query{Kind: federation.Corpora}, p.exampleWord(false),
		"sentences", "WORD", "token", `[text = "WORD"]`, "sequence", `[pos = "ADJ"] [pos = "NOUN"]`, "gap", `[pos = "DET"] []{1,2} [pos = "NOUN"]`, "pattern", `[text = "START.*" /c]`)
	return pg.Render("help", pg.T("nav.help"), v)
}

func (p *section) exampleWord(ofDictionary bool) string {
	var candidates []string
	if ofDictionary {
		candidates = p.Examples
	}
	for r := range federation.All(p.Federation.Resources()) {
		for _, e := range r.Examples {
			if r.Takes(sru.LexCQL) == ofDictionary && r.Restriction == "" && e.Type != sru.FCSQL {
				candidates = append(slices.Clip(candidates), e.Query)
			}
		}
	}
	for _, query := range candidates {
		word := plainWord(federation.Query{Text: query})
		for _, first := range lexcql.Words(word) {
			if first == word {
				return word
			}
		}
	}
	return "water"
}
