// Package kv keeps short-lived values: in memory for one server, or in Redis for replicas.
package kv

import (
	"context"
	"errors"
	"time"
)

// A Store is bounded, so it may forget a value early, and its users must be safe if it does.
type Store interface {
	// Add keeps a value for a time, so not at all if ttl is zero or less.
	// It returns [ErrExists] if the key has one.
	Add(ctx context.Context, kind, key string, value []byte, ttl time.Duration) error
	// Get returns a value, or [ErrNotFound].
	Get(ctx context.Context, kind, key string) ([]byte, error)
	// Take is like Get, but removes the value, which only one caller can have.
	Take(ctx context.Context, kind, key string) ([]byte, error)
	// Update replaces a value, which is nil if there is none, so that no other update is lost.
	// To that end it may call change several times.
	Update(ctx context.Context, kind, key string, ttl time.Duration, change func(old []byte) []byte) error
}

// The errors of a [Store].
var (
	ErrExists   = errors.New("the key is in use")
	ErrNotFound = errors.New("the key is unknown or has expired")
)
