// Package ui is the frame of the portal: its layout, translations and static files. The pages are
// rendered on the server, by the packages below this one. None of them is a stable API.
package ui

import (
	"embed"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"os"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/lexfed/lexfed/internal/web/server"
)

//go:embed templates static locales
var files embed.FS

// Options are the settings that affect every page.
type Options struct {
	Operator  Operator
	PublicURL string

	CanLogIn     bool
	HasCatalog   bool
	ListsISLRNs  bool // the ISLRN registry is enabled, possibly as a mirror
	IssuesISLRNs bool
}

// An Operator describes who runs the portal. Texts are plain, with blank lines between paragraphs.
type Operator struct {
	Name    string `yaml:"name"`    // Name of the organisation.
	Logo    string `yaml:"logo"`    // Image file with its logo.
	Imprint string `yaml:"imprint"` // Legal notice, as plain text. A blank line starts a paragraph.
	Privacy string `yaml:"privacy"` // Privacy statement, as plain text. A blank line starts a paragraph.
}

// A Portal renders pages in a common frame.
type Portal struct {
	Options
	Echo    *echo.Echo
	locales map[string]*locale
}

var compress = middleware.Gzip()

// A Handler responds to the request of a page.
type Handler func(*Page) error

// New adds the routes of the frame: static files, the about page, and the page for unknown paths.
func New(e *echo.Echo, opts Options) (*Portal, error) {
	locales, err := loadLocales()
	if err != nil {
		return nil, err
	}
	p := &Portal{opts, e, locales}
	if opts.Operator.Logo != "" {
		if _, err := os.Stat(opts.Operator.Logo); err != nil {
			return nil, fmt.Errorf("operator.logo: %w", err)
		}
		e.File("/logo", opts.Operator.Logo)
	}
	e.GET("/static/*", echo.StaticDirectoryHandler(echo.MustSubFS(files, "static"), false), compress, server.ETag)
	p.Get("/about", func(pg *Page) error { return pg.Render("about", pg.T("nav.about"), nil) })

	next := e.HTTPErrorHandler
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if errors.Is(err, echo.ErrNotFound) && strings.HasPrefix(c.Request().Header.Get("Accept"), "text/html") {
			pg := p.NewPage(c.Response(), c.Request())
			err = pg.RenderError(http.StatusNotFound, pg.T("error.notFound"))
		}
		if err != nil {
			next(err, c)
		}
	}
	return p, nil
}

// AddTemplates adds the embedded directory "templates" of a package. It must be called before the first request.
func (p *Portal) AddTemplates(templates embed.FS) {
	for _, l := range p.locales {
		template.Must(l.templates.ParseFS(templates, "templates/*.html"))
	}
}

// Get adds a route. Its parameter :id, if any, is the request's path value "id".
func (p *Portal) Get(route string, h Handler) { p.Echo.GET(route, p.adapt(h), compress) }

// Post is like [Portal.Get], for a form.
func (p *Portal) Post(route string, h Handler) { p.Echo.POST(route, p.adapt(h)) }

func (p *Portal) adapt(h Handler) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Request().SetPathValue("id", c.Param("id"))
		return h(p.NewPage(c.Response(), c.Request()))
	}
}
