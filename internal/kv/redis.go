package kv

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"
	"github.com/sony/gobreaker/v2"
)

const (
	redisTimeout = time.Second
	redisPause   = 2 * time.Second
)

// A Redis is a store that replicas share. While its server is down, calls fail at once.
type Redis struct {
	client  *redis.Client
	breaker *gobreaker.CircuitBreaker[[]byte]
}

var silenceDriver = sync.OnceFunc(logging.Disable)

// OpenRedis does not need the server to be up.
func OpenRedis(address string, log *slog.Logger) (*Redis, error) {
	options, err := redis.ParseURL(address)
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		err = urlErr.Err // without the URL, which may hold a password
	}
	if err != nil {
		return nil, fmt.Errorf("%w; write the URL as in redis://localhost:6379/0", err)
	}
	silenceDriver()
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, 1, 1
	return &Redis{redis.NewClient(options), gobreaker.NewCircuitBreaker[[]byte](gobreaker.Settings{
		Timeout:      redisPause,
		ReadyToTrip:  func(c gobreaker.Counts) bool { return c.ConsecutiveFailures >= 3 },
		IsSuccessful: func(err error) bool { return err == nil || errors.Is(err, ErrNotFound) || errors.Is(err, ErrExists) },
		IsExcluded:   func(err error) bool { return errors.Is(err, context.Canceled) },
		OnStateChange: func(_ string, from, to gobreaker.State) {
			if from == gobreaker.StateClosed {
				log.Error("Redis is unreachable; until it is back, only unrestricted resources can be searched", "address", options.Addr)
			} else if to == gobreaker.StateClosed {
				log.Info("Redis is reachable again", "address", options.Addr)
			}
		},
	})}, nil
}

// Close closes the connections.
func (r *Redis) Close() error { return r.client.Close() }

func (r *Redis) call(ctx context.Context, kind, key string, command func(ctx context.Context, key string) ([]byte, error)) ([]byte, error) {
	if err := ctx.Err(); err != nil { // or the breaker would blame Redis for a caller's deadline
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, redisTimeout)
	defer cancel()
	return r.breaker.Execute(func() ([]byte, error) {
		value, err := command(ctx, "lexfed:"+kind+":"+key)
		if errors.Is(err, redis.Nil) {
			err = ErrNotFound
		}
		return value, err
	})
}

// Add implements [Store].
func (r *Redis) Add(ctx context.Context, kind, key string, value []byte, ttl time.Duration) error {
	if ttl <= 0 { // which Redis would treat as no expiry
		return nil
	}
	_, err := r.call(ctx, kind, key, func(ctx context.Context, key string) ([]byte, error) {
		added, err := r.client.SetNX(ctx, key, value, ttl).Result()
		if err == nil && !added {
			err = ErrExists
		}
		return nil, err
	})
	return err
}

// Get implements [Store].
func (r *Redis) Get(ctx context.Context, kind, key string) ([]byte, error) {
	return r.call(ctx, kind, key, func(ctx context.Context, key string) ([]byte, error) { return r.client.Get(ctx, key).Bytes() })
}

// Take implements [Store].
func (r *Redis) Take(ctx context.Context, kind, key string) ([]byte, error) {
	return r.call(ctx, kind, key, func(ctx context.Context, key string) ([]byte, error) { return r.client.GetDel(ctx, key).Bytes() })
}

// Update implements [Store].
func (r *Redis) Update(ctx context.Context, kind, key string, ttl time.Duration, change func(old []byte) []byte) error {
	_, err := r.call(ctx, kind, key, func(ctx context.Context, key string) ([]byte, error) {
		replace := func(tx *redis.Tx) error {
			old, err := tx.Get(ctx, key).Bytes()
			if errors.Is(err, redis.Nil) {
				old = nil
			} else if err != nil {
				return err
			}
			_, err = tx.TxPipelined(ctx, func(p redis.Pipeliner) error { return p.Set(ctx, key, change(old), ttl).Err() })
			return err
		}
		for {
			if err := r.client.Watch(ctx, replace, key); !errors.Is(err, redis.TxFailedErr) {
				return nil, err
			}
		}
	})
	return err
}
