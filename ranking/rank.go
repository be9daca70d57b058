package ranking

import (
	"cmp"
	"math"
	"slices"

	"github.com/lexfed/lexfed/dataview"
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

	Size      int      // in entries or tokens; 0 if unknown
	Languages []string // that of its headwords first
	Weight    float64  // the operator's; 1 if zero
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
}

// Parts are what a score is made of. The fractions lie between 0 and 1.
type Parts struct {
	Match    string  `json:"match"`          // exact, folded, loose, partial, or none that can be told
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
	hits, scores := make([]Hit, 0, count), providerScores(q, replies)
	for i, reply := range replies {
		for n, record := range reply.Records {
			h := Hit{Resource: reply.Resource, Record: record, provider: cmp.Or(reply.Provider, reply.Resource), grade: gradeOf(q, record)}
			if len(reply.Languages) == 1 {
				h.lang = reply.Languages[0]
			}
			h.Parts = Parts{Match: matches[h.grade], Rank: reply.Offset + n + 1, Quality: round(quality(record, h.grade)), Provider: round(scores[i])}
			hits = append(hits, h)
		}
	}
	fullText := scoreText(q.Matcher, hits)

	// A first score, as if each hit were its provider's only one, settles whose turn it is.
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

func gradeOf(q Query, r dataview.Record) lexcql.Grade {
	if q.Matcher == nil || r.Entry == nil {
		return lexcql.Partial
	}
	return q.Matcher.Grade(r.Entry)
}

func sortByScore(hits []Hit, fullText bool) {
	order := make([]int, len(hits))
	for i := range hits {
		order[i], hits[i].Score = i, hits[i].score(fullText)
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

// score gives each grade a band of its own. Within one, providers take turns, and merit gains
// an entry less than two turns, or a line from a corpus less than one.
func (h *Hit) score(fullText bool) float64 {
	p, lead := h.Parts, 2.0
	if h.Entry == nil {
		lead = 1
	}
	merit := 0.25/float64(p.Rank) + 0.35*p.Quality + 0.4*p.Provider
	within := 1 / (float64(max(p.Turn, 1)) + lead*(1-merit))
	if fullText {
		within = 0.98*p.Text + 0.02*within
	}
	return (float64(h.grade) + within) / float64(len(matches))
}

// quality prefers an entry that says much, and among those that a mask has found, a short headword.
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
