package check_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/adapter/check"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

// rewritten changes the responses to the requests whose URL contains a text.
func rewritten(h http.Handler, inURL, pattern, replacement string) http.Handler {
	re := regexp.MustCompile(pattern)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		resp := httptest.NewRecorder()
		h.ServeHTTP(resp, r)
		body := resp.Body.String()
		if strings.Contains(r.URL.String(), inURL) {
			body = re.ReplaceAllString(body, replacement)
		}
		_, _ = io.WriteString(w, body)
	})
}

func expectFailure(t *testing.T, h http.Handler, want string) {
	t.Helper()
	if failed := outcome(t, adaptertest.Serve(t, h), check.Fail); !strings.Contains(failed, want) {
		t.Errorf("%q has not failed, but:\n%s", want, failed)
	}
}

func TestResponsesUnreadableByTheOfficialAggregatorFail(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words), corpus(t))
	for _, c := range []struct{ inURL, pattern, replacement, want string }{
		{"", `database>/<`, "database><", "can read the description: <database> is empty"},
		{"", `(<adv:Advanced [^>]*) unit="item"`, "$1", "can read the hits of queryType cql: <Advanced> needs the attribute unit"},
		{"queryType=fcs", `(<adv:Advanced [^>]*) unit="item"`, "$1", "can read the hits of queryType fcs"},
		{"queryType=lex", `"definition"`, `"def"`, `can read the hits of queryType lex: <Field> has the type "def"`},
		{"version=1.2", `<sru:extraResponseData>.*</sru:extraResponseData>`, "", "has no <EndpointDescription>"},
		{"version=1.2", ` version="2"`, ` version="1"`, "does not offer queryType lex at words, queryType fcs at texts"},
		{"", `(Records>0</sru:numberOfRecords>)`, "$1<sru:resultSetTTL>1</sru:resultSetTTL>", "can read a response without hits"},
		{"", `(<diag:message>.*</diag:message>)`, "$1<diag:hint/>", "can read a diagnostic"},
		{"startRecord=2", `(<adv:Advanced [^>]*) unit="item"`, "$1", "can read the last hit"},
		{"", `nextRecordPosition>2<`, "nextRecordPosition>3<", "the next page starts after this one"},
	} {
		expectFailure(t, rewritten(h, c.inURL, c.pattern, c.replacement), c.want)
	}
}

func TestAnEndpointThatNeedsTheOperationFails(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words))
	expectFailure(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet && !r.URL.Query().Has("operation") {
			r.URL.RawQuery = "operation=searchRetrieve"
		}
		h.ServeHTTP(w, r)
	}), "the official aggregator gets hits for queryType cql")
}

func TestAnEndpointThatSpeaksOnlySRU2Passes(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words))
	url := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.URL.RawQuery = strings.ReplaceAll(r.URL.RawQuery, "version=1.2", "")
		h.ServeHTTP(w, r)
	}))
	if failed := outcome(t, url, check.Fail); failed != "" {
		t.Error(failed)
	}
}

func TestTooManyRedirectsFail(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words))
	expectFailure(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if len(r.URL.Path) > len("/1234") {
			h.ServeHTTP(w, r)
			return
		}
		r.URL.Path += "a"
		http.Redirect(w, r, r.URL.String(), http.StatusTemporaryRedirect)
	}), "redirected more than 4 times")
}

func TestAResourceFarDownTheListIsStillRead(t *testing.T) {
	var resources []adapter.ResourceConfig
	for i := range 25 {
		resources = append(resources, adaptertest.Table(t, fmt.Sprint("words", i), words))
	}
	h := adaptertest.Handler(t, append(resources, corpus(t))...)
	expectFailure(t, rewritten(h, "", ` unit="item"`, ""), "responses of the remaining resources: <Advanced> needs the attribute unit")
}

func TestAnEndpointThatRejectsConcurrentSearchesFails(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words))
	var arrived atomic.Int32
	second := make(chan struct{})
	expectFailure(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The first of the official aggregator's searches with hits lasts until another is rejected.
		if q := r.URL.Query(); !q.Has("operation") && q.Get("maximumRecords") == "10" && !strings.HasPrefix(q.Get("query"), "qx") {
			switch arrived.Add(1) {
			case 1:
				<-second
			case 2:
				close(second)
				http.Error(w, "busy", http.StatusServiceUnavailable)
				return
			}
		}
		h.ServeHTTP(w, r)
	}), "4 concurrent searches succeed: the response has the HTTP status 503")
}

// silent has no hits, and no diagnostic, where a list has a PID that it does not know.
type silent struct{ sru.Endpoint }

func (e silent) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	resp, err := e.Endpoint.Search(ctx, req)
	if err == nil && slices.ContainsFunc(resp.Diagnostics, func(d sru.Diagnostic) bool { return d.Code == sru.UnknownPID }) {
		return new(sru.Response), nil
	}
	return resp, err
}

func TestAMishandledListOfPIDsFails(t *testing.T) {
	for _, second := range []string{words, "lemma\nother\n"} {
		a := adaptertest.Load(t, adaptertest.Table(t, "first", words), adaptertest.Table(t, "second", second))
		for _, c := range []struct {
			endpoint sru.Endpoint
			want     string
		}{
			{tampered{a, func(r *sru.Request) { r.Context = r.Context[:min(len(r.Context), 1)] }}, "a list of PIDs gives the hits of each"},
			{tampered{a, func(r *sru.Request) { r.Context = []string{strings.Join(r.Context, ",")} }}, "a list of PIDs gives the hits of each"},
			{tampered{a, func(r *sru.Request) { r.Context = nil }}, "a search is limited to the resources in x-fcs-context"},
			{silent{a}, "an unknown PID in a list does not hide"},
		} {
			expectFailure(t, &sru.Handler{Endpoint: c.endpoint}, c.want)
		}
	}
}

func TestValidatorOnlyProblemsAreWarnings(t *testing.T) {
	h := adaptertest.Handler(t, adaptertest.Table(t, "words", words))
	for want, changed := range map[string]http.Handler{
		"a Lex field that the resource lacks":                                     rewritten(h, "", "diagnostic/1/48", "diagnostic/1/16"),
		"the languages are in ISO 639-3: these codes are not in ISO 639-3: [sla]": rewritten(h, "", ">und<", ">sla<"),
		"a HEAD request is answered: HTTP 405": http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Method == http.MethodHead {
				w.WriteHeader(http.StatusMethodNotAllowed)
			}
			h.ServeHTTP(w, r)
		}),
	} {
		if warned := outcome(t, adaptertest.Serve(t, changed), check.Warn); !strings.Contains(warned, want) {
			t.Errorf("no warning %q, but:\n%s", want, warned)
		}
	}
}
