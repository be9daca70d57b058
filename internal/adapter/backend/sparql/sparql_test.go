package sparql_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/backend/sparql"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

const lexicon = `
@prefix ontolex: <http://www.w3.org/ns/lemon/ontolex#> . @prefix lexinfo: <http://www.lexinfo.net/ontology/3.0/lexinfo#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix vartrans: <http://www.w3.org/ns/lemon/vartrans#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix : <http://example.org/> .

:Bär ontolex:canonicalForm [ ontolex:writtenRep "Bär"@de, "Bæhr"@de ; ontolex:phoneticRep "bɛːɐ̯"@de-fonipa ] ;
  lexinfo:partOfSpeech lexinfo:noun ; lexinfo:gender lexinfo:masculine ;
  ontolex:sense [ skos:definition [ rdf:value "ein Tier"@de ] ; ontolex:reference <http://globalwordnet.org/ili/i46593> ; vartrans:translation :bear1 ],
    [ skos:definition "ein Sternbild"@de ; skos:example "der Große Bär"@de ] .
:bear ontolex:canonicalForm [ ontolex:writtenRep "bear"@en ] ; lexinfo:partOfSpeech lexinfo:verb ; ontolex:sense :bear1 .
:logos ontolex:canonicalForm [ ontolex:writtenRep "λόγος"@el ] .
:odd ontolex:canonicalForm [ ontolex:writtenRep "a\"} \\u0022" ] .
:topic skos:prefLabel "Tiere"@de ; skos:altLabel "Fauna"@de ; :count 12 .
`

type server struct {
	*testenv.Daemon
	graph string
}

func (s server) tryOpen(t *testing.T, yaml string) (*live.Dictionary, error) {
	config := livetest.Config[sparql.Config](t, yaml)
	config.Endpoint, config.Graph = s.URL, s.graph
	d, err := sparql.Open(t.Context(), config, live.Options{})
	if err == nil {
		t.Cleanup(func() { d.Close() })
	}
	return d, err
}

func (s server) open(t *testing.T, yaml string) *live.Dictionary {
	t.Helper()
	d, err := s.tryOpen(t, yaml)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestServers(t *testing.T) {
	var turtle strings.Builder
	turtle.WriteString(lexicon)
	for i := range 1200 {
		fmt.Fprintf(&turtle, ":w%d ontolex:canonicalForm [ ontolex:writtenRep \"λέξη%[1]d\"@el ] ; lexinfo:partOfSpeech lexinfo:adverb .\n", i)
	}
	for name, start := range map[string]func(*testing.T) server{
		"Virtuoso": func(t *testing.T) server { return server{testenv.Virtuoso(t, turtle.String(), 500), testenv.Graph} },
		"Oxigraph": func(t *testing.T) server { return server{testenv.Oxigraph(t, turtle.String()), ""} },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := start(t)
			t.Run("OntoLex", s.ontoLex)
			t.Run("patterns", s.patterns)
			t.Run("limits", s.limits)
			t.Run("invalid configuration", s.invalidConfigs)
			t.Run("outage", s.outage)
		})
	}
}

func (s server) ontoLex(t *testing.T) {
	d := s.open(t, "{}")
	for _, query := range []string{
		"baehr", "pos = NOUN", `pos is "http://www.lexinfo.net/ontology/3.0/lexinfo#noun"`, "gender = Masc", "translation =/lang=en bear",
		"senseRef = i46593", `senseRef is "https://globalwordnet.org/ili/i46593"`, `entryId = "http://example.org/Bär"`, "citation = grosse",
	} {
		livetest.Finds(t, d, query, "Bär")
	}
	livetest.Finds(t, d, `"a\"} \\u0022"`, `a"} \u0022`)
	m, _ := livetest.Compile("Bæhr", nil)
	hits, err := livetest.Search(t.Context(), d, m)
	got, _ := json.Marshal(hits)
	for _, want := range []string{
		`"lemma":[{"value":"Bär"},{"value":"Bæhr","type":"variant"}]`, `"phonetic":[{"value":"bɛːɐ̯"}]`,
		`"definition":[{"value":"ein Sternbild","id":"s1"},{"value":"ein Tier","id":"s2"}]`,
		`"translation":[{"value":"bear","idRefs":["s2"],"lang":"eng"}]`, `"Ref":"http://example.org/Bär"`, `"Grade":2`,
	} {
		if !strings.Contains(string(got), want) {
			t.Errorf("%s, %v lacks %s", got, err, want)
		}
	}
	p := d.Profile()
	if got := fmt.Sprint(p.Entries, p.Langs, p.Fields(), p.Warnings); got != "1204 [deu ell eng] [lang entryId lemma phonetic translation definition gender pos senseRef citation] []" {
		t.Errorf("the profile has %s", got)
	}
}

func (s server) patterns(t *testing.T) {
	d := s.open(t, `
prefixes: {my: "http://example.org/"}
entries: "?entry skos:prefLabel ?headword # concepts"
fields:
  variant: "?entry skos:altLabel ?value # other labels"
  frequency: ?entry my:count ?value
  etymology: ?entry my:origin ?value
  definition: ""
`)
	livetest.Finds(t, d, "fauna", "Tiere")
	livetest.Finds(t, d, "frequency = 12", "Tiere")
	livetest.Finds(t, d, "Bär OR definition = Tier")
	if got := fmt.Sprint(d.Profile().Warnings); !strings.Contains(got, "sparql.fields.etymology matches no value") {
		t.Errorf("the warnings are %s", got)
	}
}

func (s server) limits(t *testing.T) {
	d := s.open(t, "max-candidates: 10")
	livetest.Finds(t, d, "ΛΌΓΟΣ", "λόγος")
	livetest.Finds(t, d, "pos = VERB OR lang = de", "Bär", "bear")
	livetest.Rejects(t, d, "λέξη*", sru.TooManyHits)
	livetest.Rejects(t, s.open(t, "max-candidates: 1000"), "pos = ADV", sru.TooManyHits)

	// Virtuoso sends 500 rows at most.
	m, _ := livetest.Compile("λέξη* NOT *0", nil)
	if tiers, err := s.open(t, "{}").Search(t.Context(), m); err != nil || len(tiers) != 1 || tiers[0].Count != 1080 {
		t.Errorf("got %v, %v; want 1080 hits", tiers, err)
	}
}

func (s server) invalidConfigs(t *testing.T) {
	for config, want := range map[string]string{
		"entries: ?entry a ?class":                   "sparql.entries: the pattern has no ?headword",
		"entries: ?entry rdfs:label ?headword":       "sparql.entries: no IRI matches",
		"entries: ?entry nope:label ?headword":       "sparql.entries: the endpoint returned HTTP 400",
		"fields: {pos: '?entry nope:pos ?value'}":    "sparql.fields.pos: the endpoint returned HTTP 400",
		"fields: {meening: '?entry dct:x ?value'}":   "sparql.fields.meening: unknown field",
		"fields: {lemma: '?entry dct:title ?value'}": "put its pattern under entries",
		"prefixes: {my: '<urn:x>'}":                  "sparql.prefixes.my",
	} {
		_, err := s.tryOpen(t, config)
		livetest.ErrorContains(t, err, want)
	}
}

func (s server) outage(t *testing.T) {
	target, _ := url.Parse(s.URL)
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: target.Scheme, Host: target.Host})
	var late atomic.Bool
	proxy.ModifyResponse = func(resp *http.Response) error {
		if late.Load() {
			resp.Header.Set("X-SQL-State", "S1TAT")
		}
		return nil
	}
	front := httptest.NewServer(proxy)
	defer front.Close()
	d := server{&testenv.Daemon{URL: front.URL + target.Path}, s.graph}.open(t, "{}")
	late.Store(true)
	livetest.Rejects(t, d, "bear", sru.Unavailable, "partial result")

	d = s.open(t, "{}")
	s.Stop()
	livetest.Rejects(t, d, "bear", sru.Unavailable)
	s.Start()
	livetest.Finds(t, d, "bear", "bear")
}
