package saml_test

import (
	"bytes"
	"context"
	"crypto"
	"crypto/rsa"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/demo/idp"
	"github.com/lexfed/lexfed/internal/kv"
)

const (
	home  = "https://portal.example/lex"
	named = "for <demo@demo.example> of Demo institution"
)

// demoSites are a portal and the demo's identity provider.
func demoSites(t *testing.T, adjust ...func(*saml.Config)) sites {
	provider := must(idp.New("https://idp.example/", home))
	config := saml.Config{PublicURL: home + "/", Keys: someKeys(), MetadataXML: provider.Metadata(), Log: quiet}
	for _, f := range adjust {
		f(&config)
	}
	return sites{"idp.example": provider, "portal.example": portal(must(saml.New(t.Context(), config)))}
}

func (b *browser) start(next string) page {
	return b.open(home+"/login?next="+url.QueryEscape(next), nil)
}

// choose returns the identity provider's answer.
func (b *browser) choose(accounts page, account string) (string, url.Values) {
	_, form := accounts.form()
	form.Set("account", account)
	return b.open("https://idp.example/?"+form.Encode(), nil).form()
}

func (b *browser) logIn() { b.postAcross(b.choose(b.start(""), "named")) }

func TestLoginsInTwoTabs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newBrowser(demoSites(t))
		first, second := b.start("/lex/1"), b.start("/lex/2")
		time.Sleep(10 * time.Minute)
		expect(t, b.postAcross(b.choose(first, "unnamed")), http.StatusOK, "/lex/1 for <> of")
		p := b.postAcross(b.choose(second, "named"))
		expect(t, p, http.StatusOK, "/lex/2 "+named)
		if p.header.Get("Cache-Control") != "private, no-store" || !strings.Contains(p.header.Get("Vary"), "Cookie") {
			t.Errorf("the page could be cached: %v", p.header)
		}
	})
}

func TestScopeMustBeDeclaredOrConfigured(t *testing.T) {
	for scope, want := range map[string]string{"other.example": "for <> of", "demo.example": named} {
		b := newBrowser(demoSites(t, func(c *saml.Config) {
			c.MetadataXML = bytes.ReplaceAll(c.MetadataXML, []byte(">demo.example<"), []byte("><"))
			c.Scopes = []string{scope}
		}))
		b.logIn()
		expect(t, b.open(home+"/", nil), http.StatusOK, want)
	}
}

func TestRequestIsSignedOnDemand(t *testing.T) {
	b := newBrowser(demoSites(t, func(c *saml.Config) {
		c.MetadataXML = bytes.Replace(c.MetadataXML, []byte("<IDPSSODescriptor"), []byte(`<IDPSSODescriptor WantAuthnRequestsSigned="true"`), 1)
	}))
	at := b.start("").url
	signed, _, _ := strings.Cut(at.RawQuery, "&Signature=")
	sum := sha256.Sum256([]byte(signed))
	if err := rsa.VerifyPKCS1v15(someKeys().Public(), crypto.SHA256, sum[:], must(base64.StdEncoding.DecodeString(at.Query().Get("Signature")))); err != nil {
		t.Error(err)
	}
}

func TestCookiesAreGuarded(t *testing.T) {
	w := httptest.NewRecorder()
	demoSites(t)["portal.example"].ServeHTTP(w, httptest.NewRequest(http.MethodGet, home+"/login", nil))
	if c := must(http.ParseSetCookie(w.Header().Get("Set-Cookie"))); !c.Secure || !c.HttpOnly || c.SameSite != http.SameSiteLaxMode || c.Path != "/lex" {
		t.Error(c)
	}
}

func TestRedirectsStayOnTheSite(t *testing.T) {
	b := newBrowser(demoSites(t))
	for _, next := range []string{"https://idp.example/lex/", "//idp.example/lex/", `/\idp.example`, "/\t/idp.example", "/lex/../x", "/lex/%2e%2e/x", "/lexicon", "javascript:1"} {
		expect(t, b.postAcross(b.choose(b.start(next), "named")), http.StatusOK, "/lex/ "+named)
		expect(t, b.open(home+"/logout", url.Values{"next": {next}}), http.StatusOK, "/lex/ for nobody")
	}
}

// A forgetful store lets each attempt be answered many times.
type forgetful struct{ kv.Store }

func (f forgetful) Take(ctx context.Context, kind, key string) ([]byte, error) {
	return f.Get(ctx, kind, key)
}

func TestRefusedLogins(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		network := demoSites(t, func(c *saml.Config) { c.Store = forgetful{kv.NewMemory(1 << 20)} })
		b := newBrowser(network)
		answer := func() url.Values {
			_, form := b.choose(b.start(""), "named")
			return form
		}
		refused := func(form url.Values) {
			t.Helper()
			expect(t, b.postAcross(home+"/saml/acs", form), http.StatusForbidden, "was rejected")
			expect(t, b.open(home+"/", nil), http.StatusOK, "for nobody")
		}

		used := answer()
		other := newBrowser(network)
		other.start("")
		expect(t, other.postAcross(home+"/saml/acs", used), http.StatusForbidden, "another browser")
		refused(used)

		swapped := answer()
		swapped.Set("RelayState", answer().Get("RelayState"))
		refused(swapped)

		forged := answer()
		document := must(base64.StdEncoding.DecodeString(forged.Get("SAMLResponse")))
		forged.Set("SAMLResponse", base64.StdEncoding.EncodeToString(bytes.ReplaceAll(document, []byte("demo@"), []byte("root@"))))
		refused(forged)

		late := answer()
		time.Sleep(10 * time.Minute)
		refused(late)

		network["idp.example"] = must(idp.New("https://idp.example/", home)) // has another key
		refused(answer())

		expect(t, b.postAcross(home+"/saml/acs", url.Values{"SAMLResponse": {strings.Repeat("a", 2<<20)}}), http.StatusBadRequest, "1 MiB")
	})
}

func TestSessionsAndScriptTokensEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		network := demoSites(t)
		b, script := newBrowser(network), newBrowser(network)
		bearer := func() []string {
			var token saml.ScriptToken
			if err := json.Unmarshal([]byte(b.open(home+"/token", url.Values{}).text), &token); err != nil {
				t.Fatal(err)
			}
			return []string{"Authorization", "Bearer " + token.Token}
		}
		expect(t, b.open(home+"/token", url.Values{}), http.StatusForbidden, "log in and send a POST")
		b.logIn()
		token := bearer()
		expect(t, script.open(home+"/api", nil, token...), http.StatusOK, named)
		expect(t, script.open(home+"/api", nil, token[0], token[1]+"x"), http.StatusUnauthorized, `"status":401`)
		expect(t, script.open(home+"/sru", nil, token[0], "Bearer a.b.c"), http.StatusOK, "for nobody")
		expect(t, script.open(home+"/token", url.Values{}, token...), http.StatusForbidden, "log in and send a POST")
		for _, path := range []string{"/token", "/logout"} {
			expect(t, b.open(home+path, url.Values{}, "Sec-Fetch-Site", "same-site"), http.StatusForbidden, "this site's")
		}

		time.Sleep(time.Hour)
		expect(t, script.open(home+"/api", nil, token...), http.StatusUnauthorized, "expired")
		expect(t, b.open(home+"/", nil), http.StatusOK, named)
		time.Sleep(7 * time.Hour)
		expect(t, b.open(home+"/", nil), http.StatusOK, "for nobody")

		b.logIn()
		token = bearer()
		at := must(url.Parse(home + "/"))
		copied := newBrowser(network)
		copied.Jar.SetCookies(at, b.Jar.Cookies(at))
		expect(t, copied.open(home+"/", nil), http.StatusOK, named)
		b.open(home+"/logout", url.Values{})
		expect(t, copied.open(home+"/", nil), http.StatusOK, "for nobody")
		expect(t, script.open(home+"/api", nil, token...), http.StatusUnauthorized, "expired")
	})
}
