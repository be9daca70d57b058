package saml_test

import (
	"crypto/x509"
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestSimpleSAMLphp(t *testing.T) {
	mux := http.NewServeMux()
	server := httptest.NewServer(mux)
	defer server.Close()
	home := strings.Replace(server.URL, "127.0.0.1", "localhost", 1) + "/lex"
	provider := testenv.SimpleSAMLphp(t, home)

	state := t.TempDir()
	_, retired := must(token.OpenKeys(state, quiet)).Current()
	must(token.RotateKeys(state))
	keys := must(token.OpenKeys(state, quiet))
	mux.Handle("/", portal(must(saml.New(t.Context(), saml.Config{PublicURL: home, Keys: keys, Metadata: provider.URL}))))

	const search = "/lex/search?query=a%26b"
	logIn := func(account string) (*browser, page, url.Values) {
		b := newBrowser(nil)
		// It starts at the portal's other name, whose cookies would be of no use.
		target, form := b.open(server.URL+"/lex/login?next="+url.QueryEscape(search), nil).form()
		form.Set("username", account)
		form.Set("password", account)
		target, form = b.open(target, form).form()
		return b, b.postAcross(target, form), form
	}
	for account, identifier := range map[string]string{"named": "named@example.org", "unnamed": "", "foreign": ""} {
		b, p, answer := logIn(account)
		expect(t, p, http.StatusOK, search+" for <"+identifier+"> of Test institution")
		if _, again, _ := logIn(account); (again.header.Get("Key") == p.header.Get("Key")) != (identifier != "") {
			t.Errorf("%s has the keys %q and %q", account, p.header.Get("Key"), again.header.Get("Key"))
		}
		expect(t, b.open(home+"/logout", url.Values{}), http.StatusOK, "/lex/ for nobody")
		expect(t, b.postAcross(home+"/saml/acs", answer), http.StatusForbidden, "already been used")
	}

	_, current := keys.Current()
	for _, certificate := range []*x509.Certificate{current, retired} {
		provider.EncryptFor(certificate)
		_, p, answer := logIn("named")
		expect(t, p, http.StatusOK, "<named@example.org>")
		if sent := must(base64.StdEncoding.DecodeString(answer.Get("SAMLResponse"))); !strings.Contains(string(sent), "EncryptedAssertion") {
			t.Error("the assertion was not encrypted")
		}
		expect(t, newBrowser(nil).open(home+"/saml/metadata", nil), http.StatusOK, base64.StdEncoding.EncodeToString(certificate.Raw))
	}
}
