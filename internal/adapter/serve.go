package adapter

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/server"
)

const watchInterval = time.Second

// Serve answers SRU at the root of a server until ctx is done, or until a source proves unreadable
// at the start. It calls loaded when searches begin to work.
func (a *Adapter) Serve(ctx context.Context, s *server.Server, publicURL string, loaded func()) error {
	defer a.Close()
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
