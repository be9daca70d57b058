package token

import (
	"context"
	"crypto/rsa"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A Trust names an aggregator whose tokens an endpoint accepts.
type Trust struct {
	Key    string         `yaml:"key"`    // The aggregator's public key: a PEM file with a key or certificate, or the file or URL of a JSON Web Key Set.
	Public *rsa.PublicKey `yaml:"-"`      // in place of Key
	Issuer string         `yaml:"issuer"` // Issuer URL that tokens must contain. If unset, any issuer is accepted.
}

// A keyring has the keys of one aggregator. It fetches them when a token needs them, since the
// aggregator may start later than the endpoint.
type keyring struct {
	Trust
	log      *slog.Logger
	fetching sync.Mutex
	current  atomic.Pointer[keySet]
}

type keySet struct {
	jwt.VerificationKeySet
	fetched time.Time
}

func newKeyring(ctx context.Context, t Trust, log *slog.Logger) (*keyring, error) {
	set := new(keySet)
	var err error
	switch {
	case t.Public != nil:
		set.VerificationKeySet, err = acceptableKeys(t.Public)
	case t.Key == "":
		return nil, errors.New("a trusted aggregator has no key; set key to a file or to the URL of its JSON Web Key Set")
	case !netguard.IsURL(t.Key):
		var data []byte
		data, err = os.ReadFile(t.Key)
		if err == nil {
			set.VerificationKeySet, err = parsePublicKeys(ctx, data)
		}
	case !netguard.Confidential(t.Key):
		err = errors.New("a key fetched without TLS could be forged; use https, or save it as a file")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot load the trusted key %s: %w", t.Key, err)
	}
	r := &keyring{Trust: t, log: log}
	r.current.Store(set)
	return r, nil
}

// keys fetches the keys again if they are older than maxAge. If that fails, it keeps the old ones.
func (r *keyring) keys(ctx context.Context, maxAge time.Duration) jwt.VerificationKeySet {
	old := r.current.Load()
	if !netguard.IsURL(r.Key) || time.Since(old.fetched) < maxAge {
		return old.VerificationKeySet
	}
	r.fetching.Lock()
	defer r.fetching.Unlock()
	if now := r.current.Load(); now != old {
		return now.VerificationKeySet
	}
	// Other requests wait for this fetch, so it continues if this client disconnects.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	var set jwt.VerificationKeySet
	data, err := netguard.Fetch(ctx, r.Key, 1<<20)
	if err == nil {
		set, err = parsePublicKeys(ctx, data)
	}
	if err != nil {
		r.log.Warn("cannot fetch a trusted aggregator's keys", "url", r.Key, "error", err)
		set = old.VerificationKeySet
	}
	r.current.Store(&keySet{set, time.Now()})
	return set
}
