package server

import (
	"log/slog"
	"math/rand/v2"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/lexfed/lexfed/internal/web/caller"
)

func (s *Server) observe() echo.MiddlewareFunc {
	durations := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "lexfed_http_request_duration_seconds", Help: "Duration of HTTP requests, by route and status.",
		Buckets: prometheus.ExponentialBuckets(0.001, 4, 8),
	}, []string{"route", "status"})
	s.Metrics.MustRegister(durations)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			r, resp := c.Request(), c.Response()
			origin := caller.Caller{Client: s.Options.client(r), RequestID: requestID(r)}
			r = r.WithContext(caller.With(r.Context(), origin))
			c.SetRequest(r)
			resp.Header().Set(caller.Header, origin.RequestID)
			resp.Header().Set("X-Content-Type-Options", "nosniff")
			if err := next(c); err != nil {
				c.Error(err)
				if resp.Status >= http.StatusInternalServerError && r.Context().Err() == nil {
					s.log.ErrorContext(r.Context(), "request failed", "route", c.Path(), "error", err)
				}
			}
			duration := time.Since(start)
			durations.WithLabelValues(c.Path(), strconv.Itoa(resp.Status)).Observe(duration.Seconds())
			if s.Options.LogRequests && !isMonitoring(c.Path()) {
				s.logRequest(c, duration)
			}
			return nil
		}
	}
}

// logRequest names the route and not the path, which may hold the secret ID of a search.
func (s *Server) logRequest(c echo.Context, duration time.Duration) {
	r := c.Request()
	attrs := []slog.Attr{slog.String("method", r.Method), slog.String("route", c.Path()), slog.Int("status", c.Response().Status),
		slog.Int64("bytes", c.Response().Size), slog.Duration("took", duration.Round(time.Microsecond))}
	if s.Options.LogQueries {
		form := r.Form
		if form == nil {
			form = r.URL.Query()
		}
		attrs = append(attrs, slog.String("query", form.Get("query")))
	}
	s.log.LogAttrs(r.Context(), slog.LevelInfo, "request handled", attrs...)
}

// requestID keeps the ID that a proxy or an aggregator has set, so that logs can be correlated.
func requestID(r *http.Request) string {
	invalid := func(c rune) bool { return c != '-' && (c < '0' || c > '9') && (c|' ' < 'a' || c|' ' > 'z') }
	if id := r.Header.Get(caller.Header); id != "" && len(id) <= 64 && !strings.ContainsFunc(id, invalid) {
		return id
	}
	return strconv.FormatUint(rand.Uint64(), 36)
}
