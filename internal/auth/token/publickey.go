package token

import (
	"bytes"
	"context"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/MicahParks/keyfunc/v3"
	"github.com/golang-jwt/jwt/v5"
)

func parsePublicKeys(ctx context.Context, data []byte) (set jwt.VerificationKeySet, err error) {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	if !bytes.HasPrefix(data, []byte("{")) {
		public, err := jwt.ParseRSAPublicKeyFromPEM(data)
		if err != nil {
			return set, errors.New("not a JSON Web Key Set, nor an RSA public key or certificate in PEM format; ask the aggregator's operator for one")
		}
		return acceptableKeys(public)
	}
	var jwks struct{ Keys []json.RawMessage }
	if err := json.Unmarshal(data, &jwks); err != nil {
		return set, fmt.Errorf("invalid JSON Web Key Set: %w", err)
	}
	for _, jwk := range jwks.Keys {
		set.Keys = append(set.Keys, signingKey(ctx, jwk))
	}
	return acceptableKeys(set.Keys...)
}

// signingKey returns nil for a key that is invalid, of an unknown type, or for encryption. RFC 7517
// says to ignore such keys, whereas keyfunc rejects the whole set if it cannot read one.
func signingKey(ctx context.Context, jwk json.RawMessage) jwt.VerificationKey {
	var purpose struct{ Use string }
	single, err := keyfunc.NewJWKSetJSON(fmt.Appendf(nil, `{"keys": [%s]}`, jwk))
	if err != nil || json.Unmarshal(jwk, &purpose) != nil || purpose.Use == "enc" {
		return nil
	}
	if set, err := single.VerificationKeySet(ctx); err == nil && len(set.Keys) == 1 {
		return set.Keys[0]
	}
	return nil
}

func acceptableKeys(keys ...jwt.VerificationKey) (set jwt.VerificationKeySet, err error) {
	for _, key := range keys {
		if public, ok := key.(*rsa.PublicKey); ok && public.N.BitLen() >= minKeyBits {
			set.Keys = append(set.Keys, public)
		}
	}
	if set.Keys == nil {
		err = fmt.Errorf("no RSA key has at least %d bits, which FCS requires", minKeyBits)
	}
	return set, err
}
