package adapter_test

import (
	"cmp"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

const issuer = "https://portal.example/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func withAccess(t *testing.T, pid string, access adapter.Access, children ...adapter.ResourceConfig) adapter.ResourceConfig {
	r := adaptertest.Table(t, pid, "lemma,definition\ndog,an animal\n")
	r.Access, r.Resources = access, children
	return r
}

// searchOutcome returns the PIDs of the hits, or the number of the diagnostic and any public count.
func searchOutcome(t *testing.T, url string, req sru.Request) string {
	req.Query = cmp.Or(req.Query, "dog")
	req.Limit = 10
	resp, err := (&sru.Client{URL: url}).Search(t.Context(), req)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		return strings.TrimSuffix(fmt.Sprintf("denied %s, %d hits", path.Base(string(d.Code)), d.Total), ", 0 hits")
	}
	var pids []string
	for _, r := range must(resp, err).Records {
		pids = append(pids, r.PID)
	}
	if resp.Total != len(pids) || len(resp.Diagnostics) > 0 {
		t.Errorf("%+v reveals more than its records: %d, %v", req, resp.Total, resp.Diagnostics)
	}
	return strings.Join(pids, " ")
}

func TestAccessRules(t *testing.T) {
	keys := must(token.NewKeys())
	url := adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, withAccess(t, "open", adapter.Access{},
		withAccess(t, "academic", adapter.Access{Restrict: sru.AuthOnly}, withAccess(t, "child", adapter.Access{})),
		withAccess(t, "listed", adapter.Access{Restrict: sru.PersonalIdentifier, Users: []string{"A@x.example"}, Domains: []string{"y.example"}},
			withAccess(t, "laxer", adapter.Access{Restrict: sru.AuthOnly}),
			withAccess(t, "emptied", adapter.Access{Users: []string{}}))))
	for _, c := range []struct{ user, context, want string }{
		{"anonymous", "", "open"},
		{"anonymous", "open", "open"},
		{"anonymous", "child", "denied 3"},
		{"anonymous", "open academic", "denied 3"},
		{"", "open", "open academic child"},
		{"", "listed", "denied 68"},
		{"a@x.example", "", "open academic child listed laxer"},
		{"b@y.example", "listed", "listed laxer"},
		{"b@x.example", "laxer", "denied 68"},
		{"b@my.example", "listed", "denied 68"},
		{"b@z.example@y.example", "listed", "denied 68"},
		{"a@x.example", "emptied", "denied 68"},
	} {
		req := sru.Request{Context: strings.Fields(c.context)}
		if c.user != "anonymous" {
			req.Token = must(keys.Token(issuer, url, c.user))
		}
		if got := searchOutcome(t, url, req); got != c.want {
			t.Errorf("%q in %q: got %q, want %q", c.user, c.context, got, c.want)
		}
	}
	var announced []string
	for r := range must((&sru.Client{URL: url}).Explain(t.Context())).All() {
		announced = append(announced, fmt.Sprint(r.PID, ":", r.Restriction, ":", r.Size, ":", len(r.Examples)))
	}
	if got := strings.Join(announced, " "); got != "open::1:2 academic:authOnly:0:0 child:authOnly:0:0 listed:personalIdentifier:0:0 laxer:personalIdentifier:0:0 emptied:personalIdentifier:0:0" {
		t.Error(got)
	}
}

func TestTokens(t *testing.T) {
	private, _ := must(token.NewKeys()).Current()
	other, _ := must(token.NewKeys()).Current()
	public := pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: must(x509.MarshalPKIXPublicKey(private.Public()))})
	url := adaptertest.Trusting(t, token.Trust{Key: adaptertest.File(t, "key.pem", string(public)), Issuer: issuer}, withAccess(t, "in", adapter.Access{Restrict: sru.AuthOnly}))
	now := time.Now().Unix()
	// The official aggregator's tokens have no exp and no kid.
	token := func(method jwt.SigningMethod, key any, changes jwt.MapClaims) string {
		claims := jwt.MapClaims{"iss": issuer, "aud": url, "iat": now, "nbf": now, "jti": "1"}
		maps.Copy(claims, changes)
		return must(jwt.NewWithClaims(method, claims).SignedString(key))
	}
	signed := func(changes jwt.MapClaims) string { return token(jwt.SigningMethodRS256, private, changes) }
	for want, tokens := range map[string]map[string]string{
		"in": {
			"official":      signed(nil),
			"no last slash": signed(jwt.MapClaims{"aud": []string{strings.TrimSuffix(url, "/")}}),
			"localhost":     signed(jwt.MapClaims{"aud": strings.Replace(url, "127.0.0.1", "localhost", 1)}),
		},
		"denied 3": {
			"unsigned":         token(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType, nil),
			"HS256":            token(jwt.SigningMethodHS256, public, nil),
			"another key":      token(jwt.SigningMethodRS256, other, nil),
			"expired":          signed(jwt.MapClaims{"exp": now - 30}),
			"old":              signed(jwt.MapClaims{"iat": now - 120}),
			"from the future":  signed(jwt.MapClaims{"iat": now + 3600}),
			"ageless":          signed(jwt.MapClaims{"iat": nil}),
			"another endpoint": signed(jwt.MapClaims{"aud": url + "other"}),
			"no audience":      signed(jwt.MapClaims{"aud": nil}),
			"another issuer":   signed(jwt.MapClaims{"iss": "https://other.example/"}),
			"no token at all":  "a.b.c",
		},
	} {
		for name, token := range tokens {
			if got := searchOutcome(t, url, sru.Request{Token: token}); got != want {
				t.Errorf("%s: got %q, want %q", name, got, want)
			}
		}
	}
}

func TestPublicCounts(t *testing.T) {
	counting := adapter.Access{Restrict: sru.AuthOnly, PublicCounts: true}
	url := adaptertest.Trusting(t, token.Trust{Public: must(token.NewKeys()).Public()},
		withAccess(t, "counts", counting), withAccess(t, "parent", counting, withAccess(t, "uncounted", adapter.Access{Restrict: sru.AuthOnly})),
		adapter.ResourceConfig{PID: "corpus", Path: "../demo/samples/english.conllu", Access: counting})
	for _, c := range []struct {
		context, want string
		queries       []string
	}{
		{"counts", "denied 3, 1 hits", []string{"dog", "lemma == dog", "lemma =/unmasked Dog"}},
		{"counts", "denied 3", []string{"do*", "d?g", "lemma =/regexp d.g", "lemma =/partialMatch do", "definition = animal", "dog AND definition = animal", "dog OR cat"}},
		{"uncounted", "denied 3", []string{"dog"}},
		{"parent", "denied 3", []string{"dog"}},
		{"corpus", "denied 3", []string{"the"}},
	} {
		for _, query := range c.queries {
			if got := searchOutcome(t, url, sru.Request{Query: query, Context: []string{c.context}}); got != c.want {
				t.Errorf("%s in %s: got %q, want %q", query, c.context, got, c.want)
			}
		}
	}
}

func TestPageShowsNothingRestricted(t *testing.T) {
	url := adaptertest.Trusting(t, token.Trust{Public: must(token.NewKeys()).Public()}, withAccess(t, "closed", adapter.Access{Restrict: sru.AuthOnly}))
	for query, want := range map[string]string{"": "after logging in", "?q=d*": "is restricted", "?q=d*&in=closed": "is restricted"} {
		req := must(http.NewRequest(http.MethodGet, url+query, nil))
		req.Header.Set("Accept", "text/html")
		resp, err := http.DefaultClient.Do(req)
		if err != nil {
			t.Fatal(err)
		}
		text := string(must(io.ReadAll(resp.Body)))
		resp.Body.Close()
		if strings.Contains(text, "dog") || !strings.Contains(text, want) {
			t.Errorf("%q: %s", query, text)
		}
	}
}

func TestInvalidAccessSettingsAreRejected(t *testing.T) {
	for settings, want := range map[string]string{
		"restrict: true":                        "use authOnly",
		"restrict: ":                            "line 1: restrict is blank",
		"restrict: personalIdentifier, users: ": "users is blank",
		"domains: [x.example]":                  "set restrict: personalIdentifier",
		"public-counts: true":                   "set restrict",
		"restrict: authOnly":                    "--trust-key",
	} {
		var config adapter.Config
		err := yaml.Unmarshal([]byte("resources: [{path: a.csv, "+settings+"}]"), &config)
		if err == nil {
			err = adapter.New(config, t.TempDir(), adaptertest.Quiet).Load(t.Context())
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", settings, err, want)
		}
	}
}
