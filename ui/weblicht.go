package ui

import (
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
)

const (
	maxWebLichtHits      = 1000
	maxWebLichtLanguages = 6
)

// webLichtLinks has one link for each language of the open hits, since WebLicht's tools take only one.
func (v *results) webLichtLinks(q federation.Query) (links []choice) {
	var languages []string
	for _, h := range v.Hits {
		r := h.Answer.Resource
		if lang := r.LanguageOf(h.Record); r.Restriction == "" && !slices.Contains(languages, lang) {
			languages = append(languages, lang)
		}
	}
	if len(languages) == 1 && languages[0] == "" {
		return []choice{{Label: v.T("weblicht.open"), Link: link(v.Root+"weblicht", q.Values())}}
	}
	for _, lang := range languages {
		if lang != "" && len(links) < maxWebLichtLanguages {
			links = append(links, choice{Label: v.T("weblicht.openLanguage", v.language(lang)), Link: link(v.Root+"weblicht", q.Values(), "lang", lang)})
		}
	}
	return links
}

func (p *Portal) toWebLicht(pg *page) error {
	pg.w.Header().Set("Cache-Control", "no-store")
	if p.WebLicht == nil {
		return pg.notice(http.StatusNotFound, pg.T("weblicht.off"))
	}
	// Without the user's login, restricted hits do not take the place of open ones.
	anonymous := auth.WithUser(pg.r.Context(), nil)
	q := queryOf(pg)
	result, err := p.federation.Collect(anonymous, q, maxWebLichtHits)
	if err != nil {
		return pg.notice(http.StatusBadRequest, pg.explain(err))
	}
	address, err := p.WebLicht.Link(pg.r, export.Export{Results: []*federation.Result{result}, Date: time.Now(), Lang: q.Lang})
	switch {
	case errors.Is(err, weblicht.ErrNoHits):
		return pg.notice(http.StatusUnprocessableEntity, pg.T("weblicht.noHits"))
	case errors.Is(err, weblicht.ErrTooLarge):
		return pg.notice(http.StatusUnprocessableEntity, pg.T("weblicht.tooLarge"))
	case err != nil:
		return err
	}
	return pg.redirect(address)
}
