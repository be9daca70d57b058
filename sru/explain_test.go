package sru_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/sru"
)

func explainWith(extra string) string {
	return `<explainResponse xmlns=` + ns1 + `><version>1.2</version><record><recordData><explain><databaseInfo><title lang="de">Archiv</title></databaseInfo></explain></recordData></record><extraResponseData>` + extra + `</extraResponseData></explainResponse>`
}

func TestSloppyDescription(t *testing.T) {
	d, err := canned(200, explainWith(`<ed:EndpointDescription version="2">
		<ed:Resources>
			<ed:Resource pid="a"><ed:Languages><ed:Language>de</ed:Language><ed:Language>French</ed:Language><ed:Language>?</ed:Language></ed:Languages>
				<ed:Title xml:lang="deu">Texte</ed:Title><ed:AvailableLayers ref="w gone"/></ed:Resource>
			<ed:Resource pid="a"><ed:Resources><ed:Resource pid="b"/></ed:Resources></ed:Resource>
		</ed:Resources>
		<ed:Capabilities><ed:Capability>http://clarin.eu/fcs/capability/advanced-search</ed:Capability><ed:Capability>http://clarin.eu/fcs/capability/lex-search</ed:Capability></ed:Capabilities>
		<ed:SupportedLayers><ed:SupportedLayer id="w" result-id="urn:w">word</ed:SupportedLayer></ed:SupportedLayers>
	</ed:EndpointDescription>`)).Explain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	const want = `[{"pid":"a","title":{"de":"Texte"},"languages":["deu","fra"],"queryTypes":["fcs"],"layers":[{"id":"w","resultId":"urn:w","type":"text","declaredType":"word"}]},` +
		`{"pid":"b","title":{"en":"b"},"queryTypes":["lex"]}]`
	if got, _ := json.Marshal(d.Resources); string(got) != want {
		t.Errorf("got %s", got)
	}
	for _, violation := range []string{"no English title", `"de" is not an ISO`, `"French" is not an ISO`, `"gone"`, `"word" should be`, "used twice", `prefix "ed"`} {
		if !strings.Contains(strings.Join(d.Flaws, "\n"), violation) {
			t.Errorf("no violation %s in %q", violation, d.Flaws)
		}
	}
}

func start(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func TestVersionDetection(t *testing.T) {
	handler := &sru.Handler{Endpoint: new(counter)}
	for name, c := range map[string]struct {
		refuses func(*http.Request) bool
		want    sru.Version
	}{
		"only 1.2":             {func(r *http.Request) bool { return r.FormValue("version") != "1.2" }, sru.Version12},
		"only 1.1":             {func(r *http.Request) bool { return r.FormValue("version") != "1.1" }, sru.Version11},
		"searches only in 1.2": {func(r *http.Request) bool { return r.FormValue("queryType") != "" }, sru.Version20},
		"no version parameter": {func(r *http.Request) bool { return r.FormValue("version") != "" }, sru.Version20},
	} {
		client := &sru.Client{URL: start(t, func(w http.ResponseWriter, r *http.Request) {
			if c.refuses(r) {
				fmt.Fprint(w, "<explainResponse>", diagnostics(5), "</explainResponse>")
			} else {
				handler.ServeHTTP(w, r)
			}
		})}
		if d, err := client.Explain(t.Context()); err != nil || d.Protocol.SRU != c.want {
			t.Fatalf("%s: %+v, %v", name, d, err)
		}
		if got := summary(client.Search(t.Context(), sru.Request{Query: "a", Type: sru.LexCQL, Limit: 1})); got != "[a] of 3, next 1" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestRedirectsKeepTheRequest(t *testing.T) {
	target := start(t, (&sru.Handler{Endpoint: new(counter)}).ServeHTTP)
	for _, keepQuery := range []bool{true, false} {
		client := &sru.Client{URL: start(t, func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, target+map[bool]string{true: r.RequestURI}[keepQuery], http.StatusMovedPermanently)
		})}
		for _, query := range []string{"get", strings.Repeat("post", 1000)} {
			if got := summary(client.Search(t.Context(), sru.Request{Query: query, Limit: 1})); got != "["+query+"] of 3, next 1" {
				t.Errorf("%.80s", got)
			}
		}
	}
}

func TestLegacyEndpoint(t *testing.T) {
	term := func(pid, extra string) string {
		return "<term><value>" + pid + "</value><extraTermData>" + extra + "</extraTermData></term>"
	}
	scans := map[string]string{
		"fcs.resource=root": term("hdl:1/a", `<ResourceInfo hasSubResources="true"><Title xml:lang="en">A</Title></ResourceInfo>`) +
			term("b", "<terms>"+term("b1", "<ResourceInfo/>")+"</terms>"),
		`fcs.resource="hdl:1/a"`: term("hdl:1/a", "") + term("a1", ""),
	}
	client := &sru.Client{URL: start(t, func(w http.ResponseWriter, r *http.Request) {
		switch r.FormValue("operation") {
		case "explain":
			fmt.Fprint(w, explainWith(""))
		case "scan":
			fmt.Fprint(w, "<scanResponse><terms>", scans[r.FormValue("scanClause")], "</terms></scanResponse>")
		default:
			fmt.Fprint(w, envelope(total(1), records(`<Resource xmlns="http://clarin.eu/fcs/1.0"><DataView type="kwic"><c>in</c><kw>`+r.FormValue("x-cmd-context")+`</kw></DataView></Resource>`)))
		}
	})}
	d, err := client.Explain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var titles []string
	for r := range d.All() {
		titles = append(titles, fmt.Sprint(r.Title.In("en"), len(r.Children)))
	}
	if got := strings.Join(titles, " "); got != "A1 a10 b1 b10" || d.Protocol.FCS != sru.Legacy {
		t.Errorf("got %s in %v", got, d.Protocol)
	}
	if got := summary(client.Search(t.Context(), sru.Request{Query: "q", Limit: 1, Context: []string{"a1"}})); got != "[in a1] of 1, next 0" {
		t.Error(got)
	}
}

func TestAllLanguagesIsReadLikeLanguages(t *testing.T) {
	d, err := canned(200, explainWith(`<EndpointDescription version="2"><Resources><Resource pid="a">
		<AllLanguages>sla de deu ?</AllLanguages></Resource></Resources></EndpointDescription>`)).Explain(t.Context())
	if err != nil || strings.Join(d.Resources[0].Languages, " ") != "sla deu" {
		t.Errorf("got %+v, %v", d, err)
	}
}
