package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// A restrictedSite has an open dictionary, one for academics and one for named users, all in one collection.
type restrictedSite struct {
	portal, endpoint *process
}

func startRestrictedSite(t *testing.T) restrictedSite {
	port := fmt.Sprint(testenv.FreePort(t))
	public := "http://localhost:" + port
	endpoint := serve(t, "endpoint-adapter", "serve", "--config", restrictedResources(t), "--trust-key", public+"/.well-known/jwks.json")
	portal := serve(t, "aggregator", "serve", "--listen", "localhost:"+port, "--public-url", public, "--state-dir", t.TempDir(), "--log-level", "debug",
		"--endpoint", endpoint.url, "--weblicht", fakeWebLicht(t), "--saml-idp-metadata", testenv.SimpleSAMLphp(t, public).URL)
	return restrictedSite{portal, endpoint}
}

// logIn returns at the search from which it started.
func (s restrictedSite) logIn(b browser, account string) {
	b.Helper()
	b.open(s.portal.url + "search?query=dog")
	if text := b.text(); strings.Contains(text, "for-academics") || strings.Contains(text, "for-named") {
		b.Errorf("before logging in: %s", text)
	}
	contains(b.T, b.text(), "for-all", "Your user ID is sent to its provider", "1 hit")
	b.visit("#restricted .button", "")
	b.keys("input[name=username]", account)
	b.follow(func() { b.keys("input[name=password]", account+kb.Enter) }, "for-academics")
}

func (s restrictedSite) token(b browser) string {
	b.Helper()
	b.visit("#account", "Create a token")
	b.visit("#make-token", "Bearer")
	return strings.TrimPrefix(b.eval("token.textContent"), "Authorization: ")
}

func TestLoginAtSimpleSAMLphpAndEveryWayOut(t *testing.T) {
	named, unnamed := newBrowser(t), newBrowser(t)
	s := startRestrictedSite(t)
	s.logIn(named, "named")
	contains(t, named.text(), "for-named")
	s.logIn(unnamed, "unnamed")
	contains(t, unnamed.text(), "has not released one")
	if strings.Contains(unnamed.text(), "for-named") {
		t.Error(unnamed.text())
	}

	owner := s.token(named)
	restID := s.startRESTSearch(t, owner)
	for way, reply := range s.everyWayOut(t, restID, owner) {
		if !strings.Contains(reply.body, "for-named") || !strings.Contains(reply.Header.Get("Cache-Control"), "no-store") {
			t.Errorf("%s, for the user who may see it: %v %.300s", way, reply.Header, reply.body)
		}
	}
	for token, secrets := range map[string][]string{"": {"for-named", "for-academics", "named@example.org"}, s.token(unnamed): {"for-named", "named@example.org"}} {
		ways := s.everyWayOut(t, restID, token)
		for _, way := range []string{"api/v1/suggest?prefix=dog", "search?query=dogfor-namde", "api/v1/endpoints", "api/v1/resources", "health", "rest/statistics", "metrics"} {
			ways[way] = get(t, s.portal.url+way, "Authorization", token)
		}
		ways["logs"] = reply{body: s.portal.logged() + s.endpoint.logged()}
		ways["adapter"] = get(t, s.endpoint.url+"?query=dog*")
		for way, reply := range ways {
			for _, secret := range secrets {
				if strings.Contains(reply.body, secret) {
					t.Errorf("%s shows %s", way, secret)
				}
			}
		}
	}

	file := get(t, s.portal.url+"weblicht?query=dog", "Authorization", owner).body
	if !strings.Contains(file, "for-all") || strings.Contains(file, "for-academics") || strings.Contains(file, "for-named") {
		t.Errorf("WebLicht gets %s", file)
	}

	named.audit()
	named.open(s.portal.url + "search?query=dog")
	named.visit("#logout", "Log in")
	if strings.Contains(named.text(), "for-academics") {
		t.Error(named.text())
	}
	if after := get(t, s.portal.url+"api/v1/search?query=dog", "Authorization", owner); after.StatusCode != http.StatusUnauthorized {
		t.Errorf("after logging out, a script's token gets %s", after.Status)
	}
}

const form = "application/x-www-form-urlencoded"

func (s restrictedSite) startRESTSearch(t *testing.T, token string) string {
	type resource struct {
		ID           string
		SubResources []resource
	}
	last := decode[[]resource](t, get(t, s.portal.url+"rest/resources").body)[0].SubResources[2]
	body := url.Values{"query": {"dog"}, "queryType": {"lex"}, "resourceIds[]": {last.ID}}.Encode()
	id := decode[string](t, send(t, http.DefaultClient, http.MethodPost, s.portal.url+"rest/search", body, "Content-Type", form, "Authorization", token).body)
	for decode[struct{ InProgress int }](t, get(t, s.portal.url+"rest/search/"+id, "Authorization", token).body).InProgress > 0 {
		t.Log("waiting for", id)
	}
	return id
}

// everyWayOut returns the responses that would hold the entries of the dictionary for named users.
func (s restrictedSite) everyWayOut(t *testing.T, restID, token string) map[string]reply {
	ways := map[string]reply{"batch": send(t, http.DefaultClient, http.MethodPost, s.portal.url+"api/v1/batch", "dog", "Authorization", token)}
	id := search(t, s.portal, "dog").Resources[2].ID
	for _, way := range []string{
		"search?query=dog*", "search?query=dog&show=compare", "entry?query=dog&n=1&resource=" + id, "api/v1/search?query=dog*", "api/v1/search/stream?query=dog*",
		"api/v1/export?query=dog*&format=csv", "api/v1/export?query=dog&format=tei", "api/v1/export?query=dog&format=jsonl", "api/v1/export?query=dog&format=text",
		"rest/search/" + restID, "rest/search/" + restID + "/download?format=text", "sru?query=dog*",
	} {
		ways[way] = get(t, s.portal.url+way, "Authorization", token)
	}
	return ways
}

func TestTheDemosLogin(t *testing.T) {
	b := newBrowser(t)
	b.open(startDemo(t).url + "search?query=dog")
	b.visit("#login", "identifier")
	b.follow(func() {
		b.eval(`[...document.querySelectorAll("a, button")].find(e => /with identifier/.test(e.textContent)).click()`)
	}, "Log out")
	contains(t, b.eval(`document.querySelector(".legend").innerText`), "Sample Etymological Dictionary")
	b.visit("#account", "demo@")
}
