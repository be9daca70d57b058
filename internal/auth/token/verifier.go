package token

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

const (
	maxTokenSize = 8 << 10
	maxTokenAge  = time.Minute // for a token without an exp claim
	clockSkew    = 15 * time.Second

	keyRefreshInterval = 10 * time.Minute // a revoked key is accepted for at most this long
	keyRetryInterval   = time.Second      // forged tokens cause at most one fetch per interval
)

var errUntrusted = errors.New("it is not signed with RS256 and the key of a trusted aggregator")

// A Verifier checks the access tokens that reach an endpoint.
type Verifier struct{ rings []*keyring }

// NewVerifier reads the key files. It makes no network requests.
func NewVerifier(ctx context.Context, trusted []Trust, log *slog.Logger) (*Verifier, error) {
	v := new(Verifier)
	for _, t := range trusted {
		ring, err := newKeyring(ctx, t, log)
		if err != nil {
			return nil, err
		}
		v.rings = append(v.rings, ring)
	}
	return v, nil
}

// Verify returns the subject, which may be empty, of a valid token whose audience is one of
// the addresses. Its errors are safe to show to the client.
func (v *Verifier) Verify(ctx context.Context, token string, addresses []string) (subject string, err error) {
	if len(token) > maxTokenSize {
		return "", fmt.Errorf("it is longer than %d bytes", maxTokenSize)
	}
	// The official aggregator sends no key ID, so a key change shows only as a failed verification.
	for _, maxAge := range []time.Duration{keyRefreshInterval, keyRetryInterval} {
		var claimsErr error
		for _, ring := range v.rings {
			var claims jwt.RegisteredClaims
			_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return ring.keys(ctx, maxAge), nil },
				jwt.WithValidMethods([]string{"RS256"}), jwt.WithoutClaimsValidation())
			if err != nil {
				continue
			}
			claimsErr = checkClaims(&claims, ring.Issuer, addresses)
			if claimsErr == nil {
				return claims.Subject, nil
			}
		}
		if claimsErr != nil {
			return "", claimsErr
		}
	}
	return "", errUntrusted
}

func checkClaims(claims *jwt.RegisteredClaims, issuer string, addresses []string) error {
	isOurs := func(audience string) bool {
		return slices.ContainsFunc(addresses, func(address string) bool { return sameAddress(address, audience) })
	}
	switch {
	case issuer != "" && !sameAddress(issuer, claims.Issuer):
		return fmt.Errorf("its issuer %.200q is not trusted", claims.Issuer)
	case !slices.ContainsFunc(claims.Audience, isOurs):
		return fmt.Errorf("its audience %.200q is not the endpoint's public URL", strings.Join(claims.Audience, " "))
	case claims.ExpiresAt == nil && claims.IssuedAt == nil:
		return errors.New("it has neither an exp nor an iat claim")
	case claims.ExpiresAt == nil:
		claims.ExpiresAt = jwt.NewNumericDate(claims.IssuedAt.Add(maxTokenAge))
	}
	if err := jwt.NewValidator(jwt.WithIssuedAt(), jwt.WithLeeway(clockSkew)).Validate(claims); err != nil {
		return errors.New("it has expired or is not valid yet; check the clocks of both servers")
	}
	return nil
}

func sameAddress(a, b string) bool {
	return a != "" && strings.TrimSuffix(a, "/") == strings.TrimSuffix(b, "/")
}
