package sru_test

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

const (
	ns1 = `"http://www.loc.gov/zing/srw/"`
	ns2 = `"http://docs.oasis-open.org/ns/search-ws/sruResponse"`
)

func hit(word string) string {
	return `<f:Resource xmlns:f="http://clarin.eu/fcs/resource"><f:DataView type="application/x-clarin-fcs-hits+xml"><Result><Hit>` + word + `</Hit></Result></f:DataView></f:Resource>`
}

// records numbers its arguments from 1.
func records(data ...string) string {
	var out strings.Builder
	for i, d := range data {
		fmt.Fprintf(&out, "<record><recordData>%s</recordData><recordPosition>%d</recordPosition></record>", d, i+1)
	}
	return "<records>" + out.String() + "</records>"
}

func total(n int) string { return fmt.Sprintf("<numberOfRecords>%d</numberOfRecords>", n) }

func diagnostic(code int) string {
	return fmt.Sprintf(`<diagnostic xmlns="http://docs.oasis-open.org/ns/search-ws/diagnostic"><uri>info:srw/diagnostic/1/%d</uri><message>No</message></diagnostic>`, code)
}

func diagnostics(code int) string { return "<diagnostics>" + diagnostic(code) + "</diagnostics>" }

func envelope(parts ...string) string {
	return `<searchRetrieveResponse xmlns=` + ns2 + `><version>2.0</version>` + strings.Join(parts, "") + `</searchRetrieveResponse>`
}

type roundTripper func(*http.Request) *http.Response

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r), nil }

// canned returns a client of an FCS 2 endpoint that has one answer to everything.
func canned(status int, body string) *sru.Client {
	client := &sru.Client{URL: "http://endpoint.invalid/", HTTP: &http.Client{Transport: roundTripper(func(*http.Request) *http.Response {
		return (&httptest.ResponseRecorder{Code: status, Body: bytes.NewBufferString(body)}).Result()
	})}}
	client.Assume(sru.Protocol{SRU: sru.Version20, FCS: sru.FCS2})
	return client
}

func summary(resp *sru.Response, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	var words []string
	for _, r := range resp.Records {
		words = append(words, r.Text.String())
	}
	return fmt.Sprintf("%v of %d, next %d", words, resp.Total, resp.Next)
}

var (
	two  = records(hit("a"), hit("b"))
	good = envelope(total(2), two)
)

func TestGoodRecordsSurvive(t *testing.T) {
	const both = "[a b] of 2, next 0"
	for name, c := range map[string]struct {
		body, want, violation string
		status, offset        int
	}{
		"clean":               {body: good, want: both},
		"another version":     {body: strings.NewReplacer(ns2, ns1, "2.0", "1.2").Replace(good), want: both, violation: "answered in SRU 1.2"},
		"no version":          {body: strings.Replace(good, "<version>2.0</version>", "", 1), want: both, violation: "no version"},
		"no last slash":       {body: strings.Replace(good, ns2, `"http://www.loc.gov/zing/srw"`, 1), want: both, violation: "namespace"},
		"out of order":        {body: envelope(two, total(2)), want: both, violation: "numberOfRecords comes after records"},
		"unbound prefix":      {body: strings.ReplaceAll(good, "xmlns:f", "xmlns:g"), want: both, violation: `prefix "f"`},
		"prefix on the root":  {body: strings.Replace(strings.ReplaceAll(good, "xmlns:f", "xmlns:g"), " ", ` xmlns:f="u" `, 1), want: both},
		"escaped records":     {body: envelope(total(2), records(html.EscapeString(`<?xml version="1.0"?>`+hit("a")), "<![CDATA["+hit("b")+"]]>")), want: both},
		"escaped twice":       {body: envelope(total(1), records(hit("R&amp;amp;D"))), want: "[R&D] of 1, next 0", violation: "twice"},
		"byte-order mark":     {body: "\ufeff" + good, want: both, violation: "byte-order"},
		"Latin-1":             {body: envelope(total(1), records(hit("f\xfcr"))), want: "[für] of 1, next 0", violation: "UTF-8"},
		"control characters":  {body: envelope(total(2), records(hit("a\x00"), hit("&#x1B;b"))), want: both, violation: "control"},
		"one broken record":   {body: envelope(total(3), records(hit("a"), "<f:Resource><!-- <x y='", hit("b"))), want: "[a b] of 3, next 0", violation: "no content"},
		"cut off":             {body: good[:strings.LastIndex(good, "b</Hit>")+1], want: "[a] of 2, next 1", violation: "truncated"},
		"cut off early":       {body: good[:200], want: "error: the response is truncated before its first record"},
		"total, no records":   {body: envelope(total(5)), want: "[] of 5, next 0", violation: "has no records"},
		"total too low":       {body: envelope(total(0), two), want: both, violation: "less than"},
		"no total":            {body: envelope(two), want: both, violation: "no numberOfRecords"},
		"no total, more":      {body: envelope(two, "<nextRecordPosition>3</nextRecordPosition>"), want: "[a b] of -1, next 2", violation: "no numberOfRecords"},
		"empty with a next":   {body: envelope(total(0), "<records/><nextRecordPosition>1</nextRecordPosition>"), want: "[] of 0, next 0", violation: "empty"},
		"too many":            {body: envelope(total(4), records(hit("a"), hit("b"), hit("c"), hit("d"))), want: "[a b c] of 4, next 3", violation: "maximumRecords"},
		"start ignored":       {body: envelope(total(9), two), offset: 2, want: "[] of 9, next 0", violation: "startRecord"},
		"both ignored":        {body: envelope(total(4), records(hit("a"), hit("b"), hit("c"), hit("d"))), offset: 3, want: "[d] of 4, next 0", violation: "startRecord"},
		"numbered per page":   {body: envelope(total(5), two), offset: 3, want: "[a b] of 5, next 0"},
		"61 at the end":       {body: envelope(total(0), diagnostics(61)), offset: 3, want: "[] of -1, next 0"},
		"surrogate":           {body: envelope(total(9), records(hit("a"), diagnostic(64), hit("b"))), want: "[a b] of 9, next 3", violation: "replaced by a diagnostic"},
		"only surrogates":     {body: envelope(total(1), records(diagnostic(67))), want: "error: No"},
		"refusal":             {body: envelope(total(0), diagnostics(16)), want: "error: No"},
		"refusal under 500":   {body: envelope(diagnostics(16)), status: 500, want: "error: No"},
		"lone diagnostic":     {body: diagnostic(10), status: 400, want: "error: No"},
		"in no namespace":     {body: envelope(total(2), two, `<diagnostics xmlns=""><diagnostic><uri>59</uri></diagnostic></diagnostics>`), want: both, violation: "a diagnostic has the namespace"},
		"refusal in SRU 1.2":  {body: envelope(total(0), strings.Replace(diagnostics(1), "docs.oasis-open.org/ns/search-ws", "www.loc.gov/zing/srw", 1)), want: "error: No"},
		"records under 500":   {body: good, status: 500, want: both, violation: "HTTP status 500"},
		"no result under 503": {body: envelope(total(0)), status: 503, want: "error: HTTP 503 Service Unavailable"},
		"HTML under 200":      {body: "<!DOCTYPE html><html><title>Oops</title><p>Down<br></html>", want: `error: the response is not SRU, but a web page that reads "Oops Down"`},
		"JSON":                {body: "{}", want: `error: the response is not SRU, but "{}"`},
		"explain instead":     {body: "<explainResponse/>", want: `error: the response is not SRU: it has <explainResponse> in place of <searchRetrieveResponse>`},
	} {
		t.Run(name, func(t *testing.T) {
			resp, err := canned(max(c.status, 200), c.body).Search(t.Context(), sru.Request{Query: "q", Offset: c.offset, Limit: 3})
			if got := summary(resp, err); got != c.want {
				t.Fatalf("got %s, want %s", got, c.want)
			}
			if err == nil && ((c.violation == "") != (resp.Flaws == nil) || !strings.Contains(strings.Join(resp.Flaws, "\n"), c.violation)) {
				t.Errorf("violations %q, want %q", resp.Flaws, c.violation)
			}
		})
	}
}

func TestPagingEndsWhenEveryPageIsTheSame(t *testing.T) {
	body := strings.ReplaceAll(envelope(total(1000), two), "recordPosition", "unnumbered")
	n := 0
	for _, err := range sru.All(t.Context(), canned(200, body), sru.Request{Query: "q", Limit: 2}) {
		n++
		if err != nil {
			t.Fatal(err)
		}
	}
	if n != 2 {
		t.Errorf("got %d records, want 2", n)
	}
}

func TestBrokenConnectionKeepsWholeRecords(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", fmt.Sprint(len(good)))
		fmt.Fprint(w, good[:strings.LastIndex(good, "<Hit>")])
	}))
	defer server.Close()
	client := &sru.Client{URL: server.URL}
	client.Assume(sru.Protocol{SRU: sru.Version20})
	resp, err := client.Search(t.Context(), sru.Request{Query: "q", Limit: 3})
	if got := summary(resp, err); got != "[a] of 2, next 1" || !resp.CutOff {
		t.Error(got)
	}
}

func checkAnyReply(t rapid.TB, body string) {
	resp, err := canned(200, body).Search(context.Background(), sru.Request{Query: "q", Offset: 1, Limit: 2})
	if err == nil && (len(resp.Records) > 2 || resp.Next != 0 && resp.Next <= 1 || resp.Total < -1) {
		t.Fatalf("%s from %q", summary(resp, err), body)
	}
}

func TestDamagedRepliesStayWithinTheRequest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		body := envelope(total(7), records(hit("a"), diagnostic(64), hit("b"), hit("c")), "<nextRecordPosition>5</nextRecordPosition>")
		for range 10 {
			at := rapid.IntRange(0, len(body)).Draw(t, "at")
			end := min(at+rapid.IntRange(0, 30).Draw(t, "length"), len(body))
			body = body[:at] + rapid.SampledFrom([]string{"", "<", "-", "9", "&", `"`, "</record>"}).Draw(t, "insert") + body[end:]
			checkAnyReply(t, body)
		}
	})
}

func FuzzReply(f *testing.F) {
	f.Add(good)
	f.Add(envelope(diagnostics(61)))
	f.Fuzz(func(t *testing.T, body string) { checkAnyReply(t, body) })
}
