// Package token signs and verifies the access tokens that an aggregator sends to endpoints.
package token

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/base64"
	"encoding/json"
	"math/big"
	"net/http"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

const (
	tokenLifetime = 15 * time.Second
	minKeyBits    = 2048 // required by FCS
	storedKeyBits = 3072 // required of new services by SAML federations
)

var base64URL = base64.RawURLEncoding.EncodeToString

// Keys are an aggregator's RSA keys. The first signs; all are published, and all decrypt.
type Keys struct{ all []Key }

// A Key is a private key and its certificate.
type Key struct {
	Private     *rsa.PrivateKey
	Certificate *x509.Certificate
}

// NewKeys generates a key that is not stored.
func NewKeys() (*Keys, error) {
	private, err := rsa.GenerateKey(rand.Reader, minKeyBits)
	if err != nil {
		return nil, err
	}
	k, err := selfSigned(private)
	return &Keys{[]Key{k}}, err
}

// selfSigned returns the same certificate each time, so that metadata changes only with the key.
// SAML uses a certificate only as a container for the key.
func selfSigned(private *rsa.PrivateKey) (Key, error) {
	template := &x509.Certificate{
		SerialNumber: new(big.Int).SetBytes(fingerprint(private)[:16]),
		Subject:      pkix.Name{CommonName: "Lexfed"},
		NotBefore:    time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC),
		NotAfter:     time.Date(2099, 1, 1, 0, 0, 0, 0, time.UTC),
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	if err != nil {
		return Key{}, err
	}
	certificate, err := x509.ParseCertificate(der)
	return Key{private, certificate}, err
}

func fingerprint(private *rsa.PrivateKey) []byte {
	sum := sha256.Sum256(private.N.Bytes())
	return sum[:]
}

func (k Key) id() string { return base64URL(fingerprint(k.Private)[:12]) }

// Current returns the key that signs, and its certificate.
func (k *Keys) Current() (*rsa.PrivateKey, *x509.Certificate) {
	return k.all[0].Private, k.all[0].Certificate
}

// All returns the signing key, followed by the retired keys.
func (k *Keys) All() []Key { return k.all }

// Public returns the public half of the key that signs.
func (k *Keys) Public() *rsa.PublicKey { return &k.all[0].Private.PublicKey }

// Token returns an access token for the endpoint whose URL is audience. The subject is the user's
// identifier, and must be empty unless the resource asks for one.
func (k *Keys) Token(issuer, audience, subject string) (string, error) {
	now := time.Now()
	claims := jwt.MapClaims{
		"iss": issuer, "aud": audience, "jti": rand.Text(),
		"iat": now.Unix(), "nbf": now.Unix(), "exp": now.Add(tokenLifetime).Unix(),
	}
	if subject != "" {
		claims["sub"] = subject
	}
	token := jwt.NewWithClaims(jwt.SigningMethodRS256, claims)
	token.Header["kid"] = k.all[0].id()
	return token.SignedString(k.all[0].Private)
}

// ServeHTTP responds with the public keys as a JSON Web Key Set.
func (k *Keys) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	var set []map[string]string
	for _, key := range k.all {
		set = append(set, map[string]string{
			"kty": "RSA", "use": "sig", "alg": "RS256", "kid": key.id(),
			"n": base64URL(key.Private.N.Bytes()), "e": base64URL(big.NewInt(int64(key.Private.E)).Bytes()),
		})
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(map[string]any{"keys": set}) // fails only if the client has disconnected
}

// MAC returns an HMAC of text under the signing key.
func (k *Keys) MAC(text string) string {
	mac := hmac.New(sha256.New, k.all[0].Private.D.Bytes())
	mac.Write([]byte(text))
	return base64URL(mac.Sum(nil))
}
