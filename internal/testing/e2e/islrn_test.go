package e2e

import (
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/demo/idp"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// A registry is a portal whose users log in with the demo's accounts, which the command line has given their roles.
type registry struct {
	*testing.T
	*process
	db, idp string
	args    []string
}

const harvestedNumber = "111-222-333-444-5"

// sampleRecords are two, of which the first has a number.
func sampleRecords(t *testing.T) []string {
	record := func(name, more string) string {
		return adaptertest.File(t, name+".xml", `<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
			<dc:title>`+name+`</dc:title><dc:type>corpus</dc:type><dc:language>cy</dc:language><dc:creator>An archive</dc:creator>`+more+`</dc>`)
	}
	return []string{record("Ballads", "<dc:identifier>ISLRN "+harvestedNumber+"</dc:identifier>"), record("Sermons", "")}
}

func succeed(t *testing.T, args ...string) string {
	t.Helper()
	out := run(t, args...)
	if out.status != 0 {
		t.Fatalf("%s: %+v", args, out)
	}
	return out.stdout
}

// newRegistry sets one up, but does not start it.
func newRegistry(t *testing.T, db string) *registry {
	address := fmt.Sprint("127.0.0.1:", testenv.FreePort(t))
	server := httptest.NewUnstartedServer(nil)
	provider, err := idp.New("http://"+server.Listener.Addr().String()+"/idp", "http://"+address+"/")
	if err != nil {
		t.Fatal(err)
	}
	server.Config.Handler = provider
	server.Start()
	t.Cleanup(server.Close)
	r := &registry{T: t, db: db, idp: server.URL + "/idp", args: []string{"aggregator", "serve", "--listen", address, "--catalog", db, "--offline", "--state-dir", t.TempDir()}}
	succeed(t, append([]string{"catalog", "harvest", "--db", db, "--offline"}, sampleRecords(t)...)...)
	r.islrn("init", "--issuer", "The Academy", "--public-url", "http://"+address)
	for _, role := range []string{"administrator", "moderator", "provider"} {
		r.islrn("appoint", role+"@demo.example", "--role", role, "--mail", role+"@demo.example")
	}
	return r
}

func (r *registry) start() *registry {
	r.process = serve(r.T, append(r.args, "--saml-idp-metadata", r.idp)...)
	return r
}

func (r *registry) islrn(args ...string) string {
	r.Helper()
	return succeed(r.T, append([]string{"catalog", "islrn"}, append(args, "--db", r.db)...)...)
}

// A user is a client with a session's cookie.
type user struct {
	*registry
	client *http.Client
}

func (r *registry) logIn(account string) user {
	jar, _ := cookiejar.New(nil)
	u := user{r, &http.Client{Jar: jar}}
	if account == "" {
		return u
	}
	chooser := send(r.T, u.client, http.MethodGet, r.url+"login", "").Request.URL
	answer := url.Values{}
	for _, field := range regexp.MustCompile(`name="(\w+)" value="([^"]*)"`).FindAllStringSubmatch(send(r.T, u.client, http.MethodGet, chooser.String()+"&account="+account, "").body, -1) {
		answer.Set(field[1], html.UnescapeString(field[2]))
	}
	contains(r.T, send(r.T, u.client, http.MethodPost, r.url+"saml/acs", answer.Encode(), "Content-Type", form).body, "Log out")
	return u
}

// ask gets a path, or posts to it any text, form or value for JSON.
func (u user) ask(path string, body any, header ...string) reply {
	u.Helper()
	switch body := body.(type) {
	case nil:
		return send(u.T, u.client, http.MethodGet, u.url+path, "", header...)
	case string:
		return send(u.T, u.client, http.MethodPost, u.url+path, body, header...)
	case url.Values:
		return u.ask(path, body.Encode(), append(header, "Content-Type", form)...)
	}
	text, _ := json.Marshal(body)
	return u.ask(path, string(text), append(header, "Content-Type", "application/json")...)
}

const registryAPI = "api/v1/islrn"

func call[T any](u user, path string, body any) T {
	u.Helper()
	r := u.ask(registryAPI+path, body)
	if r.StatusCode != http.StatusOK {
		u.Fatalf("%s: %s", path, r.body)
	}
	return decode[T](u.T, r.body)
}

func draftOf(title string) islrn.Draft {
	return islrn.Draft{Metadata: islrn.Metadata{Title: title, Type: "corpus", Organisation: "An archive"}}
}

func (u user) take(id int, action islrn.Action) islrn.Request {
	u.Helper()
	return call[islrn.Request](u, fmt.Sprint("/requests/", id, "/steps"), islrn.Step{Action: action, Text: "Some words."})
}

func TestHarvestedNumbersResolveWithNoSetUp(t *testing.T) {
	db := filepath.Join(t.TempDir(), "catalog.db")
	succeed(t, append([]string{"catalog", "harvest", "--db", db, "--offline"}, sampleRecords(t)...)...)
	portal := serve(t, "aggregator", "serve", "--catalog", db, "--offline", "--state-dir", t.TempDir())
	for _, path := range []string{"islrn/" + harvestedNumber, "islrn/1112223334445", "islrn?query=ISLRN+111+222+333+444+5", registryAPI + "/1112223334445"} {
		contains(t, get(t, portal.url+path).body, "Ballads", harvestedNumber)
	}
	for _, path := range []string{"islrn/111-222-333-444-6", "islrn/request", registryAPI + "/changes", registryAPI + "/123"} {
		if r := get(t, portal.url+path); r.StatusCode != http.StatusNotFound {
			t.Errorf("%s: %s", path, r.Status)
		}
	}
	contains(t, get(t, portal.url+"islrn").body, "Look up an ISLRN")
	contains(t, run(t, "catalog", "islrn", "status", "--db", db).stderr, "catalog islrn init")
}

func TestAMirrorCatchesUpAndABackupIsRestored(t *testing.T) {
	if testing.Short() {
		t.Skip("a database server takes a while")
	}
	dir := t.TempDir()
	r := newRegistry(t, filepath.Join(dir, "primary.db")).start()
	issue := func(title string) string {
		return r.logIn("moderator").take(call[islrn.Request](r.logIn("provider"), "/request", draftOf(title)).ID, islrn.Accept).Number
	}
	first := issue("=Letters, \"old\"")
	mirrored := filepath.Join(dir, "mirror.db")
	contains(t, succeed(t, "catalog", "islrn", "mirror", r.url, "--db", mirrored), "1 new")
	follower := launchAt(t, "", "catalog", "islrn", "mirror", r.url, "--db", mirrored, "--every", "50ms")
	mirror := serve(t, "aggregator", "serve", "--catalog", mirrored, "--offline", "--state-dir", dir)

	r.stop()
	testenv.Eventually(t, "the mirror is cut off", func() bool { return strings.Contains(follower.logged(), "cannot update the mirror") })
	contains(t, get(t, mirror.url+"islrn/"+first).body, "read-only mirror", "Issued by The Academy. This is not an official ISLRN")

	contains(t, r.islrn("import", testenv.Data(t, "metadata/islrn/islrn.tsv")), "84 added, 0 known, 0 invalid")
	r.start()
	issue("Diaries")
	call[any](r.logIn("moderator"), "/"+first+"/withdrawal", map[string]string{"reason": "A test."})
	testenv.Eventually(t, "the mirror has caught up", func() bool { return decode[islrn.Feed](t, get(t, mirror.url+registryAPI+"/changes").body).Latest == 87 })
	for _, path := range []string{"/changes", "/list", "/list?format=jsonl", "/" + first, "/0136629470432"} {
		if theirs, ours := get(t, r.url+registryAPI+path), get(t, mirror.url+registryAPI+path); theirs.body != ours.body || ours.StatusCode != http.StatusOK || strings.Contains(ours.body, "@") {
			t.Errorf("%s: %.500s\n%.500s", path, theirs.body, ours.body)
		}
	}
	contains(t, get(t, mirror.url+registryAPI+"/list").body, first+`,withdrawn,The Academy,Issued by The Academy. This is not an official ISLRN`, `"'=Letters, ""old"""`)
	for _, path := range []string{registryAPI + "/request", "islrn/request", "islrn/contact"} {
		if reply := send(t, http.DefaultClient, http.MethodPost, mirror.url+path, "{}"); reply.StatusCode != http.StatusMethodNotAllowed {
			t.Errorf("%s at the mirror: %s", path, reply.Status)
		}
	}

	file := filepath.Join(dir, "backup.jsonl")
	r.islrn("backup", file)
	if info, err := os.Stat(file); err != nil || info.Mode().Perm() != 0o600 {
		t.Error(info, err)
	}
	contains(t, run(t, "catalog", "islrn", "backup", mirrored, "--db", r.db).stderr, "is not a backup")
	restored := &registry{T: t, db: testenv.Postgres(t).URL}
	contains(t, restored.islrn("restore", file, "--catch-up", mirror.url), "86 numbers, 87 changes")
	if restored.islrn("backup", "-") != r.islrn("backup", "-") {
		t.Error("the restored registry differs")
	}
}

func TestTheDemosRegistryAndItsForms(t *testing.T) {
	r := &registry{T: t, process: serve(t, "aggregator", "demo", "--no-installed")}
	provider := r.logIn("provider")
	key := decode[struct{ Hits []struct{ Key string } }](t, get(t, r.url+"api/v1/catalog?query=welsh").body).Hits[0].Key
	contains(t, provider.ask("islrn/request?record="+key, nil).body, `value="Sample Folk Tales in Welsh"`, `value="Welsh"`, `value="`+key+`"`, "you confirm it")
	contains(t, get(t, r.url+"catalog/"+key).body, "islrn/request?record="+key)
	draft := draftOf("Sample Folk Tales in Welsh")
	draft.Record = key
	r.logIn("moderator").take(call[islrn.Request](provider, "/request", draft).ID, islrn.Accept)
	for _, page := range []string{"catalog/" + key, "api/v1/catalog/records/" + key + "/citation"} {
		contains(t, get(t, r.url+page).body, "not an official ISLRN)")
	}
	number := call[islrn.Listing](provider, "?query=letters", nil).Assignments[0].Number
	contains(t, provider.ask("islrn/request?previous="+number, nil).body, `value="`+number+`"`, "Letters home")
	contains(t, r.logIn("moderator").ask("islrn/queue", nil, "Accept-Language", "de").body, "2 Anträge", "keine offizielle ISLRN")

	contains(t, r.logIn("").ask("islrn/request", url.Values{"title": {"Typed <before> the login ran out"}}).body, "Typed &lt;before&gt; the login ran out", "Send it again")
	r.logIn("").ask("islrn/contact", url.Values{"mail": {"robot@example.org"}, "text": {"Spam"}, "trap": {"x"}})
	if messages := call[[]islrn.Message](r.logIn("administrator"), "/messages", nil); len(messages) > 0 {
		t.Error(messages)
	}
	token := decode[struct{ Token string }](t, provider.ask("token", "").body).Token
	contains(t, r.logIn("").ask(registryAPI+"/request", draftOf("By script"), "Authorization", "Bearer "+token, "Origin", "https://other.example").body, `"state":"pending"`)
}
