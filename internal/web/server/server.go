// Package server is what the programs' HTTP servers share: health checks, metrics, a log,
// limits on clients, reloading, and a clean stop.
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

// A Server has its port from the start, and answers once [Server.Serve] is called.
type Server struct {
	*echo.Echo
	Metrics *prometheus.Registry
	Options Options // may be set until then

	port     *port
	log      *slog.Logger
	active   atomic.Int64
	tookOver func() // nil unless it is to replace another
}

// Listen opens an address. A bare port is one on loopback.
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

// ServeHTTP answers HEAD wherever it answers GET, as monitors and link checkers expect, and Echo does not.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodHead {
		r = r.Clone(r.Context()) // by the original, net/http knows to drop the body
		r.Method = http.MethodGet
	}
	s.Echo.ServeHTTP(w, r)
}

// isMonitoring is true of the routes that watch a server, which are neither limited nor logged.
func isMonitoring(route string) bool {
	return route == "/healthz" || route == "/readyz" || route == "/metrics"
}

// URL returns the address at which this machine reaches the server, with a last slash.
func (s *Server) URL() string { return s.port.url() }

// Serve answers until ctx is done, and then lets the requests under way finish.
// A server that replaces another takes over once it is ready.
func (s *Server) Serve(ctx context.Context, ready func() bool) error {
	s.GET("/readyz", func(c echo.Context) error {
		if !ready() {
			return c.String(http.StatusServiceUnavailable, "starting\n")
		}
		return c.String(http.StatusOK, "ready\n")
	})
	if s.tookOver == nil {
		s.port.current.CompareAndSwap(nil, s)
		s.port.started.Do(s.port.start)
	} else if await(ctx, ready) {
		s.port.current.Store(s)
		s.port.started.Do(s.port.start)
		s.tookOver()
	}
	select {
	case <-s.port.ended:
		return s.port.err
	case <-ctx.Done():
	}
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTime)
	defer cancel()
	if s.port.current.Load() == s {
		return s.port.stop(draining)
	}
	await(draining, func() bool { return s.active.Load() == 0 })
	return nil
}

// await reports whether something has come about before ctx was done.
func await(ctx context.Context, done func() bool) bool {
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
