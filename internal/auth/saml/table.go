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

// A secretTable stores values of one kind under the digest of a random secret, so that
// read access to the store is not enough to impersonate a user.
type secretTable[T any] struct {
	store kv.Store
	kind  string
}

func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return base64.RawURLEncoding.EncodeToString(sum[:])
}

func (t secretTable[T]) add(ctx context.Context, value T, ttl time.Duration) (secret string, err error) {
	data, err := json.Marshal(value)
	if err != nil {
		return "", err
	}
	secret = rand.Text()
	return secret, t.store.Add(ctx, t.kind, digest(secret), data, ttl)
}

func (t secretTable[T]) get(ctx context.Context, digest string) (T, error) {
	return t.decode(t.store.Get(ctx, t.kind, digest))
}

func (t secretTable[T]) take(ctx context.Context, digest string) (T, error) {
	return t.decode(t.store.Take(ctx, t.kind, digest))
}

func (secretTable[T]) decode(data []byte, err error) (T, error) {
	var value T
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	return value, err
}
