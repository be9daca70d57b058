package ranking

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/lettercase"
	"github.com/lexfed/lexfed/lexcql"
)

// A Query is what was searched for. Both parts may be missing.
type Query struct {
	Matcher *lexcql.Matcher
	Lang    string // ISO 639-3
}

// A Reply is what one resource has sent, and what is known of the resource.
type Reply struct {
	Resource string
	Provider string            // the resource itself if empty
	Records  []dataview.Record // best first
	Offset   int               // of the first record
	Total    int
	Related  []string // the lemmas that it has searched in addition to the query, likeliest first

	Size      int      // in entries or tokens; 0 if unknown
	Languages []string // that of its headwords first
	Weight    float64  // the operator's; 1 if zero

	HeadwordCase dataview.HeadwordCase            // guessed from the records if empty
	PartCases    map[string]dataview.HeadwordCase // the same for the parts of a collection, by their PIDs
}

// A Hit is a record in the merged list.
type Hit struct {
	Resource string  `json:"resource"`
	Score    float64 `json:"score"` // between 0 and 1
	Parts    Parts   `json:"scoreParts"`
	dataview.Record

	provider string
	lang     string // of its resource, if that has just one
	grade    lexcql.Grade

	headwordCase dataview.HeadwordCase
}

// Parts are what a score is made of. The fractions lie between 0 and 1.
type Parts struct {
	Match    string  `json:"match"`          // exact, folded, loose, partial, or none if the match cannot be verified
	Text     float64 `json:"text,omitempty"` // how well its prose fits a full-text query
	Rank     int     `json:"rank"`           // at its own endpoint, from 1
	Quality  float64 `json:"quality"`        // how specific and complete it is
	Provider float64 `json:"provider"`
	Turn     int     `json:"turn"` // its place among its provider's hits that match as well, from 1
}

var matches = [...]string{lexcql.NoMatch: "none", lexcql.Partial: "partial", lexcql.Loose: "loose", lexcql.Folded: "folded", lexcql.Exact: "exact"}

// Rank returns all hits, best first.
func Rank(q Query, replies []Reply) []Hit {
	replies = slices.SortedFunc(slices.Values(replies), func(a, b Reply) int { return cmp.Compare(a.Resource, b.Resource) })
	count := 0
	for _, reply := range replies {
		count += len(reply.Records)
	}
	hits := make([]Hit, 0, count)
	scores := providerScores(q, replies)
	for i, reply := range replies {
		for n, record := range reply.Records {
			h := Hit{Resource: reply.Resource, Record: record, provider: cmp.Or(reply.Provider, reply.Resource), grade: gradeOf(q, record)}
			h.headwordCase = cmp.Or(reply.PartCases[record.PID], reply.HeadwordCase)
			if h.grade == lexcql.Exact && h.hasTypographicCapital() {
				h.grade = lexcql.Folded // so that Bank finds the German word before an English dictionary's
			}
			if len(reply.Languages) == 1 {
				h.lang = reply.Languages[0]
			}
			likelihood := 1.0
			if place := relatedPlace(record, reply.Related); h.grade == lexcql.NoMatch && place > 0 {
				h.grade = lexcql.Loose
				likelihood /= float64(place)
			}
			h.Parts = Parts{Match: matches[h.grade], Rank: reply.Offset + n + 1, Quality: round(likelihood * quality(record, h.grade)), Provider: round(scores[i])}
			hits = append(hits, h)
		}
	}
	fullText := scoreText(q.Matcher, hits)

	// A first score, as if each hit were its provider's only one, determines the order within each provider.
	sortByScore(hits, fullText)
	type queue struct {
		provider string
		grade    lexcql.Grade
	}
	turns := map[queue]int{}
	for i, h := range hits {
		turns[queue{h.provider, h.grade}]++
		hits[i].Parts.Turn = turns[queue{h.provider, h.grade}]
	}
	sortByScore(hits, fullText)
	return hits
}

func (h *Hit) hasTypographicCapital() bool {
	return h.headwordCase == dataview.CaseTypographic && lettercase.IsCapitalised(h.Entry.Headword().Text)
}

func gradeOf(q Query, r dataview.Record) lexcql.Grade {
	if q.Matcher == nil || r.Entry == nil {
		return lexcql.Partial
	}
	return q.Matcher.Grade(r.Entry)
}

// relatedPlace returns the place, from 1, of a record's lemma among some related ones, or else 0.
func relatedPlace(r dataview.Record, related []string) int {
	if r.Entry == nil {
		return 0
	}
	return 1 + slices.IndexFunc(related, func(word string) bool {
		return slices.ContainsFunc(r.Entry.Fields[dataview.Lemma], func(v dataview.Value) bool { return strings.EqualFold(v.Text, word) })
	})
}

func sortByScore(hits []Hit, fullText bool) {
	order := make([]int, len(hits))
	for i := range hits {
		order[i] = i
		hits[i].Score = hits[i].score(fullText)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(hits[b].Score, hits[a].Score), a-b) })
	// Hits are large, so each is moved just once, along the cycles of the order.
	for start := range order {
		first, at := hits[start], start
		for order[at] != start {
			hits[at], order[at], at = hits[order[at]], at, order[at]
		}
		hits[at], order[at] = first, at
	}
}

// score gives each grade its own range. Within a range, providers take turns, and relevance moves an entry up by
// less than two turns, or a corpus line by less than one.
func (h *Hit) score(fullText bool) float64 {
	p, lead := h.Parts, 2.0
	if h.Entry == nil {
		lead = 1
	}
	relevance := 0.25/float64(p.Rank) + 0.35*p.Quality + 0.4*p.Provider
	within := 1 / (float64(max(p.Turn, 1)) + lead*(1-relevance))
	if fullText {
		within = 0.98*p.Text + 0.02*within
	}
	return (float64(h.grade) + within) / float64(len(matches))
}

// quality prefers a detailed entry and, among those that a mask has found, a short headword.
func quality(r dataview.Record, grade lexcql.Grade) float64 {
	if r.Entry == nil {
		return 0.5
	}
	fields := r.Entry.Fields
	senses := float64(len(fields[dataview.Definition])) + 0.5*float64(len(fields[dataview.Translation]))
	complete := 0.6*senses/(senses+1) + 0.4*min(float64(len(fields)-1)/8, 1)
	if grade != lexcql.Partial {
		return complete
	}
	specific := 4 / max(float64(len([]rune(r.Entry.Headword().Text))), 4)
	return (complete + specific) / 2
}

func round(x float64) float64 { return math.Round(x*1e4) / 1e4 }

// providerScores returns each resource's CORI belief (Callan, Lu and Croft 1995), with the whole query as one term:
// many hits score high, especially in a small resource. The belief is scaled to the best, and multiplied by a factor
// for the resource's language and by the operator's weight.
func providerScores(q Query, replies []Reply) []float64 {
	sizes, sized := 0.0, 0.0
	for _, r := range replies {
		if r.Size > 0 {
			sizes, sized = sizes+float64(r.Size), sized+1
		}
	}
	scores := make([]float64, len(replies))
	for i, r := range replies {
		hits := float64(max(r.Total, len(r.Records)))
		relativeSize := 1.0
		if r.Size > 0 {
			relativeSize = float64(r.Size) / (sizes / sized)
		}
		scores[i] = hits / (hits + 50 + 150*relativeSize)
	}
	scale(scores)
	for i, r := range replies {
		scores[i] = (0.4 + 0.6*scores[i]) * max(cmp.Or(r.Weight, 1), 0)
		if len(r.Records) == 0 {
			scores[i] = 0
		}
		if q.Lang != "" && slices.Index(r.Languages, q.Lang) != 0 {
			scores[i] *= 0.75
		}
	}
	scale(scores)
	return scores
}

func scale(values []float64) {
	best := 0.0
	for _, v := range values {
		best = max(best, v)
	}
	for i := range values {
		if best > 0 {
			values[i] /= best
		}
	}
}
