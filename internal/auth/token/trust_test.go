package token_test

import (
	"encoding/json"
	"log/slog"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/lexfed/lexfed/internal/auth/token"
)

func TestOnlyTheSigningKeysOfASetCount(t *testing.T) {
	const endpoint = "https://fcs.example.org/"
	set := []any{map[string]string{"kty": "OKP", "crv": "Ed448", "x": "AA"}, map[string]string{"kty": "not yet invented"}}
	tokens := map[string]string{}
	for _, use := range []string{"sig", "enc"} {
		keys, err := token.NewKeys()
		if err != nil {
			t.Fatal(err)
		}
		var published struct{ Keys []map[string]string }
		reply := httptest.NewRecorder()
		keys.ServeHTTP(reply, nil)
		if err := json.Unmarshal(reply.Body.Bytes(), &published); err != nil {
			t.Fatal(err)
		}
		published.Keys[0]["use"] = use
		set = append(set, published.Keys[0])
		tokens[use], err = keys.Token("https://search.example.org/", endpoint, "")
		if err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(t.TempDir(), "jwks.json")
	data, _ := json.Marshal(map[string]any{"keys": set})
	if err := os.WriteFile(file, data, 0o600); err != nil {
		t.Fatal(err)
	}
	verifier, err := token.NewVerifier(t.Context(), []token.Trust{{Key: file}}, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	for use, token := range tokens {
		if _, err := verifier.Verify(t.Context(), token, []string{endpoint}); (err == nil) != (use == "sig") {
			t.Errorf("a key for %s gives %v", use, err)
		}
	}
}
