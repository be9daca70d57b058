package main

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
)

// A page is the reply to a search for a noun.
type page struct {
	noun string
	federation.Result
}

var defects = []struct {
	name  string
	most  int
	shows func(page) bool
}{
	{"split by GCIDE's capital", 3, page.isSplit},
	{"opening without a definition", 0, page.opensUndefined},
	{"WordNet's first sense not among the first two", 6, page.buriesFirstSense},
	{"lacking entries", 0, page.lacksEntries},
}

// isFrom reports whether a hit is from the resource that has a word in its title.
func (p page) isFrom(hit int, title string) bool {
	return slices.ContainsFunc(p.Resources, func(a federation.Answer) bool {
		return a.ID == p.Hits[hit].Resource && strings.Contains(a.Title, title)
	})
}

// isSplit does not count a name that other dictionaries capitalise too, such as the Isle of Man, unless GCIDE's entries are under it.
func (p page) isSplit() bool {
	return slices.ContainsFunc(p.Words, func(w ranking.Word) bool { return w.Lemma == p.noun }) &&
		slices.ContainsFunc(p.Words, func(w ranking.Word) bool {
			return w.Lemma != p.noun && strings.EqualFold(w.Lemma, p.noun) && slices.ContainsFunc(w.Hits, func(hit int) bool { return p.isFrom(hit, "Collaborative") })
		})
}

// nounSenses returns the senses of the first word that is the noun.
func (p page) nounSenses() []ranking.Sense {
	for _, w := range p.Words {
		if w.POS == "NOUN" && w.Lang == "eng" && strings.EqualFold(w.Lemma, p.noun) {
			return w.Senses
		}
	}
	return nil
}

// opensUndefined looks at the top of the page, and at the noun if another part of speech is above it.
func (p page) opensUndefined() bool {
	undefined := func(senses []ranking.Sense) bool { return len(senses) == 0 || len(senses[0].Definitions) == 0 }
	return len(p.Words) == 0 || undefined(p.Words[0].Senses) || undefined(p.nounSenses())
}

// buriesFirstSense counts sub-senses too, since they take as much room.
func (p page) buriesFirstSense() bool {
	senses := p.nounSenses()
	return !slices.ContainsFunc(senses[:min(len(senses), 2)], func(s ranking.Sense) bool {
		return slices.ContainsFunc(s.Definitions, func(d ranking.Definition) bool {
			return p.isFrom(d.Hit, "WordNet") && d.ID == p.Hits[d.Hit].Entry.Fields[dataview.Definition][0].ID
		})
	})
}

func (p page) lacksEntries() bool {
	return len(p.Gaps()) > 0
}
