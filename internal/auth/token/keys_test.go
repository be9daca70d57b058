package token_test

import (
	"crypto/x509"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/auth/token"
)

func published(keys *token.Keys) int {
	w := httptest.NewRecorder()
	keys.ServeHTTP(w, nil)
	return strings.Count(w.Body.String(), `"kid"`)
}

func TestKeysLastAndRotate(t *testing.T) {
	state := t.TempDir()
	_, first := must(token.OpenKeys(state, quiet)).Current()
	if _, again := must(token.OpenKeys(state, quiet)).Current(); !again.Equal(first) {
		t.Error("a restart has changed the certificate")
	}
	added := must(token.RotateKeys(state))
	if keys := must(token.OpenKeys(state, quiet)); keys.Public().Equal(first.PublicKey) || published(keys) != 2 {
		t.Error("the new key must sign, and the old one be published")
	}
	if err := os.Chtimes(added, time.Time{}, time.Now().AddDate(0, 0, -31)); err != nil {
		t.Fatal(err)
	}
	if published(must(token.OpenKeys(state, quiet))) != 1 {
		t.Error("the old key is never withdrawn")
	}
}

func TestADamagedKeyIsPassedOverAndKept(t *testing.T) {
	state := t.TempDir()
	damaged := must(token.RotateKeys(state))
	if err := os.Truncate(damaged, 100); err != nil {
		t.Fatal(err)
	}
	made := must(token.OpenKeys(state, quiet))
	if again := must(token.OpenKeys(state, quiet)); !again.Public().Equal(made.Public()) || len(must(os.ReadFile(damaged))) != 100 {
		t.Error("the new key must last, and the damaged one stay as it is")
	}
	if keys, err := token.OpenKeys(damaged, quiet); err != nil || published(keys) != 1 {
		t.Errorf("with no folder to write to: %v", err)
	}
}

func TestSuppliedKeys(t *testing.T) {
	private, own := someKeys().Current()
	_, other := must(token.NewKeys()).Current()
	with := func(c *x509.Certificate) string {
		return file(t, append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: c.Raw}),
			pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))})...))
	}
	if !must(token.ReadKeys(with(own))).Public().Equal(private.Public()) {
		t.Error("the key is not the one supplied")
	}
	for path, want := range map[string]string{with(other): "another key", file(t, []byte("hello")): "openssl"} {
		if _, err := token.ReadKeys(path); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerifierFollowsAKeySet(t *testing.T) {
	var current atomic.Pointer[token.Keys]
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if keys := current.Load(); keys != nil {
			keys.ServeHTTP(w, r)
		} else {
			w.WriteHeader(http.StatusBadGateway)
		}
	}))
	defer server.Close()
	v := must(token.NewVerifier(t.Context(), []token.Trust{{Key: server.URL}}, quiet))
	accepts := func(keys *token.Keys) bool {
		subject, _ := v.Verify(t.Context(), must(keys.Token("portal", "endpoint", "user")), []string{"endpoint"})
		return subject == "user"
	}
	for _, keys := range []*token.Keys{someKeys(), must(token.NewKeys())} {
		if accepts(keys) {
			t.Error("a key is accepted before it is published")
		}
		current.Store(keys)
		for deadline := time.Now().Add(time.Minute); !accepts(keys); time.Sleep(100 * time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("a published key is never accepted")
			}
		}
	}
	if accepts(someKeys()) {
		t.Error("a withdrawn key is accepted")
	}
}
