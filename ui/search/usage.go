package search

import (
	"cmp"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

const (
	usageLines = 5

	// exampleLength is that of a sentence that shows a word well, in bytes.
	exampleLength = 100
)

// A usage is a headword's lines and frequencies in corpora.
type usage struct {
	Word, Lang string
	Lines      []line
	Corpora    []corpusUsage
	Omitted    int    // the corpora that were not searched
	All        string // the link to the search of all corpora
	Back       string
}

type corpusUsage struct {
	*resource
	Link       string
	ByLemma    bool
	PerMillion string
}

// offerUsage links the first heading in each language to its corpus lines, if there are corpora.
func (v *results) offerUsage() {
	seen := map[string]bool{}
	for i, h := range v.Headings {
		if !seen[h.Lang] && v.federation.HasCorpora(h.Lang) {
			params := url.Values{"word": {h.Lemma}, "lang": {h.Lang}}
			if !slices.ContainsFunc(h.Sources, func(s hit) bool { return s.Answer.Resource.HeadwordCase != dataview.CaseTypographic }) {
				params.Set("case", "ignore")
			}
			v.Headings[i].Usage = v.LinkTo("usage", params)
		}
		seen[h.Lang] = true
	}
}

// usage is a page of its own, of which a script puts the main part on a word's page.
func (p *section) usage(pg *ui.Page) error {
	q := federation.UsageQuery{Word: strings.TrimSpace(pg.Params.Get("word")), Lang: langcode.ISO3(pg.Params.Get("lang")), IgnoreCase: pg.Params.Get("case") == "ignore"}
	if q.Word == "" || q.Lang == "" {
		return pg.RenderError(http.StatusBadRequest, pg.T("error.wordAndLang"))
	}
	found, err := p.Federation.Usage(pg.Request.Context(), q)
	if err != nil {
		return pg.RenderError(http.StatusBadRequest, pg.Explain(err))
	}
	v := &results{Page: pg}
	back := v.lookUp(dataview.Lemma, q.Word)
	u := usage{Word: q.Word, Lang: q.Lang, Back: back, All: back + "&kind=corpus&lang=" + q.Lang, Omitted: found.Omitted}
	var candidates [][]line
	for _, c := range found.Corpora {
		c.Query.Kind = federation.Corpora
		u.Corpora = append(u.Corpora, corpusUsage{v.resourceOf(c.Answer), pg.LinkTo("search", c.Query.Values()), c.Query.Type == sru.FCSQL, v.rate(c.PerMillion())})
		candidates = append(candidates, v.examplesIn(c))
	}
	slices.SortStableFunc(u.Corpora, func(a, b corpusUsage) int { return b.Total - a.Total })
	u.Lines = takeInTurns(candidates, usageLines)
	return pg.Render("usage", pg.T("usage.titleOf", q.Word), u)
}

// rate formats a frequency with at least two significant digits, or 0 as "".
func (v *results) rate(perMillion float64) string {
	if perMillion == 0 {
		return ""
	}
	decimals := max(1-int(math.Floor(math.Log10(perMillion))), 0)
	return v.Printer.Sprintf("%.*f", decimals, perMillion)
}

// examplesIn returns the lines of a corpus, those of a readable length first.
func (v *results) examplesIn(c federation.CorpusUsage) (lines []line) {
	for i, record := range c.Records {
		details := v.LinkTo("entry", c.Query.Values(), "n", strconv.Itoa(i+1))
		if record.Entry == nil && len(record.Text) > 0 {
			lines = append(lines, lineOf(hit{ranking.Hit{Record: record}, v.resources[c.ID], cmp.Or(ui.WebLink(record.Ref), details), details}, false))
		}
	}
	distance := func(l line) int {
		length := len(l.Left) + len(l.Right)
		return max(length-exampleLength, 2*(exampleLength-length))
	}
	slices.SortStableFunc(lines, func(a, b line) int { return distance(a) - distance(b) })
	return lines
}

// takeInTurns returns different sentences, from each corpus in turn.
func takeInTurns(candidates [][]line, count int) (lines []line) {
	seen := map[string]bool{}
	for turn := range federation.DefaultLimit {
		for _, corpus := range candidates {
			if turn >= len(corpus) || len(lines) == count {
				continue
			}
			if sentence := corpus[turn].Hit.Text.String(); !seen[sentence] {
				seen[sentence] = true
				lines = append(lines, corpus[turn])
			}
		}
	}
	return lines
}
