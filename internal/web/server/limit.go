package server

import (
	"fmt"
	"maps"
	"math"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/time/rate"

	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/internal/web/problem"
)

const (
	burstSeconds = 10
	maxClients   = 100_000
)

// limit rejects a request early if its client exceeds the rate limit, or the server is overloaded.
func (s *Server) limit() echo.MiddlewareFunc {
	clients := &clients{byName: map[string]*client{}}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if isMonitoring(c.Path()) {
				return next(c)
			}
			o := &s.Options
			if name := caller.From(c.Request().Context()).Client; o.RateLimit > 0 && !o.isExempt(name) {
				admitted, wait := clients.acquire(name, o)
				if admitted == nil {
					return reject(c, http.StatusTooManyRequests, wait, "Too many requests from your IP address.")
				}
				defer clients.release(admitted)
			}
			defer s.active.Add(-1)
			active := s.active.Add(1)
			if o.MaxRequests > 0 && active > int64(o.MaxRequests) {
				return reject(c, http.StatusServiceUnavailable, 2*time.Second, "The server is overloaded.")
			}
			return next(c)
		}
	}
}

func reject(c echo.Context, status int, wait time.Duration, cause string) error {
	seconds := max(int(math.Ceil(wait.Seconds())), 1)
	header := c.Response().Header()
	header.Set("Retry-After", strconv.Itoa(seconds))
	header.Set("Cache-Control", "no-store")
	allowAnyOrigin(header)
	message := fmt.Sprintf("%s Please try again in %d s.", cause, seconds)
	if strings.HasPrefix(c.Request().Header.Get("Accept"), "text/html") {
		return c.String(status, message+"\n")
	}
	problem.Write(c.Response(), status, message)
	return nil
}

// clients holds the rate limiters of recent clients.
type clients struct {
	mu      sync.Mutex
	byName  map[string]*client
	evictAt int
}

type client struct {
	*rate.Limiter
	active int
}

// acquire returns nil, and how long to wait, if the client may not make a request now.
func (cs *clients) acquire(name string, o *Options) (*client, time.Duration) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c := cs.byName[name]
	if c == nil {
		cs.evict()
		c = &client{Limiter: rate.NewLimiter(rate.Limit(o.RateLimit), int(math.Ceil(burstSeconds*o.RateLimit)))}
		cs.byName[name] = c
	}
	if o.MaxRequests > 0 && c.active > (o.MaxRequests-1)/4 || !c.Allow() {
		return nil, time.Duration((1 - c.Tokens()) / o.RateLimit * float64(time.Second))
	}
	c.active++
	return c, 0
}

func (cs *clients) release(c *client) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c.active--
}

// evict removes idle clients whose burst allowance is full, or all idle clients if the table is full.
func (cs *clients) evict() {
	if full := len(cs.byName) >= maxClients; len(cs.byName) >= cs.evictAt {
		maps.DeleteFunc(cs.byName, func(_ string, c *client) bool { return c.active == 0 && (full || c.Tokens() >= float64(c.Burst())) })
		cs.evictAt = 2*len(cs.byName) + 100
	}
}
