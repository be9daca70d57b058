package adapter_test

import (
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

// scanned lists the terms with their counts, with brackets at the ends of the list, and then the diagnostics.
func scanned(t *testing.T, s sru.Scanner, req sru.ScanRequest) string {
	t.Helper()
	resp, err := s.Scan(t.Context(), req)
	if d, ok := errors.AsType[*sru.Diagnostic](err); ok {
		return "refused " + path.Base(string(d.Code))
	}
	var parts []string
	for _, term := range must(resp, err).Terms {
		parts = append(parts, fmt.Sprint(map[bool]string{true: "["}[term.First], term.Value, ":", term.Records, map[bool]string{true: "]"}[term.Last]))
	}
	for _, d := range resp.Diagnostics {
		parts = append(parts, "warning "+path.Base(string(d.Code))+" "+d.Details)
	}
	return strings.Join(parts, " ")
}

func wordList(t testing.TB, pid, lang string, words ...string) adapter.ResourceConfig {
	r := adaptertest.Table(t, pid, "lemma\n"+strings.Join(words, "\n")+"\n")
	r.Lang = lang
	return r
}

func TestScan(t *testing.T) {
	forms := adaptertest.Table(t, "forms", "lemma,plural,variant\nmouse,mice,mous\nmouse,mouses,\ne\u0301clair,,\néclair,,\n")
	a := adaptertest.Load(t, forms,
		wordList(t, "de", "deu", "Zug", "Essen", "Ärmel", "essen", "Azur", "Essen"),
		wordList(t, "sv", "swe", "öl", "zon", "äng", "ål", "Azur"),
		wordList(t, "sv2", "swe", "åt", "öl"))
	for _, c := range []struct {
		context, term   string
		position, limit int
		want            string
	}{
		{"de", "", 1, 9, "[Ärmel:1 Azur:1 essen:1 Essen:2 Zug:1]"},
		{"sv", "", 1, 9, "[Azur:1 zon:1 ål:1 äng:1 öl:1]"},
		{"sv sv2", "z", 1, 9, "zon:1 ål:1 åt:1 äng:1 öl:2]"},
		{"de sv", "", 1, 4, "[ål:1 äng:1 Ärmel:1 Azur:2"},
		{"forms", "", 1, 9, "[éclair:2 mouse:2]"},
		{"de", "Essen", 1, 1, "Essen:2"},
		{"de", "ESSEN", 1, 2, "essen:1 Essen:2"},
		{"de", "essen", 0, 1, "Essen:2"},
		{"de", "Dorf", 0, 1, "essen:1"},
		{"de", "Dorf", 2, 2, "Azur:1 essen:1"},
		{"de", "Zug", 3, 2, "essen:1 Essen:2"},
		{"de", "Zug", 5, 1, "[Ärmel:1"},
		{"de", "Azur", 3, 3, "[Ärmel:1 Azur:1"},
		{"de", "Zzz", 2, 3, "Zug:1]"},
		{"de", "Zzz", 1, 3, ""},
		{"de gone", "Zug", 1, 3, "Zug:1] warning 1 gone"},
		{"gone", "Zug", 1, 3, "refused 1"},
	} {
		if got := scanned(t, a, sru.ScanRequest{Term: c.term, Position: c.position, Limit: c.limit, Context: strings.Fields(c.context)}); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestScanIsAWindowOnTheMergedList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letters := []rune("acčhHi-")
	word := func() (w string) {
		for range 1 + random.IntN(3) {
			w += string(letters[random.IntN(len(letters))])
		}
		return w + "x"
	}
	counts := map[string]int{}
	var resources []adapter.ResourceConfig
	for i, size := range []int{3, 40, 150} {
		words := make([]string, size)
		for j := range words {
			words[j] = word()
			counts[words[j]]++
		}
		resources = append(resources, wordList(t, fmt.Sprint("r", i), "ces", words...))
	}
	all := slices.SortedFunc(maps.Keys(counts), collate.New(language.Czech).CompareString)
	a := adaptertest.Load(t, resources...)
	for range 1000 {
		at := random.IntN(len(all))
		req := sru.ScanRequest{Term: all[at], Position: random.IntN(30), Limit: 1 + random.IntN(20)}
		var want []sru.Term
		for i, w := range all {
			if place := i - at + req.Position; place >= 1 && place <= req.Limit {
				want = append(want, sru.Term{Value: w, Records: counts[w], First: i == 0, Last: i == len(all)-1})
			}
		}
		if got := must(a.Scan(t.Context(), req)).Terms; !slices.Equal(got, want) {
			t.Fatalf("%+v:\n got %v\nwant %v", req, got, want)
		}
	}
}

func TestOnlyIndexedDictionariesAreScanned(t *testing.T) {
	file := adaptertest.File(t, "words.db", "")
	db := must(sql.Open("sqlite", file))
	defer db.Close()
	must(db.ExecContext(t.Context(), "CREATE TABLE words AS SELECT 'a' AS lemma"))
	var live adapter.ResourceConfig
	if err := yaml.Unmarshal(fmt.Appendf(nil, "{pid: live, sql: {dsn: %q, table: words}}", file), &live); err != nil {
		t.Fatal(err)
	}
	corpus := adapter.ResourceConfig{PID: "corpus", Path: "../demo/samples/english.conllu"}
	collection := func(pid string, children ...adapter.ResourceConfig) adapter.ResourceConfig {
		return adapter.ResourceConfig{PID: pid, Title: adapter.Names{"en": pid}, Resources: children}
	}
	a := adaptertest.Load(t, live,
		collection("english", wordList(t, "en", "eng", "dog"), corpus),
		collection("languages", wordList(t, "de", "deu", "dort"), wordList(t, "sv", "swe", "dag")),
		collection("cases", wordList(t, "capitals", "fra", "DOS"), wordList(t, "small", "fra", "dos")))
	client := &sru.Client{URL: adaptertest.Serve(t, a.Handler(""))}
	for context, want := range map[string]string{
		"live":      "refused 4",
		"corpus":    "refused 4",
		"english":   "[dog:1]",
		"en live":   "[dog:1] warning 2 live",
		"en corpus": "[dog:1] warning 2 corpus",
		"":          "[dag:1 dog:1 warning 2 live",
	} {
		if got := scanned(t, client, sru.ScanRequest{Position: 1, Limit: 2, Context: strings.Fields(context)}); got != want {
			t.Errorf("%q: got %q, want %q", context, got, want)
		}
	}
	var announced []string
	for r := range must(client.Explain(t.Context())).All() {
		if r.Scan {
			announced = append(announced, r.PID+":"+string(r.HeadwordCase))
		}
	}
	if got := strings.Join(announced, " "); got != "english:significant en:significant de:significant sv:significant capitals:typographic small:significant" {
		t.Error(got)
	}
	testenv.ValidateFCS(t, fetch(t, client.URL+"?x-fcs-endpoint-description=true"))
}

func TestScanHidesRestrictedHeadwords(t *testing.T) {
	keys := must(token.NewKeys())
	secret := wordList(t, "secret", "eng", "ant", "dog", "zebra")
	secret.Access = adapter.Access{Restrict: sru.PersonalIdentifier, Users: []string{"a@x.example"}, PublicCounts: true}
	open := wordList(t, "open", "eng", "dog")
	open.Resources = []adapter.ResourceConfig{secret}
	url := adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, open)
	tokens := map[string]string{
		"admitted":  must(keys.Token(issuer, url, "a@x.example")),
		"other":     must(keys.Token(issuer, url, "b@x.example")),
		"elsewhere": must(keys.Token(issuer, "https://elsewhere.example/", "a@x.example")),
	}
	for _, c := range []struct{ user, context, want string }{
		{"anonymous", "", "[dog:1]"},
		{"anonymous", "open", "[dog:1]"},
		{"anonymous", "secret", "refused 3"},
		{"elsewhere", "secret", "refused 3"},
		{"other", "", "[dog:1]"},
		{"other", "secret", "refused 68"},
		{"admitted", "", "[ant:1 dog:2 zebra:1]"},
	} {
		req := sru.ScanRequest{Position: 1, Limit: 9, Context: strings.Fields(c.context), Token: tokens[c.user]}
		if got := scanned(t, &sru.Client{URL: url}, req); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestYAZClientCanScan(t *testing.T) {
	url := adaptertest.Serve(t, &sru.Handler{Endpoint: sampleAdapter(t)})
	for _, mode := range yazModes {
		out := runYAZClient(t, mode, url, "scanpos 2\nscansize 3\nscan lemma = Thür")
		if want := "ESSEN: 1 inner\nThür: 1 inner\nTür: 1 last\n"; !strings.Contains(out, want) {
			t.Errorf("%s:\n%s", mode, out)
		}
	}
}
