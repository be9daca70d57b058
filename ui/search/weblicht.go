package search

import (
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

const (
	maxWebLichtHits      = 1000
	maxWebLichtLanguages = 6
)

// webLichtLinks has one link for each language of the open hits, since WebLicht's tools take only one.
func (v *results) webLichtLinks(q federation.Query) (links []ui.Choice) {
	var languages []string
	for _, h := range v.Hits {
		r := h.Answer.Resource
		if lang := r.LanguageOf(h.Record); r.Restriction == "" && !slices.Contains(languages, lang) {
			languages = append(languages, lang)
		}
	}
	if len(languages) == 1 && languages[0] == "" {
		return []ui.Choice{{Label: v.T("weblicht.open"), Link: v.LinkTo("weblicht", q.Values())}}
	}
	for _, lang := range languages {
		if lang != "" && len(links) < maxWebLichtLanguages {
			links = append(links, ui.Choice{Label: v.T("weblicht.openLanguage", v.LanguageName(lang)), Link: v.LinkTo("weblicht", q.Values(), "lang", lang)})
		}
	}
	return links
}

func (p *section) toWebLicht(pg *ui.Page) error {
	pg.Writer.Header().Set("Cache-Control", "no-store")
	if p.WebLicht == nil {
		return pg.RenderError(http.StatusNotFound, pg.T("weblicht.off"))
	}
	// An anonymous search keeps restricted hits from displacing open ones.
	anonymous := auth.WithUser(pg.Request.Context(), nil)
	q := queryOf(pg)
	result, err := p.Federation.Collect(anonymous, q, maxWebLichtHits)
	if err != nil {
		return pg.RenderError(http.StatusBadRequest, pg.Explain(err))
	}
	address, err := p.WebLicht.Link(pg.Request, export.Export{Results: []*federation.Result{result}, Date: time.Now(), Lang: q.Lang})
	switch {
	case errors.Is(err, weblicht.ErrNoHits):
		return pg.RenderError(http.StatusUnprocessableEntity, pg.T("weblicht.noHits"))
	case errors.Is(err, weblicht.ErrTooLarge):
		return pg.RenderError(http.StatusUnprocessableEntity, pg.T("weblicht.tooLarge"))
	case err != nil:
		return err
	}
	return pg.Redirect(address)
}
