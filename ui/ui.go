// Package ui is the portal: pages rendered on the server, which small scripts enhance.
// It promises nothing to importers.
package ui

import (
	"embed"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/web/server"
)

//go:embed templates static locales
var files embed.FS

// Options are what a portal is made of, beside its federation.
type Options struct {
	Operator  Operator
	Examples  []string // queries for the start page; by default, those that resources offer
	API       *huma.OpenAPI
	PublicURL string
	Catalog   *catalog.Catalog   // nil if there is none
	Registry  *islrn.Registry    // of that catalogue
	WebLicht  *weblicht.Handover // nil if hits cannot be sent there
}

// An Operator is who runs a portal. Texts are plain, with blank lines between paragraphs.
type Operator struct {
	Name    string `yaml:"name"`    // Name of the organisation.
	Logo    string `yaml:"logo"`    // Image file with its logo.
	Imprint string `yaml:"imprint"` // Legal notice, as plain text. A blank line starts a paragraph.
	Privacy string `yaml:"privacy"` // Privacy statement, as plain text. A blank line starts a paragraph.
}

// A Portal shows a federation.
type Portal struct {
	Options
	federation *federation.Federation
	locales    map[string]*locale
	login      *saml.Service // nil if nobody can log in
}

// Register adds the routes of a portal.
func Register(e *echo.Echo, f *federation.Federation, opts Options) (*Portal, error) {
	p := &Portal{Options: opts, federation: f}
	var err error
	if p.locales, err = loadLocales(); err != nil {
		return nil, err
	}
	if opts.Operator.Logo != "" {
		if _, err := os.Stat(opts.Operator.Logo); err != nil {
			return nil, fmt.Errorf("operator.logo: %w", err)
		}
		e.File("/logo", opts.Operator.Logo)
	}
	p.pages(e, map[string]func(*page) error{
		"/": p.home, "/search": p.search, "/entry": p.entry, "/resources": p.resources, "/resources/:id": p.resource,
		"/health": p.health, "/help": p.help, "/about": p.about, "/docs": p.docs, "/weblicht": p.toWebLicht,
		"/stats": func(pg *page) error { return pg.redirect(pg.Root + "health") }, // the official aggregator's name for it
	})
	if opts.Catalog != nil {
		p.registerCatalog(e)
		p.registerCuration(e)
	}
	if opts.Registry != nil {
		p.registerRegistry(e)
	}
	e.POST("/", p.handle(p.home))
	e.POST("/search", p.handle(p.posted))
	e.GET("/static/*", echo.StaticDirectoryHandler(echo.MustSubFS(files, "static"), false), middleware.Gzip(), server.ETag)

	plain := e.HTTPErrorHandler
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if errors.Is(err, echo.ErrNotFound) && strings.HasPrefix(c.Request().Header.Get("Accept"), "text/html") {
			pg := p.newPage(c.Response(), c.Request())
			err = pg.notice(http.StatusNotFound, pg.T("error.notFound"))
		}
		if err != nil {
			plain(err, c)
		}
	}
	return p, nil
}

// pages adds routes that are only read.
func (p *Portal) pages(e *echo.Echo, routes map[string]func(*page) error) {
	gzip := middleware.Gzip()
	for route, show := range routes {
		e.GET(route, p.handle(show), gzip)
	}
}

func (p *Portal) handle(show func(*page) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Request().SetPathValue("id", c.Param("id"))
		return show(p.newPage(c.Response(), c.Request()))
	}
}
