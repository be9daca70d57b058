package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestSIGHUPReloadsAndAFaultChangesNothing(t *testing.T) {
	resources := adaptertest.File(t, "adapter.yaml", "resources: [{path: "+adaptertest.File(t, "a.csv", "lemma\ndog\n")+"}]")
	endpoint := serve(t, "endpoint-adapter", "serve", "--config", resources)
	members := adaptertest.File(t, "aggregator.yaml", "endpoint: ["+endpoint.url+"]")
	portal := serve(t, "aggregator", "serve", "--config", members, "--state-dir", t.TempDir())
	resource := decode[[]struct{ ID string }](t, get(t, portal.url+"rest/resources").body)[0].ID
	id := decode[string](t, send(t, http.DefaultClient, http.MethodPost, portal.url+"rest/search", "query=dog&resourceIds[]="+url.QueryEscape(resource), "Content-Type", form).body)

	reload := func(p *process, file, text, logged string) {
		t.Helper()
		writeFile(t, file, text)
		if err := p.Signal(syscall.SIGHUP); err != nil {
			t.Fatal(err)
		}
		testenv.Eventually(t, logged, func() bool {
			contains(t, get(t, endpoint.url+"?query=dog").body, ">dog<")
			contains(t, get(t, portal.url+"api/v1/search?query=dog").body, `"status":"ok"`)
			return strings.Contains(p.logged(), logged)
		})
	}
	old := readFile(t, resources)
	reload(endpoint, resources, "resourses: []", "did you mean")
	reload(endpoint, resources, "resources: [{path: missing.csv}]", "missing.csv")
	reload(endpoint, resources, strings.Replace(old, "]", ", {path: "+adaptertest.File(t, "b.csv", "lemma\ndog\n")+"}]", 1), "reloaded")
	reload(portal, members, "endpoint: [localhost]", "keeping the previous configuration")
	reload(portal, members, fmt.Sprintf("endpoint: [%s]\nrate-limit: 0.1\noperator: {name: An academy}", endpoint.url), "reloaded")

	testenv.Eventually(t, "the new resource", func() bool { return len(search(t, portal, "dog").Hits) == 2 })
	contains(t, get(t, portal.url+"rest/search/"+id).body, `"dog"`)
	contains(t, get(t, portal.url+"about", "X-Forwarded-For", "192.0.2.1").body, "An academy")
	contains(t, get(t, portal.url+"api/v1/resources", "X-Forwarded-For", "192.0.2.1").body, `"status":429`)
	contains(t, get(t, portal.url+"metrics").body, `lexfed_endpoint_up{endpoint="`+endpoint.url+`"} 1`, `outcome="ok"`)
	if log := portal.logged() + endpoint.logged(); strings.Contains(log, "dog") || !strings.Contains(log, "route=/api/v1/search ") {
		t.Error(log)
	}
}

func TestNothingInTheCacheFolderStopsAStart(t *testing.T) {
	var table strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&table, "w%d,the word number %d\n", i, i)
	}
	cache := t.TempDir()
	args := []string{"endpoint-adapter", "serve", adaptertest.File(t, "words.csv", "lemma,definition\n"+table.String()), "--cache-dir", cache}
	files := func(pattern string) []string { found, _ := filepath.Glob(filepath.Join(cache, pattern)); return found }
	startsRight := func(logged string, args ...string) {
		t.Helper()
		p := serve(t, args...)
		contains(t, get(t, p.url+"?query=w9999*").body, "numberOfRecords>11<", "the word number 99999")
		contains(t, p.logged(), logged)
		p.stop()
	}

	killed := launch(t, args...)
	testenv.Eventually(t, "a build", func() bool { return files("*") != nil })
	killed.kill()
	startsRight("ready", args...)

	index := files("*.lexfed")[0]
	writeFile(t, index, strings.ReplaceAll(readFile(t, index), "number 99999", "number 00000"))
	startsRight("indexed", args...)

	// Under a limit on the size of files, writing fails midway as it does on a full disk.
	writeFile(t, index, "")
	startsRight("held in memory", append([]string{testenv.Program(t, "prlimit"), "--fsize=1000000", filepath.Join(bin, args[0])}, args[1:]...)...)
}

func TestInputPastALimitIsRefused(t *testing.T) {
	endpoint := serve(t, "endpoint-adapter", "serve", adaptertest.File(t, "words.csv", "lemma\ndog\n"), adaptertest.File(t, "text.conllu", "1\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\n"))
	portal := serve(t, "aggregator", "serve", "--endpoint", endpoint.url)
	for _, c := range [][3]string{
		{"lex", strings.Repeat("a", 16385), "16384 characters"},
		{"lex", strings.Repeat("(", 65) + "a", "64 levels deep"},
		{"lex", strings.Repeat("a OR ", 257) + "a", "256 operators"},
		{"lex", `lemma =/regexp "a{900}b{900}c{900}"`, "is too expensive"},
		{"lex", strings.Repeat("a", 1<<20), "1 MiB"},
		{"fcs", strings.Repeat(`"a" `, 513), "512 patterns"},
		{"fcs", `"a{900}b{900}c{900}"`, "is too expensive"},
	} {
		body := url.Values{"query": {c[1]}, "type": {c[0]}, "queryType": {c[0]}}.Encode()
		for _, address := range []string{endpoint.url, portal.url + "api/v1/search"} {
			contains(t, send(t, http.DefaultClient, http.MethodPost, address, body, "Content-Type", form).body, c[2])
		}
	}
}

func TestSystemdUnitsAreSound(t *testing.T) {
	units, _ := filepath.Glob("../../../deploy/systemd/*.service")
	for _, unit := range units {
		text := strings.NewReplacer("/usr/local/bin", bin).Replace(readFile(t, unit))
		if out := output(t, "systemd-analyze", "verify", adaptertest.File(t, filepath.Base(unit), text)); out != "" {
			t.Error(out)
		}
		_, start, _ := strings.Cut(text, "ExecStart=")
		start, _, _ = strings.Cut(start, "\n")
		config := adaptertest.File(t, "c.yaml", map[bool]string{true: "resources: [{path: " + adaptertest.File(t, "a.csv", "lemma\ndog\n") + "}]"}[strings.Contains(unit, "adapter")])
		serve(t, strings.Fields(strings.NewReplacer("/etc/lexfed/adapter.yaml", config, "/etc/lexfed/aggregator.yaml", config, "%C", t.TempDir(), "%S", t.TempDir()).Replace(start))...)
	}
	if len(units) != 2 {
		t.Error(units)
	}
}
