// Package server is the programs' HTTP server, with health checks, metrics, request logging,
// rate limits, configuration reloads and graceful shutdown.
package server

import (
	"context"
	"log/slog"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// A Server binds its port when it is created, and handles requests once [Server.Serve] is called.
type Server struct {
	*echo.Echo
	Metrics *prometheus.Registry
	Options Options // may be set before Serve

	port     *port
	log      *slog.Logger
	active   atomic.Int64
	onActive func() // called when this server has replaced the previous one; nil for the first
}

// Listen binds an address. A port number alone means that port on 127.0.0.1.
func Listen(address string, log *slog.Logger) (*Server, error) {
	p, err := openPort(address, log)
	if err != nil {
		return nil, err
	}
	return newServer(p, log), nil
}

func newServer(p *port, log *slog.Logger) *Server {
	s := &Server{Echo: echo.New(), Metrics: prometheus.NewRegistry(), port: p, log: log}
	s.Metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	s.Use(s.observe(), s.limit())
	s.GET("/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	s.GET("/metrics", echo.WrapHandler(promhttp.HandlerFor(s.Metrics, promhttp.HandlerOpts{})))
	return s
}

// ServeHTTP handles HEAD like GET, which monitors and link checkers expect and Echo does not do.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodHead {
		r = r.Clone(r.Context()) // net/http must still see HEAD in the original to drop the body
		r.Method = http.MethodGet
	}
	s.Echo.ServeHTTP(w, r)
}

// isMonitoring is true for health checks and metrics, which are neither limited nor logged.
func isMonitoring(route string) bool {
	return route == "/healthz" || route == "/readyz" || route == "/metrics"
}

// URL returns the server's local URL, with a trailing slash.
func (s *Server) URL() string { return s.port.url() }

// Serve handles requests until ctx is done, and then waits for those in progress.
// A server that replaces another takes over once it is ready.
func (s *Server) Serve(ctx context.Context, ready func() bool) error {
	s.GET("/readyz", func(c echo.Context) error {
		if !ready() {
			return c.String(http.StatusServiceUnavailable, "starting\n")
		}
		return c.String(http.StatusOK, "ready\n")
	})
	if s.onActive == nil {
		s.port.current.CompareAndSwap(nil, s)
		s.port.started.Do(s.port.start)
	} else if waitUntil(ctx, ready) {
		s.port.current.Store(s)
		s.port.started.Do(s.port.start)
		s.onActive()
	}
	select {
	case <-s.port.ended:
		return s.port.err
	case <-ctx.Done():
	}
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	if s.port.current.Load() == s {
		return s.port.stop(draining)
	}
	waitUntil(draining, func() bool { return s.active.Load() == 0 })
	return nil
}

func waitUntil(ctx context.Context, done func() bool) bool {
	for tick := time.Tick(20 * time.Millisecond); ; {
		select {
		case <-ctx.Done():
			return false
		case <-tick:
			if done() {
				return true
			}
		}
	}
}
