// Package curation has the pages on metadata quality: the form for checking a record, reports and dashboards.
package curation

import (
	"cmp"
	"embed"
	"errors"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/ui"
)

// maxEditable is the size in bytes up to which a submitted document is put back into the form.
const maxEditable = 200 << 10

//go:embed templates
var templates embed.FS

type section struct{ Catalog *catalog.Catalog }

// Register adds the pages to a portal.
func Register(portal *ui.Portal, c *catalog.Catalog) {
	p := &section{c}
	portal.AddTemplates(templates)
	portal.Get("/curation", p.curation)
	portal.Post("/curation", p.curation)
	portal.Get("/curation/records/:id", p.storedReport)
	portal.Get("/curation/sources", p.dashboard) // the source is a parameter, because its name may contain slashes
}

// curationPage is the form, with the report on a submission or else the list of sources.
type curationPage struct {
	Online      bool
	Text, Error string
	Report      *qualityReport
	Sources     []store.Curation
}

func (p *section) curation(pg *ui.Page) (err error) {
	curator := cmp.Or(p.Catalog.Curator, new(curate.Curator))
	ctx := pg.Request.Context()
	v := curationPage{Online: curator.Links != nil}
	var outcome curate.Outcome
	switch form, formErr := pg.Request.MultipartReader(); {
	case formErr == nil:
		outcome, err = curator.SubmitForm(ctx, form)
	case pg.Request.Method == http.MethodPost:
		err = curate.ErrEmptySubmission
	case pg.Params.Get("url") != "":
		outcome, err = curator.SubmitURL(ctx, pg.Params.Get("url"))
	default:
		v.Sources, err = p.Catalog.Store.Curations(ctx)
		if err != nil {
			return err
		}
		return pg.Render("curation", pg.T("curation.title"), v)
	}
	pg.Writer.Header().Set("Cache-Control", "no-store")
	if err != nil {
		v.Error = submissionError(pg, err)
		if v.Error == "" {
			return err
		}
		return pg.RenderStatus(http.StatusBadRequest, "curation", pg.T("curation.title"), v)
	}
	if data := outcome.Document.Data; len(data) <= maxEditable && utf8.Valid(data) {
		v.Text = strings.TrimPrefix(string(data), "\ufeff")
	}
	v.Report = reportOn(pg, outcome)
	return pg.Render("curation", v.Report.Title, v)
}

// submissionError returns "" for an internal error.
func submissionError(pg *ui.Page, err error) string {
	switch _, submitted := errors.AsType[curate.SubmissionError](err); {
	case errors.Is(err, curate.ErrEmptySubmission):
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

func (p *section) storedReport(pg *ui.Page) error {
	ctx := pg.Request.Context()
	key := pg.Request.PathValue("id")
	r, err := p.Catalog.Store.Record(ctx, key)
	if err != nil {
		return pg.RenderCatalogError(err)
	}
	var outcome curate.Outcome
	outcome.Record, err = curate.ReportOf(ctx, p.Catalog.Store, key)
	if errors.Is(err, store.ErrNotFound) {
		return pg.RenderError(http.StatusNotFound, pg.T("curation.noReport"))
	} else if err != nil {
		return err
	}
	outcome.Document.Data = r.Original
	report := reportOn(pg, outcome)
	report.Source = r.Source
	return pg.Render("qualityReport", report.Title, curationPage{Report: report})
}
