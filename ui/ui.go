// Package ui is the portal. It promises nothing to importers.
package ui

import (
	"bytes"
	"embed"
	"errors"
	"html/template"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/langcode"
	"github.com/lexfed/lexfed/lexcql"
)

//go:embed templates static
var files embed.FS

var page = template.Must(template.New("page.html").Funcs(template.FuncMap{"tag": langcode.Short, "language": langcode.Name}).ParseFS(files, "templates/*.html"))

// Options are what the operator says about the portal.
type Options struct {
	Examples []string // queries for the start page; by default, those that resources offer
}

type portal struct {
	Options
	federation *federation.Federation
}

// Register adds the routes of the portal.
func Register(e *echo.Echo, f *federation.Federation, opts Options) {
	p := portal{opts, f}
	e.GET("/", p.search)
	e.GET("/search", p.search)
	e.StaticFS("/static", echo.MustSubFS(files, "static"))
}

func (p portal) search(c echo.Context) error {
	q := federation.QueryOf(c.QueryParams())
	view, status := view{Query: q.Text}, http.StatusOK
	if strings.TrimSpace(q.Text) == "" {
		view.Resources = p.federation.Resources()
		view.Examples = p.examples(view.Resources)
	} else if result, err := p.federation.Search(c.Request().Context(), q); err == nil {
		view.show(result)
	} else {
		view.Fault, status = &fault{Message: err.Error()}, http.StatusBadRequest
		if syntax, ok := errors.AsType[*lexcql.Error](err); ok {
			view.Fault = faultIn(q.Text, syntax)
		}
	}
	var html bytes.Buffer
	if err := page.Execute(&html, view); err != nil {
		return err
	}
	c.Response().Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'")
	return c.HTMLBlob(status, html.Bytes())
}
