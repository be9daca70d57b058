package ranking

import (
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

const saturation, lengthEffect = 1.2, 0.75

// A textMatch is how one hit's prose matches the full-text conditions of a query.
type textMatch struct {
	counts []int // for each condition
	length float64
	joined int // how many conditions are met right after the one before
}

// scoreText sets the text part of each hit, and reports whether the query asks for full text.
// Coverage comes first: the share of the query's words that a hit has, the rare ones counting more.
// Then come words that stand together as in the query, and BM25. Rarity and average length are
// those of the pooled hits, because endpoints do not report their own.
func scoreText(m *lexcql.Matcher, hits []Hit) bool {
	if m == nil {
		return false
	}
	conditions := slices.DeleteFunc(m.Wanted(), func(c *lexcql.Condition) bool { return !c.Field().IsProse() })
	conditions = conditions[:min(len(conditions), 16)]
	if len(conditions) == 0 {
		return false
	}
	textMatches := make([]textMatch, len(hits))
	having := make([]float64, len(conditions))
	lengths := 1.0
	for i, h := range hits {
		textMatches[i] = read(conditions, h.Entry)
		lengths += textMatches[i].length
		for c, count := range textMatches[i].counts {
			having[c] += float64(min(count, 1))
		}
	}
	n := float64(len(hits))
	total := 0.0
	rarity := make([]float64, len(conditions))
	for c := range rarity {
		rarity[c] = 1 + math.Log((n+1)/(having[c]+1))
		total += rarity[c]
	}
	for i, r := range textMatches {
		var coverage, bm25 float64
		for c, count := range r.counts {
			if tf := float64(count); count > 0 {
				coverage += rarity[c] / total
				bm25 += rarity[c] / total * tf / (tf + saturation*(1-lengthEffect+lengthEffect*r.length*n/lengths))
			}
		}
		together := float64(r.joined) / float64(max(len(conditions)-1, 1))
		hits[i].Parts.Text = round(0.7*coverage + 0.1*together*together*coverage + 0.2*bm25)
	}
	return true
}

func read(conditions []*lexcql.Condition, e *dataview.Entry) textMatch {
	r := textMatch{counts: make([]int, len(conditions))}
	if e == nil {
		return r
	}
	type place struct{ value, offset int }
	var ends []place
	for c, condition := range conditions {
		before, joined := ends, false
		ends = nil
		for v, value := range e.Fields[condition.Field()] {
			for start, end := range condition.Spans(value.Text) {
				ends = append(ends, place{v, end})
				joined = joined || slices.Contains(before, place{v, start - 1})
			}
			if !slices.ContainsFunc(conditions[:c], func(earlier *lexcql.Condition) bool { return earlier.Field() == condition.Field() }) {
				r.length += float64(strings.Count(value.Text, " ") + 1)
			}
		}
		r.counts[c] = len(ends)
		if joined {
			r.joined++
		}
	}
	return r
}
