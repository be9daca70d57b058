package e2e

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestReplicasBehindNginx(t *testing.T) {
	b := newBrowser(t)
	port := testenv.FreePort(t)
	dir := t.TempDir()
	redis := testenv.Redis(t)
	public := fmt.Sprint("https://localhost:", port, "/")
	certificate := filepath.Join(dir, "chain.pem")
	output(t, "openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-keyout", filepath.Join(dir, "key.pem"), "-out", certificate)
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(readFile(t, certificate)))
	client := &http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}}}

	endpoint := serve(t, "SSL_CERT_FILE="+certificate, "endpoint-adapter", "serve", "--trust-key", public+".well-known/jwks.json", "--config", restrictedResources(t))
	args := []string{"aggregator", "serve", "--public-url", public, "--state-dir", dir, "--redis", redis.URL, "--endpoint", endpoint.url, "--saml-idp-metadata", testenv.SimpleSAMLphp(t, public).URL}
	replicas := []*process{launch(t, args...), launch(t, args...)} // they make their one key at once
	listens := func(p *process) string { return strings.Trim(strings.TrimPrefix(p.ready(t).url, "http:"), "/") }
	testenv.Nginx(t, port, strings.NewReplacer("127.0.0.1:8080", listens(replicas[0]), "127.0.0.1:8082", listens(replicas[1]),
		"443", fmt.Sprint("127.0.0.1:", port), "/etc/ssl/lexfed", dir).Replace(readFile(t, "../../../deploy/nginx.conf")))

	site := restrictedSite{&process{url: public}, endpoint}
	site.logIn(b, "named")
	token := site.token(b)
	through := func(method, path, body string) reply {
		return send(t, client, method, public+path, body, "Authorization", token, "Content-Type", form)
	}
	for _, r := range replicas {
		contains(t, r.logged(), "status=200 ") // nginx has turned to both
	}
	// The search is started at the replica that will be killed.
	id := restrictedSite{replicas[0], endpoint}.startRESTSearch(t, token)
	replicas[0].kill()
	for range 2 {
		contains(t, through(http.MethodGet, "rest/search/"+id, "").body, "for-named", `"inProgress":0`)
		b.open(public + "search?query=dog")
		contains(t, b.text(), "for-named", "Log out")
	}
	if status := through(http.MethodGet, "metrics", "").StatusCode; status != http.StatusNotFound {
		t.Errorf("the public gets the metrics: %d", status)
	}
	stored := output(t, "redis-cli", "-u", redis.URL, "eval", "return redis.call('mget', unpack(redis.call('keys', '*')))", "0")
	contains(t, stored, "for-all")
	if strings.Contains(stored, "for-named") || strings.Contains(stored, "for-academics") {
		t.Errorf("Redis holds restricted text: %s", stored)
	}

	redis.Stop()
	b.open(public + "search?query=dog*")
	contains(t, b.text(), "for-all")
	token = ""
	open := decode[[]struct{ ID string }](t, through(http.MethodGet, "rest/resources", "").body)[0].ID
	id = decode[string](t, through(http.MethodPost, "rest/search", url.Values{"query": {"dog"}, "queryType": {"lex"}, "resourceIds[]": {open}}.Encode()).body)
	testenv.Eventually(t, "hits without Redis", func() bool { return strings.Contains(through(http.MethodGet, "rest/search/"+id, "").body, "for-all") })
}

func restrictedResources(t *testing.T) string {
	return adaptertest.File(t, "c.yaml", fmt.Sprintf(`
resources:
  - title: Collection
    resources:
      - {path: %s}
      - {path: %s, restrict: authOnly}
      - {path: %s, restrict: personalIdentifier, users: [named@example.org], public-counts: true}
`, adaptertest.File(t, "open.csv", "lemma,definition\ndog,for-all\n"),
		adaptertest.File(t, "academic.csv", "lemma,definition\ndog,for-academics\n"),
		adaptertest.File(t, "named.csv", "lemma,definition\ndog,for-named\ndogfor-named,too\n")))
}
