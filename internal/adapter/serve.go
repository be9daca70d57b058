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

// Serve answers SRU at the root of a server until ctx is done, or until a source proves unreadable
// at the start. It calls loaded when searches begin to work.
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

// Handler answers SRU, and gives a browser that sends no SRU parameter a page with a search form.
// It accepts the tokens that are meant for publicURL.
func (a *Adapter) Handler(publicURL string) http.Handler { return a.handler(publicURL, publicURL) }

func (a *Adapter) handler(publicURL, audience string) http.Handler {
	protocol := &sru.Handler{Endpoint: addressed{a, spellings(audience)}, PublicURL: publicURL, Log: a.log}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Vary", "Accept")
		if wantsPage(r) {
			a.servePage(w, r)
		} else {
			protocol.ServeHTTP(w, r)
		}
	})
}
