package sru_test

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/check/javaclient"
	"github.com/lexfed/lexfed/sru"
)

// fixed gives the same answer to everything.
type fixed struct {
	description sru.Description
	response    sru.Response
	err         error
}

func (f *fixed) Explain(context.Context) (*sru.Description, error) { return &f.description, f.err }

func (f *fixed) Search(context.Context, sru.Request) (*sru.Response, error) {
	return &f.response, f.err
}

func replyOf(e sru.Endpoint, publicURL, target string) []byte {
	w := httptest.NewRecorder()
	h := &sru.Handler{Endpoint: e, PublicURL: publicURL, Log: slog.New(slog.DiscardHandler)}
	h.ServeHTTP(w, httptest.NewRequest(http.MethodGet, target, nil))
	return w.Body.Bytes()
}

func TestTheExplainRecordAlwaysHasADatabase(t *testing.T) {
	for _, c := range []struct{ publicURL, path, want string }{
		{"", "/", "/"}, {"", "/sru", "sru"}, {"https://example.org", "/", "/"}, {"https://example.org/fcs/words", "/", "fcs/words"},
	} {
		body := replyOf(new(counter), c.publicURL, c.path+"?operation=explain&version=1.2&x-fcs-endpoint-description=true")
		if _, problems := javaclient.ReadExplain(body, sru.Version12); problems != nil || !strings.Contains(string(body), "database>"+c.want+"<") {
			t.Errorf("%+v: %q in %s", c, problems, body)
		}
	}
}

func TestAFailedExplainShowsItsDiagnosticToBothClients(t *testing.T) {
	for _, code := range []sru.Code{sru.Unavailable, sru.SystemError, sru.NotAuthenticated} {
		e := &fixed{err: &sru.Diagnostic{Code: code, Message: "come back later"}}
		_, problems := javaclient.ReadExplain(replyOf(e, "", "/?operation=explain&version=1.2"), sru.Version12)
		if len(problems) != 1 || !strings.Contains(problems[0], "come back later") {
			t.Errorf("the Java client finds %q", problems)
		}
		client := &sru.Client{URL: start(t, (&sru.Handler{Endpoint: e}).ServeHTTP)}
		if d, err := client.Explain(t.Context()); !errors.Is(err, code) {
			t.Errorf("our client gets %+v, %v", d, err)
		}
	}
}

var oddText = rapid.SampledFrom([]string{"", "", " ", "\x01", "a", "text", "a b", "a,b", "urn:", "urn:a\u00a0b", "http://", "<&", "de", "]]>"})

// An aggregator passes on what other endpoints have sent, so anything may have to be written.
func TestTheJavaClientReadsAnyRecord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := func() string { return oddText.Draw(t, "text") }
		number := func() int { return rapid.IntRange(-1, 3).Draw(t, "number") }
		r := dataview.Record{PID: text(), Ref: text(), Entry: new(dataview.Entry), Views: []dataview.View{{Type: text(), Ref: text(), Text: text()}}}
		for range number() {
			r.Text = append(r.Text, dataview.Span{Text: text(), Hit: number() > 0})
			r.Entry.Add(dataview.Lemma, dataview.Value{Text: text(), ID: text(), IDRefs: []string{text()}, LangURI: text()})
			r.Entry.Add(dataview.Definition, dataview.Value{Text: text()})
			r.Layers = append(r.Layers, dataview.Layer{ID: text(), Tokens: []dataview.Token{{Value: text(), Start: number(), End: number(), Ref: text()}}})
		}
		e := &fixed{response: sru.Response{Total: math.MaxInt, Records: []dataview.Record{r}, Diagnostics: []sru.Diagnostic{{Code: sru.Hint, Details: text(), Message: text()}}}}
		body := replyOf(e, "", "/?query=a")
		if _, problems := javaclient.ReadSearch(body, sru.Version20); problems != nil {
			t.Fatalf("%q in %s", problems, body)
		}
	})
}

func TestTheJavaClientReadsAnyDescription(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := func() string { return oddText.Draw(t, "text") }
		r := sru.Resource{
			PID: "p", Title: sru.Names{text(): text()}, Institution: sru.Names{text(): text()}, Languages: []string{text()},
			QueryTypes: []sru.QueryType{sru.FCSQL, sru.LexCQL}, Views: []sru.View{{ID: text(), Type: "text/xml"}},
			Layers: []sru.Layer{{ID: text(), ResultID: text(), Type: text(), AltInfo: text(), AltURI: text()}},
		}
		body := replyOf(&fixed{description: sru.Description{Resources: []sru.Resource{r}}}, "", "/?x-fcs-endpoint-description=true")
		if _, problems := javaclient.ReadExplain(body, sru.Version20); problems != nil {
			t.Fatalf("%q in %s", problems, body)
		}
	})
}

func TestOnlyCodesOfISO6393AreListedAndNoLanguageIsLost(t *testing.T) {
	for languages, listed := range map[string]string{"fin smi hbs qaa": "fin hbs", "sla": "und", "deu und": "deu und"} {
		e := &fixed{description: sru.Description{Resources: []sru.Resource{{PID: "p", Languages: strings.Fields(languages)}}}}
		official, _ := javaclient.ReadExplain(replyOf(e, "", "/?x-fcs-endpoint-description=true"), sru.Version20)
		ours, err := (&sru.Client{URL: start(t, (&sru.Handler{Endpoint: e}).ServeHTTP)}).Explain(t.Context())
		if err != nil || strings.Join(official.Languages, " ") != listed || strings.Join(ours.Resources[0].Languages, " ") != languages {
			t.Errorf("%s: the Java client reads %s, and ours %+v, %v", languages, official.Languages, ours, err)
		}
	}
}
