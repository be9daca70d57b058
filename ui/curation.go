package ui

import (
	"cmp"
	"errors"
	"math"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// maxEditable is the size in bytes up to which a submitted document is put back into the form.
const maxEditable = 200 << 10

// registerCuration adds /curation, a record's report at /curation/records/KEY, and a source's
// dashboard at /curation/sources?source=NAME, as a name may hold slashes.
func (p *Portal) registerCuration(e *echo.Echo) {
	curator := cmp.Or(p.Catalog.Curator, new(curate.Curator))
	form := func(pg *page) error { return p.curation(pg, curator) }
	p.pages(e, map[string]func(*page) error{"/curation": form, "/curation/records/:id": p.storedReport, "/curation/sources": p.dashboard})
	e.POST("/curation", p.handle(form))
}

// curationPage is the form, with the report on what it has sent, or else with the list of sources.
type curationPage struct {
	Online      bool
	Text, Fault string
	Report      *qualityReport
	Sources     []store.Curation
}

func (p *Portal) curation(pg *page, curator *curate.Curator) (err error) {
	ctx, v := pg.r.Context(), curationPage{Online: curator.Links != nil}
	var outcome curate.Outcome
	switch form, fault := pg.r.MultipartReader(); {
	case fault == nil:
		outcome, err = curator.SubmitForm(ctx, form)
	case pg.r.Method == http.MethodPost:
		err = curate.ErrNothing
	case pg.Params.Get("url") != "":
		outcome, err = curator.SubmitURL(ctx, pg.Params.Get("url"))
	default:
		if v.Sources, err = p.Catalog.Store.Curations(ctx); err != nil {
			return err
		}
		return pg.show("curation", pg.T("curation.title"), v)
	}
	pg.w.Header().Set("Cache-Control", "no-store")
	if err != nil {
		if v.Fault = pg.submissionFault(err); v.Fault == "" {
			return err
		}
		pg.Title, pg.Main = pg.T("curation.title"), v
		return pg.write(http.StatusBadRequest, "top", "curation", "bottom")
	}
	if data := outcome.Document.Data; len(data) <= maxEditable && utf8.Valid(data) {
		v.Text = strings.TrimPrefix(string(data), "\ufeff")
	}
	v.Report = pg.reportOn(outcome)
	return pg.show("curation", v.Report.Title, v)
}

// submissionFault returns "" if the fault is the server's own.
func (pg *page) submissionFault(err error) string {
	switch _, submitted := errors.AsType[curate.SubmissionError](err); {
	case errors.Is(err, curate.ErrNothing):
		return pg.T("curation.nothing")
	case errors.Is(err, curate.ErrOffline):
		return pg.T("curation.offline")
	case errors.Is(err, netguard.ErrPrivate):
		return pg.T("curation.private")
	case submitted:
		return pg.T("curation.failed", err.Error())
	}
	return ""
}

func (p *Portal) storedReport(pg *page) error {
	ctx, key := pg.r.Context(), pg.r.PathValue("id")
	r, err := p.Catalog.Store.Record(ctx, key)
	if err != nil {
		return pg.catalogFault(err)
	}
	var outcome curate.Outcome
	if outcome.Record, err = curate.ReportOf(ctx, p.Catalog.Store, key); errors.Is(err, store.ErrNotFound) {
		return pg.notice(http.StatusNotFound, pg.T("curation.noReport"))
	} else if err != nil {
		return err
	}
	outcome.Document.Data = r.Original
	report := pg.reportOn(outcome)
	report.Source = r.Source
	return pg.show("qualityReport", report.Title, curationPage{Report: report})
}

// Points writes a score as the reader's language does.
func (pg *page) Points(score float64) string { return pg.printer.Sprintf("%.2f", score) }

// OutOf writes a maximum, which is a whole number unless it is a mean.
func (pg *page) OutOf(most float64) string {
	if most != math.Trunc(most) {
		return pg.T("curation.outOf", pg.Points(most))
	}
	return pg.T("curation.outOf", most)
}

// Percent writes a share.
func (pg *page) Percent(part, whole int) string {
	return pg.printer.Sprintf("%.0f\u202f%%", 100*float64(part)/float64(max(whole, 1)))
}
