package main

import (
	"context"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/server"
	"github.com/lexfed/lexfed/ui"
)

// registerRoutes adds the portal, the APIs and /sru to a server, and the login routes unless login is nil.
func registerRoutes(ctx context.Context, s *server.Server, f *federation.Federation, store kv.Store, opts ui.Options, login *saml.Config) error {
	s.Metrics.MustRegister(f.Metrics())
	s.Pre(server.StripPrefix(opts.PublicURL, true))
	opts.API = api.Register(s.Echo, f, opts.Catalog, opts.Registry, opts.PublicURL)
	clarin.Register(s.Echo, f, store, opts.WebLicht, cli.Version())
	weblicht.ServeFiles(s.Echo, store)
	s.Any("/sru", echo.WrapHandler(f.Handler(strings.TrimSuffix(opts.PublicURL, "/")+"/sru")))
	portal, err := ui.Register(s.Echo, f, opts)
	if err != nil || login == nil {
		return err
	}

	login.Store = store
	login.Choose, login.Fail = http.HandlerFunc(portal.Choose), portal.Fail
	service, err := saml.New(ctx, *login)
	if err != nil {
		return err
	}
	go service.Run(ctx)
	s.Use(echo.WrapMiddleware(service.Middleware))
	for _, r := range service.Routes() {
		s.Add(r.Method, r.Path, echo.WrapHandler(r.Handler))
	}
	portal.UseLogin(s.Echo, service)
	return nil
}
