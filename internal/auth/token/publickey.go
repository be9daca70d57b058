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
			return set, errors.New("it is no JSON Web Key Set, and no RSA public key or certificate in PEM; ask the aggregator's operator for one")
		}
		return strong(public)
	}
	var jwks struct{ Keys []json.RawMessage }
	if err := json.Unmarshal(data, &jwks); err != nil {
		return set, fmt.Errorf("it is no JSON Web Key Set: %w", err)
	}
	for _, jwk := range jwks.Keys {
		set.Keys = append(set.Keys, signingKey(ctx, jwk))
	}
	return strong(set.Keys...)
}

// signingKey returns nil for a key that is faulty, of an unknown type, or for encryption. RFC 7517
// has such keys passed over, whereas keyfunc gives up on a whole set for one that it cannot read.
func signingKey(ctx context.Context, jwk json.RawMessage) jwt.VerificationKey {
	var purpose struct{ Use string }
	alone, err := keyfunc.NewJWKSetJSON(fmt.Appendf(nil, `{"keys": [%s]}`, jwk))
	if err != nil || json.Unmarshal(jwk, &purpose) != nil || purpose.Use == "enc" {
		return nil
	}
	if set, err := alone.VerificationKeySet(ctx); err == nil && len(set.Keys) == 1 {
		return set.Keys[0]
	}
	return nil
}

// strong picks the keys that FCS allows.
func strong(keys ...jwt.VerificationKey) (set jwt.VerificationKeySet, err error) {
	for _, key := range keys {
		if public, ok := key.(*rsa.PublicKey); ok && public.N.BitLen() >= leastKeyBits {
			set.Keys = append(set.Keys, public)
		}
	}
	if set.Keys == nil {
		err = fmt.Errorf("it has no RSA key of %d bits or more, which FCS demands", leastKeyBits)
	}
	return set, err
}
