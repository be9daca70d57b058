package search

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

// How many headwords stand on either side of a word: beside its entry, and on the page for browsing.
const nearNeighbours, farNeighbours = 5, 24

// An alphabet is a stretch of the federation's headwords.
type alphabet struct {
	Word, Lang     string
	Headwords      []ui.Choice
	Earlier, Later string
	Browse         string
	Failed         []*resource
}

// neighbourLinks lead to the headwords around a word.
type neighbourLinks struct{ Page, Embedded string }

// neighbours returns nil unless a dictionary can list the headwords in the language of the first heading.
func (v *results) neighbours() *neighbourLinks {
	if len(v.Headings) == 0 || !v.federation.ListsHeadwords(v.Headings[0].Lang) {
		return nil
	}
	params := url.Values{"word": {v.Headings[0].Lemma}, "lang": {v.Headings[0].Lang}}
	count := strconv.Itoa(nearNeighbours)
	return &neighbourLinks{v.LinkTo("headwords", params), v.LinkTo("headwords", params, "before", count, "after", count)}
}

func (p *section) headwords(pg *ui.Page) error {
	count := func(name string) int {
		n, err := strconv.Atoi(cmp.Or(pg.Params.Get(name), strconv.Itoa(farNeighbours)))
		if err != nil {
			return -1 // which the federation rejects
		}
		return n
	}
	q := federation.HeadwordQuery{Word: pg.Params.Get("word"), Lang: pg.Params.Get("lang"), Before: count("before"), After: count("after")}
	found, err := p.Federation.Headwords(pg.Request.Context(), q)
	if err != nil {
		return pg.RenderError(http.StatusBadRequest, pg.Explain(err))
	}
	v := &results{Page: pg}
	a := alphabet{Word: found.Word, Lang: found.Lang, Browse: pg.With("before", "", "after", "")}
	for i, h := range slices.Concat(found.Before, found.At, found.After) {
		a.Headwords = append(a.Headwords, ui.Choice{Label: h.Word, Link: v.lookUp(dataview.Lemma, h.Word),
			Active: i >= len(found.Before) && i < len(found.Before)+len(found.At)})
	}
	page := strconv.Itoa(2 * farNeighbours)
	if found.MoreBefore && a.Headwords != nil {
		a.Earlier = pg.With("word", a.Headwords[0].Label, "before", page, "after", "0")
	}
	if found.MoreAfter && a.Headwords != nil {
		a.Later = pg.With("word", a.Headwords[len(a.Headwords)-1].Label, "before", "0", "after", page)
	}
	for _, answer := range found.Resources {
		if !answer.Answered() {
			a.Failed = append(a.Failed, v.resourceOf(answer))
		}
	}
	return pg.Render("alphabet", pg.T("alphabet.title"), a)
}
