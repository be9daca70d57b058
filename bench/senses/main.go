// Command senses measures how well senses are linked by their definitions, against the links that
// lexicographers made for the ELEXIS alignment task. It also fits the model of package align.
//
//	go run ./bench/senses $LEXFED_TESTDATA/senses/*.jsonl
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/align"
	"github.com/lexfed/lexfed/ranking"
)

// A word has its senses in two dictionaries, and links as [left, right, relation].
type word struct {
	Lang, Lemma string
	Left, Right []string
	Links       [][3]any
}

func (w word) relation(left, right int) string {
	for _, link := range w.Links {
		if link[0] == float64(left) && link[1] == float64(right) {
			return fmt.Sprint(link[2])
		}
	}
	return ""
}

// A link is a left and a right sense, and the evidence for it.
type link struct {
	left, right int
	align.Pair
}

// eligible returns the pairs that a model may link.
func (w word) eligible() (links []link) {
	read := func(texts []string) *align.Inventory {
		var senses []align.Sense
		for i, text := range texts {
			senses = append(senses, align.Sense{Definitions: []string{text}, Rank: float64(i + 1)})
		}
		return align.Read(w.Lemma, senses)
	}
	for i, row := range align.Compare(read(w.Left), read(w.Right)) {
		for j, pair := range row {
			if pair.Eligible() {
				links = append(links, link{i, j, pair})
			}
		}
	}
	return links
}

// matched returns the likeliest pairs in which no sense occurs twice, as a search chooses them for two dictionaries.
func (w word) matched(model align.Model) (links []link) {
	pairs := w.eligible()
	slices.SortStableFunc(pairs, func(a, b link) int { return cmp.Compare(model.Odds(b.Pair), model.Odds(a.Pair)) })
	for _, p := range pairs {
		taken := slices.ContainsFunc(links, func(l link) bool { return l.left == p.left || l.right == p.right })
		if !taken && model.Odds(p.Pair) > align.MinOdds {
			links = append(links, p)
		}
	}
	return links
}

// merged returns the links that a search shows for a word.
func (w word) merged() (links []link) {
	reply := func(name string, texts []string) ranking.Reply {
		var e dataview.Entry
		e.Add(dataview.Lemma, dataview.Value{Text: w.Lemma})
		for i, text := range texts {
			e.Add(dataview.Definition, dataview.Value{Text: text, ID: fmt.Sprint(i)})
		}
		return ranking.Reply{Resource: name, Records: []dataview.Record{{Entry: &e}}}
	}
	hits := ranking.Rank(ranking.Query{}, []ranking.Reply{reply("left", w.Left), reply("right", w.Right)})
	for _, sense := range ranking.Group(hits, nil)[0].Senses {
		if sense.LinkedBy == "" {
			continue
		}
		at := map[string]int{}
		for _, d := range sense.Definitions {
			at[hits[d.Hit].Resource], _ = strconv.Atoi(d.ID)
		}
		links = append(links, link{left: at["left"], right: at["right"]})
	}
	return links
}

type tally struct{ ours, related, found, exact int }

func (t *tally) count(w word, links []link) {
	for _, link := range links {
		relation := w.relation(link.left, link.right)
		t.ours++
		if relation != "" {
			t.related++
		}
		if relation == "exact" {
			t.found++
		}
	}
	for _, link := range w.Links {
		if link[2] == "exact" {
			t.exact++
		}
	}
}

func (t tally) String() string {
	return fmt.Sprintf("%.3f | %.3f", float64(t.related)/float64(t.ours), float64(t.found)/float64(t.exact))
}

func main() {
	byLanguage, err := read(os.Args[1:])
	if err != nil || len(byLanguage) == 0 {
		log.Fatal("usage: senses JSONL-FILE...: ", err)
	}
	fmt.Println("| Language | Words | Precision | Recall | Precision, held out | Recall, held out |\n| --- | --- | --- | --- | --- | --- |")
	var all []word
	for _, lang := range slices.Sorted(maps.Keys(byLanguage)) {
		all = append(all, byLanguage[lang]...)
	}
	var shipped, heldOut tally
	unrelated, linked, linkedInFull := 0, 0, 0
	for _, lang := range slices.Sorted(maps.Keys(byLanguage)) {
		model := fit(slices.DeleteFunc(slices.Clone(all), func(w word) bool { return w.Lang == lang }))
		words := byLanguage[lang]
		var s, h tally
		for i, w := range words {
			ours := w.merged()
			theirs := w.matched(model)
			s.count(w, ours)
			shipped.count(w, ours)
			h.count(w, theirs)
			heldOut.count(w, theirs)
			if other := words[(i+len(words)/2)%len(words)]; len(w.Left) > 0 && len(other.Right) > 0 {
				unrelated++
				linked += len(word{Lemma: w.Lemma, Left: w.Left[:1], Right: other.Right[:1]}.merged())
				linkedInFull += len(word{Lemma: w.Lemma, Left: w.Left, Right: other.Right}.merged())
			}
		}
		fmt.Printf("| %s | %d | %v | %v |\n", lang, len(words), s, h)
	}
	fmt.Printf("| all | %d | %v | %v |\n\n", len(all), shipped, heldOut)
	fmt.Printf("Of %d pairs of first senses of different words, %d are linked.\n", unrelated, linked)
	fmt.Printf("With all their senses, these words get %d links, and the right pairs of words %d.\n", linkedInFull, shipped.ours)
	fmt.Printf("The model for all words is %.2f.\n", fit(all))
}

func read(paths []string) (map[string][]word, error) {
	byLanguage := map[string][]word{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for line := range bytes.Lines(data) {
			var w word
			if err := json.Unmarshal(line, &w); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			byLanguage[w.Lang] = append(byLanguage[w.Lang], w)
		}
	}
	return byLanguage, nil
}

// fit is a logistic regression by gradient descent with momentum, on whether a pair has any relation.
// It learns from the eligible pairs only, which are those that the model has to decide on.
func fit(words []word) align.Model {
	var pairs [][len(align.Model{})]float64
	var related []float64
	for _, w := range words {
		for _, p := range w.eligible() {
			pairs = append(pairs, p.Features())
			related = append(related, float64(min(len(w.relation(p.left, p.right)), 1)))
		}
	}
	var model, step align.Model
	for range 10000 {
		for i := range step {
			step[i] *= 0.97
		}
		for n, p := range pairs {
			odds := 0.0
			for i, feature := range p {
				odds += model[i] * feature
			}
			miss := related[n] - 1/(1+math.Exp(-odds))
			for i, feature := range p {
				step[i] += 0.4 * miss * feature / float64(len(pairs))
			}
		}
		for i := range model {
			model[i] += step[i]
		}
	}
	return model
}
