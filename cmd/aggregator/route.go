package main

import (
	"context"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/server"
	"github.com/lexfed/lexfed/ui"
	"github.com/lexfed/lexfed/ui/account"
	"github.com/lexfed/lexfed/ui/apidocs"
	catalogui "github.com/lexfed/lexfed/ui/catalog"
	"github.com/lexfed/lexfed/ui/curation"
	islrnui "github.com/lexfed/lexfed/ui/islrn"
	"github.com/lexfed/lexfed/ui/search"
)

type portalOptions struct {
	Operator  ui.Operator
	PublicURL string
	Examples  []string
	Catalog   *catalog.Catalog
	Registry  *islrn.Registry // nil without a catalogue
	WebLicht  *weblicht.Handover
}

// registerRoutes adds the portal, the APIs and /sru to a server, and the login routes unless login is nil.
func registerRoutes(ctx context.Context, s *server.Server, f *federation.Federation, store kv.Store, opts portalOptions, login *saml.Config) error {
	s.Metrics.MustRegister(f.Metrics())
	s.Pre(server.StripPrefix(opts.PublicURL, true))
	openAPI := api.Register(s.Echo, f, opts.Catalog, opts.Registry, opts.PublicURL)
	clarin.Register(s.Echo, f, store, opts.WebLicht, cli.Version())
	weblicht.ServeFiles(s.Echo, store)
	s.Any("/sru", echo.WrapHandler(f.Handler(strings.TrimSuffix(opts.PublicURL, "/")+"/sru")))

	frame := ui.Options{Operator: opts.Operator, PublicURL: opts.PublicURL, CanLogIn: login != nil, HasCatalog: opts.Catalog != nil}
	if opts.Registry != nil {
		frame.ListsISLRNs = opts.Registry.Mode != islrn.Off
		frame.IssuesISLRNs = opts.Registry.Mode == islrn.Primary && frame.CanLogIn
	}
	portal, err := ui.New(s.Echo, frame)
	if err != nil {
		return err
	}
	search.Register(portal, search.Options{Federation: f, Examples: opts.Examples, Catalog: opts.Catalog, WebLicht: opts.WebLicht})
	apidocs.Register(portal, openAPI)
	if opts.Catalog != nil {
		catalogui.Register(portal, opts.Catalog, opts.Registry)
		curation.Register(portal, opts.Catalog)
		islrnui.Register(portal, opts.Registry)
	}
	if login == nil {
		return nil
	}

	pages := account.Register(portal, f)
	login.Store = store
	login.Choose = http.HandlerFunc(pages.Choose)
	login.Fail = pages.Fail
	service, err := saml.New(ctx, *login)
	if err != nil {
		return err
	}
	go service.Run(ctx)
	s.Use(echo.WrapMiddleware(service.Middleware))
	for _, r := range service.Routes() {
		s.Add(r.Method, r.Path, echo.WrapHandler(r.Handler))
	}
	pages.Login = service
	return nil
}
