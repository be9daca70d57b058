package adapter

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/web/server"
	"github.com/lexfed/lexfed/sru"
)

const watchInterval = time.Second

// Serve serves SRU at the root of a server until ctx is done or a source fails to load at startup.
// It calls loaded once searches work.
func (a *Adapter) Serve(ctx context.Context, s *server.Server, publicURL string, loaded func()) error {
	defer a.Close()
	s.Pre(server.StripPrefix(publicURL, false)) // SRU clients may not follow a redirect
	s.Any("/", echo.WrapHandler(a.handler(publicURL, cmp.Or(publicURL, s.URL()))))
	both, running := errgroup.WithContext(ctx)
	both.Go(func() error { return s.Serve(running, a.Ready) })
	both.Go(func() error {
		if err := a.Load(running); err != nil {
			return err
		}
		loaded()
		a.Watch(running, watchInterval)
		return nil
	})
	if err := both.Wait(); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// Handler serves SRU, and a search page to browsers that send no SRU parameter.
// It accepts tokens issued for publicURL.
func (a *Adapter) Handler(publicURL string) http.Handler { return a.handler(publicURL, publicURL) }

func (a *Adapter) handler(publicURL, audience string) http.Handler {
	protocol := &sru.Handler{Endpoint: audienceAdapter{a, withLoopbackAliases(audience)}, PublicURL: publicURL, Log: a.log}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Vary", "Accept")
		if wantsPage(r) {
			a.servePage(w, r)
		} else {
			protocol.ServeHTTP(w, r)
		}
	})
}
