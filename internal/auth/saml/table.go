package saml

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
)

// A table is the values of one kind in a store. Each belongs to a secret, and is filed under the
// secret's digest, so that whoever reads the store cannot pass as a user.
type table[T any] struct {
	store kv.Store
	kind  string
}

func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return base64.RawURLEncoding.EncodeToString(sum[:])
}

func (t table[T]) add(ctx context.Context, value T, ttl time.Duration) (secret string, err error) {
	data, err := json.Marshal(value)
	if err != nil {
		return "", err
	}
	secret = rand.Text()
	return secret, t.store.Add(ctx, t.kind, digest(secret), data, ttl)
}

func (t table[T]) get(ctx context.Context, digest string) (T, error) {
	return t.decode(t.store.Get(ctx, t.kind, digest))
}

func (t table[T]) take(ctx context.Context, digest string) (T, error) {
	return t.decode(t.store.Take(ctx, t.kind, digest))
}

func (table[T]) decode(data []byte, err error) (T, error) {
	var value T
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	return value, err
}
