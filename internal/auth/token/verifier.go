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
	maxTokenAge  = time.Minute // of a token that names no expiry
	clockSkew    = 15 * time.Second

	keysFreshFor  = 10 * time.Minute // a withdrawn key works this long
	keysRetryTime = time.Second      // forged tokens cause one fetch in this time
)

var errUntrusted = errors.New("it is not signed by RS256 with the key of a trusted aggregator")

// A Verifier checks the access tokens that reach an endpoint.
type Verifier struct{ rings []*keyring }

// NewVerifier reads the key files. It contacts nobody.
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

// Verify returns the subject, perhaps empty, of a valid token for an endpoint that has one of
// these addresses. Its error is fit for the sender to read.
func (v *Verifier) Verify(ctx context.Context, token string, addresses []string) (subject string, err error) {
	if len(token) > maxTokenSize {
		return "", fmt.Errorf("it is longer than %d bytes", maxTokenSize)
	}
	// The official aggregator names no key, so a new one shows only in that the known ones fail.
	for _, maxAge := range []time.Duration{keysFreshFor, keysRetryTime} {
		var fault error
		for _, ring := range v.rings {
			var claims jwt.RegisteredClaims
			_, err := jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return ring.keys(ctx, maxAge), nil },
				jwt.WithValidMethods([]string{"RS256"}), jwt.WithoutClaimsValidation())
			if err != nil {
				continue
			}
			if fault = checkClaims(&claims, ring.Issuer, addresses); fault == nil {
				return claims.Subject, nil
			}
		}
		if fault != nil {
			return "", fault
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
		return fmt.Errorf("it is meant for %.200q, which is not the endpoint's public URL", strings.Join(claims.Audience, " "))
	case claims.ExpiresAt == nil && claims.IssuedAt == nil:
		return errors.New("it has neither exp nor iat to tell its age")
	case claims.ExpiresAt == nil:
		claims.ExpiresAt = jwt.NewNumericDate(claims.IssuedAt.Add(maxTokenAge))
	}
	if err := jwt.NewValidator(jwt.WithIssuedAt(), jwt.WithLeeway(clockSkew)).Validate(claims); err != nil {
		return errors.New("it has expired or is not valid yet; see that both clocks are right")
	}
	return nil
}

func sameAddress(a, b string) bool {
	return a != "" && strings.TrimSuffix(a, "/") == strings.TrimSuffix(b, "/")
}
