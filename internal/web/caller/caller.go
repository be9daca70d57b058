// Package caller carries a request's client and ID in its context, for fair queuing and logging.
package caller

import (
	"context"
	"log/slog"
)

// Header carries a request's ID in its response, and in the requests to endpoints that it causes.
const Header = "X-Request-Id"

// A Caller is the origin of a request. The zero value is the program itself.
type Caller struct {
	Client    string // an IP address or network
	RequestID string
}

type key struct{}

// With returns a context that has a caller.
func With(ctx context.Context, c Caller) context.Context { return context.WithValue(ctx, key{}, c) }

// From returns the caller in a context.
func From(ctx context.Context) Caller {
	c, _ := ctx.Value(key{}).(Caller)
	return c
}

// Logged returns a handler that adds the ID of the request to what is logged with its context.
func Logged(h slog.Handler) slog.Handler { return logged{h} }

type logged struct{ slog.Handler }

func (l logged) Handle(ctx context.Context, r slog.Record) error {
	if id := From(ctx).RequestID; id != "" {
		r.AddAttrs(slog.String("request", id))
	}
	return l.Handler.Handle(ctx, r)
}

func (l logged) WithAttrs(attrs []slog.Attr) slog.Handler { return logged{l.Handler.WithAttrs(attrs)} }
func (l logged) WithGroup(name string) slog.Handler       { return logged{l.Handler.WithGroup(name)} }
