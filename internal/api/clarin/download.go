package clarin

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// formatNamed takes the official names, and Lexfed's own besides.
func formatNamed(name string) (export.Format, bool) {
	if name == "excel" {
		name = "xlsx"
	}
	format, ok := export.Named(cmp.Or(name, "text"))
	if name == "csv" {
		format.Write = writeCSV
	}
	return format, ok
}

// download gives the hits that the search has loaded.
func download(c echo.Context, s *search) error {
	format, ok := formatNamed(c.QueryParam("format"))
	if !ok {
		return badRequest("format: must be excel or one of %s", strings.Join(export.Names(), ", "))
	}
	e, err := exportOf(c, s)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := format.Write(&file, e); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentDisposition, format.Disposition(e.Date))
	c.Response().Header().Set("Lexfed-Complete", strconv.FormatBool(e.Gaps() == nil))
	return c.Blob(http.StatusOK, format.MIMEType, file.Bytes())
}

// exportOf returns the loaded hits that the parameters resourceId and filterLanguage select.
func exportOf(c echo.Context, s *search) (*export.Export, error) {
	parts := s.snapshot(c.QueryParam(paramResource))
	if parts == nil {
		return nil, errNotSearched
	}
	lang := langcode.ISO3(c.QueryParam("filterLanguage"))
	if lang == "mul" { // the official page's "any language"
		lang = ""
	}
	answers := each(parts, func(p part) federation.Answer { return p.exported(lang) })
	return &export.Export{Results: []*federation.Result{s.query.Merge(answers)}, Date: time.Now(), Lang: lang, Verbatim: c.QueryParam("verbatim") == "true"}, nil
}

// exported returns a part as an answer, without the hits that are known not to be in lang.
func (p part) exported(lang string) federation.Answer {
	a := p.Answer
	a.Records = slices.DeleteFunc(slices.Clone(a.Records), func(r dataview.Record) bool {
		return lang != "" && cmp.Or(p.Resource.LanguageOf(r), lang) != lang
	})
	a.Total -= len(p.Records) - len(a.Records)
	if p.exhausted || a.Status == federation.Skipped {
		a.Next = 0
	}
	if a.Status == federation.Pending {
		a.Message = "the resource had not answered yet"
	}
	return a
}

// writeCSV writes the official five columns, which scripts unpack, so it has no room for more.
func writeCSV(w io.Writer, e *export.Export) error {
	out := bufio.NewWriter(w)
	row := func(cells ...string) {
		_, _ = out.WriteString(strings.Join(each(cells, func(cell string) string { // Flush has any error
			if !e.Verbatim {
				cell = export.EscapeFormula(cell)
			}
			return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}), ";") + "\n")
	}
	row("PID", "REFERENCE", "LEFT CONTEXT", "KEYWORD", "RIGHT CONTEXT")
	for _, result := range e.Results {
		pids := map[string]string{}
		for _, a := range result.Resources {
			pids[a.ID] = a.PID
		}
		for _, hit := range result.Hits {
			left, keyword, right := hit.Text.KWIC()
			row(cmp.Or(hit.PID, pids[hit.Resource]), hit.Ref, left, keyword, right)
		}
	}
	return out.Flush()
}

func (s *service) weblichtLanguages() []string {
	if s.weblicht == nil {
		return []string{}
	}
	return weblicht.Languages
}

func (s *service) requireWebLicht(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if s.weblicht == nil {
			return echo.NewHTTPError(http.StatusServiceUnavailable, "this aggregator runs without --weblicht; download the format tcf, and upload it to WebLicht")
		}
		return next(c)
	}
}

// toWebLicht hands over the hits that the search has loaded.
func (s *service) toWebLicht(c echo.Context, search *search) error {
	e, err := exportOf(c, search)
	if err != nil {
		return err
	}
	link, err := s.weblicht.Link(c.Request(), *e)
	if errors.Is(err, weblicht.ErrNoHits) || errors.Is(err, weblicht.ErrTooLarge) {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, err.Error())
	} else if err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, link)
}
