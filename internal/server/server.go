// Package server is what the programs' HTTP servers share: health checks, metrics, and a clean stop.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const drainTime = 15 * time.Second

// A Server has its port from the start, and answers once [Server.Serve] is called.
type Server struct {
	*echo.Echo
	Metrics *prometheus.Registry

	listener net.Listener
	log      *slog.Logger
}

// Listen opens an address. A bare port is one on loopback.
func Listen(address string, log *slog.Logger) (*Server, error) {
	if !strings.Contains(address, ":") {
		address = "127.0.0.1:" + address
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	s := &Server{Echo: echo.New(), Metrics: prometheus.NewRegistry(), listener: listener, log: log}
	s.Metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	s.Use(s.measure())
	s.GET("/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	s.GET("/metrics", echo.WrapHandler(promhttp.HandlerFor(s.Metrics, promhttp.HandlerOpts{})))
	return s, nil
}

// URL returns the address at which this machine reaches the server, with a last slash.
func (s *Server) URL() string {
	address := *s.listener.Addr().(*net.TCPAddr)
	if address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	return "http://" + address.String() + "/"
}

// Serve answers until ctx is done, and then lets the requests under way finish.
func (s *Server) Serve(ctx context.Context, ready func() bool) error {
	s.GET("/readyz", func(c echo.Context) error {
		if !ready() {
			return c.String(http.StatusServiceUnavailable, "starting\n")
		}
		return c.String(http.StatusOK, "ready\n")
	})
	server := &http.Server{Handler: s.Echo, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, ErrorLog: slog.NewLogLogger(s.log.Handler(), slog.LevelWarn)}
	ended := make(chan error, 1)
	go func() { ended <- server.Serve(s.listener) }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTime)
	defer cancel()
	if err := server.Shutdown(draining); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

func (s *Server) measure() echo.MiddlewareFunc {
	durations := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "lexfed_http_request_duration_seconds", Help: "How long requests took, by route and status.",
		Buckets: prometheus.ExponentialBuckets(0.001, 4, 8),
	}, []string{"route", "status"})
	s.Metrics.MustRegister(durations)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			c.Response().Header().Set("X-Content-Type-Options", "nosniff")
			if err := next(c); err != nil {
				if c.Error(err); c.Response().Status >= http.StatusInternalServerError {
					s.log.Error("a request failed", "route", c.Path(), "error", err)
				}
			}
			durations.WithLabelValues(c.Path(), strconv.Itoa(c.Response().Status)).Observe(time.Since(start).Seconds())
			return nil
		}
	}
}
