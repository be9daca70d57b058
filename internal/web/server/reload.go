package server

import (
	"context"
	"log/slog"
	"sync"
)

// A Site is what one configuration puts on a server. Run sets it up, and calls [Server.Serve].
type Site struct {
	Run func(ctx context.Context, s *Server) error
	Log *slog.Logger
}

// Run serves a site at an address until ctx is done. Each site that comes later is set up beside the
// running one, and takes its place when it is ready. So no request fails, and a faulty site changes nothing.
func Run(ctx context.Context, address string, first Site, later <-chan Site) error {
	s, err := Listen(address, first.Log)
	if err != nil {
		return err
	}
	first.Log.Info("listening", "url", s.URL())
	var all sync.WaitGroup
	defer all.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	begin := func(site Site, s *Server) (stop context.CancelFunc, ended chan error) {
		ctx, stop := context.WithCancel(ctx)
		ended = make(chan error, 1)
		all.Go(func() { ended <- site.Run(ctx, s) })
		return stop, ended
	}

	stopCurrent, currentEnded := begin(first, s)
	var stopNext context.CancelFunc
	var nextEnded chan error // nil unless a site is being set up
	tookOver, wanted, log := make(chan struct{}, 1), later, first.Log
	for {
		select {
		case err := <-currentEnded:
			return err
		case site := <-wanted:
			next := newServer(s.port, site.Log)
			next.tookOver, wanted, log = func() { tookOver <- struct{}{} }, nil, site.Log
			stopNext, nextEnded = begin(site, next)
		case <-tookOver:
			stopCurrent()
			stopCurrent, currentEnded, nextEnded, wanted = stopNext, nextEnded, nil, later
			log.Info("reloaded")
		case err := <-nextEnded:
			if stopNext(); ctx.Err() == nil {
				log.Error("the new configuration cannot be used; the old one still holds", "error", err)
			}
			nextEnded, wanted = nil, later
		}
	}
}
