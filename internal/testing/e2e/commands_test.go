package e2e

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestFaultsNamePlaceAndRemedy(t *testing.T) {
	words := adaptertest.File(t, "words.csv", "lemma\ndog\n")
	config := func(text string) string { return "--config=" + adaptertest.File(t, "c.yaml", text) }
	nobody := fmt.Sprint("http://127.0.0.1:", testenv.FreePort(t))
	plainHTTP := strings.Replace(adaptertest.Serve(t, http.NotFoundHandler()), "http:", "https:", 1)
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"aggregator"}, 2, "--help"},
		{[]string{"aggregator", "search", "dog"}, 2, "use --endpoint"},
		{[]string{"aggregator", "search", "dog", "--endpoint", "localhost:1"}, 2, "as in http://"},
		{[]string{"aggregator", "search", "lema = dog", "--endpoint", nobody}, 2, "did you mean lemma?\nlema = dog\n^"},
		{[]string{"aggregator", "search", "dog", "--limit", "999", "--endpoint", nobody}, 2, "--limit"},
		{[]string{"aggregator", "search", "dog", "--endpoint", nobody}, 1, "no resource responded"},
		{[]string{"aggregator", "serve", config("timeout: 1s\nendpoints: [a]")}, 2, `c.yaml: line 2: unknown key "endpoints"; did you mean "endpoint"?`},
		{[]string{"aggregator", "search", "dog", "--registry", plainHTTP}, 1, "the endpoint registry cannot be read: the server responds in plain HTTP"},
		{[]string{"aggregator", "search", "dog", "--server", plainHTTP}, 1, "change https:// to http://"},
		{[]string{"aggregator", "serve", "--listen", "0", "--weblicht", "weblicht.example.org"}, 2, "--weblicht: "},
		{[]string{"aggregator", "serve", config("timeout: soon")}, 2, "--timeout"},
		{[]string{"aggregator", "serve", config("overrides:\n  - {url: http://a/, timeout: 45}")}, 2, `line 2: "45" is not a duration; write it with a unit`},
		{[]string{"aggregator", "serve", "--listen", "0", "--request-timeout=-1s"}, 2, "must not be negative"},
		{[]string{"aggregator", "demo", "missing.tei", "--listen", "0"}, 1, "missing.tei"},
		{[]string{"endpoint-adapter", "serve"}, 2, "pass a file"},
		{[]string{"endpoint-adapter", "serve", config("resources:\n  - path: a\n    titel: b")}, 2, `line 3: unknown key "titel"; did you mean "title"?`},
		{[]string{"endpoint-adapter", "serve", config("resources:\n  - title: b")}, 2, "line 2: this resource has no source"},
		{[]string{"endpoint-adapter", "serve", config("resources:\n\t- a")}, 2, "indent with spaces"},
		{[]string{"endpoint-adapter", "serve", "--listen", "0", adaptertest.File(t, "cut.tei", "<TEI>\n<entry><form><orth>a</orth></form></entry>\n<entry>")}, 1, "cut.tei:3:"},
		{[]string{"endpoint-adapter", "inspect", "postgres://reader@localhost/lexicon"}, 2, "as a resource with sql"},
		{[]string{"endpoint-adapter", "dump", words, "--query", "a b"}, 2, "a b\n   ^"},
		{[]string{"endpoint-adapter", "dump", words, "--lang", "?"}, 2, "ISO 639"},
		{[]string{"endpoint-adapter", "check", nobody, "--format", "json"}, 1, "failed the check"},
	} {
		if out := run(t, c.args...); out.status != c.status || !strings.Contains(out.stderr, c.want) {
			t.Errorf("%q: status %d, want %d with %q:\n%s", c.args, out.status, c.status, c.want, out.stderr)
		}
	}
}

func TestFlagsBeatEnvironmentBeatsFile(t *testing.T) {
	words := adaptertest.File(t, "words.csv", "lemma\ndog\n")
	config := filepath.Join(filepath.Dir(words), "c.yaml")
	if err := os.WriteFile(config, []byte("lang: fra\nlisten: 1\nresources: [words.csv]"), 0o600); err != nil {
		t.Fatal(err)
	}
	contains(t, run(t, "endpoint-adapter", "dump", "--config", config).stdout, `"lang":"fra"`)
	contains(t, run(t, "LEXFED_LANG=ita", "LEXFED_CONFIG="+config, "endpoint-adapter", "dump").stdout, `"lang":"ita"`)
	contains(t, run(t, "LEXFED_LANG=ita", "endpoint-adapter", "dump", "--config", config, "--lang", "de").stdout, `"lang":"deu"`)
}

func TestFromFileToEndpoint(t *testing.T) {
	path := adaptertest.File(t, "a: b.tei", `<TEI><teiHeader><fileDesc><titleStmt><title>Words: "mine" #1</title></titleStmt>
		<publicationStmt><publisher>An academy</publisher><availability><licence>CC0</licence></availability></publicationStmt></fileDesc></teiHeader>
		<text><body><entry xml:lang="de"><form><orth>Hund</orth></form><sense><usg>zool.</usg><def>ein &lt;Tier></def></sense></entry></body></text></TEI>`)
	contains(t, run(t, "endpoint-adapter", "inspect", path).stdout, "tei", "German", "definition  1  100%", "ein <Tier>", "usg")

	config := run(t, "endpoint-adapter", "init", path).stdout
	contains(t, config, "pid: ", "institution: An academy", "licence: CC0", "lang: deu")
	endpoint := serve(t, "endpoint-adapter", "serve", "--config", adaptertest.File(t, "c.yaml", config))
	contains(t, get(t, endpoint.url, "Accept", "text/html").body, "Words: &#34;mine&#34; #1", "<form", "CC0")
	contains(t, get(t, endpoint.url+"?q=hund", "Accept", "text/html").body, "ein &lt;Tier&gt;")
	contains(t, get(t, endpoint.url, "Accept", "text/html, image/gif, */*").body, "explainResponse")
	if health := get(t, endpoint.url+"healthz"); health.StatusCode != http.StatusOK {
		t.Error(health.Status)
	}
}
