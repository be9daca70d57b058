package server

import (
	"context"
	"log/slog"
	"sync"
)

// A Site is the routes of one configuration. Run registers them, and calls [Server.Serve].
type Site struct {
	Run func(ctx context.Context, s *Server) error
	Log *slog.Logger
}

// Run serves a site until ctx is done. Each reloaded site starts beside the running one, and replaces
// it once it is ready. So no request fails, and an invalid configuration changes nothing.
func Run(ctx context.Context, address string, first Site, reloads <-chan Site) error {
	s, err := Listen(address, first.Log)
	if err != nil {
		return err
	}
	first.Log.Info("listening", "url", s.URL())
	var all sync.WaitGroup
	defer all.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	start := func(site Site, s *Server) (stop context.CancelFunc, ended chan error) {
		ctx, stop := context.WithCancel(ctx)
		ended = make(chan error, 1)
		all.Go(func() { ended <- site.Run(ctx, s) })
		return stop, ended
	}

	stopCurrent, currentEnded := start(first, s)
	var stopNext context.CancelFunc
	var nextEnded chan error // nil unless a site is starting
	activated := make(chan struct{}, 1)
	pendingReloads := reloads // nil while a site is starting
	log := first.Log
	for {
		select {
		case err := <-currentEnded:
			return err
		case site := <-pendingReloads:
			next := newServer(s.port, site.Log)
			next.onActive = func() { activated <- struct{}{} }
			pendingReloads = nil
			log = site.Log
			stopNext, nextEnded = start(site, next)
		case <-activated:
			stopCurrent()
			stopCurrent, currentEnded = stopNext, nextEnded
			nextEnded, pendingReloads = nil, reloads
			log.Info("reloaded")
		case err := <-nextEnded:
			stopNext()
			if ctx.Err() == nil {
				log.Error("reload failed; keeping the previous configuration", "error", err)
			}
			nextEnded, pendingReloads = nil, reloads
		}
	}
}
