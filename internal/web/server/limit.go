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

// limit refuses a request before any work is done on it: if its client asks too much, or all together do.
func (s *Server) limit() echo.MiddlewareFunc {
	clients := &clients{byName: map[string]*client{}}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if isMonitoring(c.Path()) {
				return next(c)
			}
			o := &s.Options
			if name := caller.From(c.Request().Context()).Client; o.RateLimit > 0 && !o.exempts(name) {
				admitted, wait := clients.enter(name, o)
				if admitted == nil {
					return refuse(c, http.StatusTooManyRequests, wait, "Too many requests have come from your address.")
				}
				defer clients.leave(admitted)
			}
			defer s.active.Add(-1)
			if active := s.active.Add(1); o.MaxRequests > 0 && active > int64(o.MaxRequests) {
				return refuse(c, http.StatusServiceUnavailable, 2*time.Second, "The server is too busy just now.")
			}
			return next(c)
		}
	}
}

func refuse(c echo.Context, status int, wait time.Duration, cause string) error {
	seconds, header := max(int(math.Ceil(wait.Seconds())), 1), c.Response().Header()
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

// clients are those who have made requests of late.
type clients struct {
	mu      sync.Mutex
	byName  map[string]*client
	sweepAt int
}

type client struct {
	*rate.Limiter
	active int
}

// enter returns nil, and how long to wait, if the client may not make a request now.
func (cs *clients) enter(name string, o *Options) (*client, time.Duration) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c := cs.byName[name]
	if c == nil {
		cs.sweep()
		c = &client{Limiter: rate.NewLimiter(rate.Limit(o.RateLimit), int(math.Ceil(burstSeconds*o.RateLimit)))}
		cs.byName[name] = c
	}
	if o.MaxRequests > 0 && c.active > (o.MaxRequests-1)/4 || !c.Allow() {
		return nil, time.Duration((1 - c.Tokens()) / o.RateLimit * float64(time.Second))
	}
	c.active++
	return c, 0
}

func (cs *clients) leave(c *client) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c.active--
}

// sweep forgets the clients who are as good as new, and if that is not enough, all who are idle.
func (cs *clients) sweep() {
	if crowded := len(cs.byName) >= maxClients; len(cs.byName) >= cs.sweepAt {
		maps.DeleteFunc(cs.byName, func(_ string, c *client) bool { return c.active == 0 && (crowded || c.Tokens() >= float64(c.Burst())) })
		cs.sweepAt = 2*len(cs.byName) + 100
	}
}
