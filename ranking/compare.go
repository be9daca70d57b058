package ranking

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/align"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// So that time stays linear, a resource's senses are compared with those of the few
// fullest resources only, and only so many of them.
const maxPeers, maxCompared = 6, 120

// A comparison has the log-odds that two senses of different resources are the same.
type comparison struct {
	sides []*side // the peers first
	at    map[*part]position
}

// A vote is what is kept of an [align.Pair].
type vote struct {
	odds     float64
	anchored bool
}

type position struct{ side, sense int }

// A side is the senses of one resource that have something to compare.
type side struct {
	parts   []*part
	senses  []align.Sense
	defined int        // how many have a definition
	votes   [][][]vote // by peer, the peer's sense and its own sense
}

func compareSenses(lemma string, senses []*part) *comparison {
	c := &comparison{sides: sidesOf(senses), at: map[*part]position{}}
	var peers []*align.Inventory
	for n, s := range c.sides {
		for i, p := range s.parts {
			c.at[p] = position{n, i}
		}
		own := align.Read(lemma, s.senses)
		for _, peer := range peers {
			s.votes = append(s.votes, votesOf(align.Compare(peer, own)))
		}
		if len(peers) < maxPeers {
			peers = append(peers, own)
		}
	}
	return c
}

func votesOf(pairs [][]align.Pair) [][]vote {
	votes := make([][]vote, len(pairs))
	for i, row := range pairs {
		votes[i] = make([]vote, len(row))
		for j, pair := range row {
			votes[i][j] = vote{align.Fitted.Odds(pair), pair.Anchored}
		}
	}
	return votes
}

// sidesOf returns the fullest resources first, or none if there is only one.
func sidesOf(senses []*part) []*side {
	if !slices.ContainsFunc(senses, func(p *part) bool { return p.resource != senses[0].resource }) {
		return nil
	}
	rank := ranks(senses)
	var sides []*side
	of := map[string]*side{}
	for _, p := range slices.SortedStableFunc(slices.Values(senses), func(a, b *part) int { return cmp.Compare(rank[a], rank[b]) }) {
		if of[p.resource] == nil {
			of[p.resource] = new(side)
			sides = append(sides, of[p.resource])
		}
		if s := of[p.resource]; len(s.parts) < maxCompared {
			s.parts = append(s.parts, p)
			s.senses = append(s.senses, evidenceOf(p, rank[p]))
			s.defined += min(len(p.definitions), 1)
		}
	}
	slices.SortFunc(sides, func(a, b *side) int {
		return cmp.Or(b.defined-a.defined, len(b.parts)-len(a.parts), cmp.Compare(a.parts[0].resource, b.parts[0].resource))
	})
	return sides
}

// ranks returns the place of each sense in its resource, from 1. The order of a resource's entries means
// little, so each is spread evenly over all places: the only sense of a minor homograph ranks in the middle.
func ranks(senses []*part) map[*part]float64 {
	rank := make(map[*part]float64, len(senses))
	inEntry, inResource := map[int]float64{}, map[string]float64{}
	for _, p := range senses {
		rank[p] = inEntry[p.hit]
		inEntry[p.hit]++
		inResource[p.resource]++
	}
	for p, before := range rank {
		rank[p] = (before+0.5)*inResource[p.resource]/inEntry[p.hit] + 0.5
	}
	return rank
}

func evidenceOf(p *part, rank float64) align.Sense {
	s := align.Sense{Rank: rank}
	for _, d := range p.definitions {
		s.Definitions = append(s.Definitions, d.Text)
	}
	for _, v := range p.values {
		switch {
		case v.field == dataview.Synonym:
			s.Synonyms = append(s.Synonyms, v.Text)
		case v.field == dataview.Hypernym:
			s.Hypernyms = append(s.Hypernyms, v.Text)
		case v.field == dataview.Citation && v.Type != "translation":
			s.Examples = append(s.Examples, v.Text)
		case v.field == dataview.Translation:
			s.Translations = append(s.Translations, align.Translation{Lang: cmp.Or(langcode.ISO3(v.Lang), v.Lang), Text: v.Text})
		}
	}
	return s
}
