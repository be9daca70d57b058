package clarin

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/export/weblicht"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

// A corpus has 25 hits for anything. Some queries make it fail.
type corpus struct {
	asked, cancelled chan struct{}
	down             atomic.Bool
}

func (*corpus) Explain(context.Context) (*sru.Description, error) {
	resource := func(pid string) sru.Resource {
		return sru.Resource{PID: pid, Title: sru.Names{"en": pid}, Languages: []string{"eng"}}
	}
	parent, closed := resource("parent"), resource("closed")
	parent.Children = []sru.Resource{resource("child")}
	closed.Restriction = sru.AuthOnly
	return &sru.Description{Resources: []sru.Resource{parent, closed}}, nil
}

func (c *corpus) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	switch {
	case req.Query == "hang":
		c.asked <- struct{}{}
		<-ctx.Done()
		c.cancelled <- struct{}{}
		return nil, ctx.Err()
	case req.Query == "secret", c.down.Load():
		return nil, &sru.Diagnostic{Code: sru.SyntaxError, Details: req.Query, Message: "cannot take " + req.Query}
	}
	resp := &sru.Response{Total: 25}
	for i := req.Offset; i < min(req.Offset+req.Limit, resp.Total); i++ {
		resp.Records = append(resp.Records, dataview.Record{Text: dataview.Text{{Text: `-"; `}, {Text: fmt.Sprint(i + 1), Hit: true}}})
	}
	if end := req.Offset + req.Limit; end < resp.Total {
		resp.Next = end
	}
	return resp, nil
}

// A client is one user of an aggregator over a corpus.
type client struct {
	*testing.T
	*corpus
	endpoint   string
	federation *federation.Federation
	echo       *echo.Echo
	user       *auth.User
	notes      kv.Store
	weblicht   *weblicht.Handover
}

func newClient(t *testing.T) client {
	c := client{T: t, corpus: &corpus{asked: make(chan struct{}, 1), cancelled: make(chan struct{}, 1)}}
	c.endpoint = adaptertest.Serve(t, &sru.Handler{Endpoint: c.corpus, Log: adaptertest.Quiet})
	var err error
	c.federation, err = federation.Start(federation.Config{Endpoints: []string{c.endpoint}, Timeout: time.Hour, Log: adaptertest.Quiet,
		Login: &federation.Login{Token: func(string, string) (string, error) { return "token", nil }}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.federation.Close)
	c.federation.WaitReady(t.Context())
	c.notes = kv.NewMemory(1 << 20)
	return c.replica()
}

// replica returns a client of another server, which shares only the notes.
func (c client) replica() client {
	c.echo = echo.New()
	Register(c.echo, c.federation, c.notes, c.weblicht, "1")
	return c
}

func (c client) as(key string) client {
	c.user = &auth.User{Key: key}
	return c
}

func (c client) id(pid string) string { return url.QueryEscape(c.endpoint + "#" + pid) }

// do takes a request as "METHOD path form".
func (c client) do(request string, status int, header ...string) *httptest.ResponseRecorder {
	c.Helper()
	parts := strings.SplitN(request+" ", " ", 3)
	req := httptest.NewRequestWithContext(auth.WithUser(c.Context(), c.user), parts[0], root+parts[1], strings.NewReader(strings.TrimSpace(parts[2])))
	req.Header.Set(echo.HeaderContentType, echo.MIMEApplicationForm)
	if header != nil {
		req.Header.Set(header[0], header[1])
	}
	reply := httptest.NewRecorder()
	c.echo.ServeHTTP(reply, req)
	if reply.Code != status {
		c.Fatalf("%.200s: got %d, want %d: %s", request, reply.Code, status, reply.Body)
	}
	return reply
}

// start returns the path of a new search.
func (c client) start(form, pid string) string {
	c.Helper()
	return "/search/" + strings.Trim(c.do("POST /search "+form+"&resourceIds[]="+c.id(pid), http.StatusCreated).Body.String(), `"`)
}

// await gives a line for each result of a search once it is over: total, next position, keywords and diagnostics.
func (c client) await(search string) string {
	c.Helper()
	for ; ; time.Sleep(time.Millisecond) {
		var reply struct {
			InProgress int
			Results    []struct {
				NumberOfRecords, NextRecordPosition int
				Records                             []struct{ Hits struct{ Keyword string } }
				Diagnostics                         []struct{ URI string }
			}
		}
		if err := json.Unmarshal(c.do("GET "+search, http.StatusOK).Body.Bytes(), &reply); err != nil {
			c.Fatal(err)
		}
		if reply.InProgress == 0 {
			return strings.NewReplacer("[", "", "]", "", "} {", "\n").Replace(strings.NewReplacer("{{", "", "}}", "").Replace(fmt.Sprint(reply.Results)))
		}
	}
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestMoreAppendsAndOutlivesAFailure(t *testing.T) {
	c := newClient(t)
	search := c.start("query=a&firstResultIndex=11&numberOfResults=1", "child")
	more := func() string {
		c.do("POST "+search+" resourceId="+c.id("child"), http.StatusCreated)
		return c.await(search)
	}
	const page = "11 12 13 14 15 16 17 18 19 20 "
	same(t, c.await(search), "{25 21 "+page+"}")
	c.down.Store(true)
	same(t, more(), "{25 21 "+page+"{"+string(sru.SyntaxError)+"}}")
	c.down.Store(false)
	for range 2 {
		same(t, more(), "{25 26 "+page+"21 22 23 24 25 }")
	}
}

func TestAParentAndItsChildBothAnswer(t *testing.T) {
	c := newClient(t)
	same(t, c.await(c.start("query=a&firstResultIndex=25&resourceIds[]="+c.id("parent"), "child")), "{25 26 25 \n25 26 25 }")
}

func TestStopCancelsTheRequest(t *testing.T) {
	c := newClient(t)
	search := c.start("query=hang", "parent")
	<-c.asked
	status := func(want string) {
		if got := c.do("GET "+search+"/status", http.StatusOK).Body.String(); !strings.Contains(got, `"status":"`+want) {
			t.Errorf("not %s: %s", want, got)
		}
	}
	status("in-progress")
	c.do("POST "+search+"/stop", http.StatusAccepted)
	<-c.cancelled
	status("cancelled")
	c.do("POST "+search+"/stop", http.StatusNoContent)
}

func TestASearchBelongsToItsUser(t *testing.T) {
	nobody := newClient(t)
	owner := nobody.as("owner")
	search := owner.start("query=a&firstResultIndex=25", "closed")
	same(t, owner.await(search), "{25 26 25 }")
	same(t, owner.do("GET "+search, http.StatusOK).Header().Get("Cache-Control"), "private, no-store")
	for _, other := range []client{nobody, nobody.as("other")} {
		for _, request := range []string{"GET %s", "GET %s/metaonly", "GET %s/status", "GET %s/download", "POST %s", "POST %s/stop"} {
			other.do(fmt.Sprintf(request, search), http.StatusNotFound)
		}
	}
	// A login must not leak into a search that anybody with its id can read.
	search = nobody.start("query=a", "closed")
	nobody.await(search)
	owner.do("POST "+search+" resourceId="+owner.id("closed"), http.StatusCreated)
	if got := nobody.await(search); !strings.HasPrefix(got, "{-1 1  {"+string(sru.NotAuthenticated)) {
		t.Errorf("got %s", got)
	}
}

func TestStatisticsShowNoQuery(t *testing.T) {
	c := newClient(t)
	c.await(c.start("query=secret", "parent"))
	if got := c.do("GET /statistics", http.StatusOK).Body.String(); strings.Contains(got, "secret") || !strings.Contains(got, string(sru.SyntaxError)) {
		t.Errorf("got %s", got)
	}
}

func TestSearchStatisticsCountRunningAndFinishedSearches(t *testing.T) {
	c := newClient(t)
	type window struct{ DurationInMinutes, Searches, SearchesLive, RequestsLive int }
	type statistics struct {
		SearchesTotal    int
		SearchesInWindow map[string]window
	}
	expect := func(searches, live int) {
		t.Helper()
		want := statistics{searches, map[string]window{}}
		for name, minutes := range map[string]int{"7d": 10080, "1d": 1440, "1h": 60, "10m": 10, "5m": 5} {
			want.SearchesInWindow[name] = window{minutes, searches, live, live}
		}
		var got statistics
		// A request is counted just after it is sent, and until just after it is cancelled.
		for giveUp := time.Now().Add(time.Minute); !cmp.Equal(got, want) && time.Now().Before(giveUp); time.Sleep(time.Millisecond) {
			if err := json.Unmarshal(c.do("GET /statistics/search-stats", http.StatusOK).Body.Bytes(), &got); err != nil {
				t.Fatal(err)
			}
		}
		same(t, got, want)
	}
	expect(0, 0)
	finished := c.start("query=a", "parent")
	c.await(finished)
	c.do("POST "+finished+" resourceId="+c.id("parent"), http.StatusCreated)
	c.await(finished)
	c.do("POST /search query=[&queryType=fcs&resourceIds[]="+c.id("parent"), http.StatusBadRequest)
	expect(1, 0)

	running := c.start("query=hang", "parent")
	<-c.asked
	expect(2, 1)
	c.do("POST "+running+"/stop", http.StatusAccepted)
	expect(2, 0)
}

func TestTheOfficialCSV(t *testing.T) {
	c := newClient(t)
	search := c.start("query=a&firstResultIndex=25", "parent")
	c.await(search)
	reply := c.do("GET "+search+"/download?format=csv", http.StatusOK)
	same(t, reply.Body.String(), `"PID";"REFERENCE";"LEFT CONTEXT";"KEYWORD";"RIGHT CONTEXT"`+"\n"+`"parent";"";"'-""; ";"25";""`+"\n")
	same(t, reply.Header().Get("Lexfed-Complete"), "false")
	c.do("GET "+search+"/download?format=doc", http.StatusBadRequest)
}

func TestFaultyRequests(t *testing.T) {
	c := newClient(t)
	known := "&resourceIds[]=" + c.id("parent")
	for _, form := range []string{known, "query=a", "query=a&numberOfResults=x" + known, "query=a&queryType=sql" + known,
		"query=[&queryType=fcs" + known, "query=" + strings.Repeat("a", maxFormSize) + known} {
		c.do("POST /search "+form, http.StatusBadRequest)
	}
	c.do("POST /search query=a&resourceIds[]=x", http.StatusServiceUnavailable)
	c.do("POST "+c.start("query=a", "parent")+" resourceId=x", http.StatusBadRequest)
}

func TestETagsAndCORS(t *testing.T) {
	c := newClient(t)
	for _, path := range []string{"/init", "/resources", "/languages", "/consortia", "/version", "/user", "/statistics/last-scan"} {
		header := c.do("GET "+path, http.StatusOK).Header()
		same(t, header.Get("Access-Control-Allow-Origin"), "*")
		c.do("GET "+path, http.StatusNotModified, "If-None-Match", header.Get("ETag"))
	}
	c.do("OPTIONS /search", http.StatusNoContent)
}

func TestDeepLinks(t *testing.T) {
	c := newClient(t)
	top := c.federation.Resources()
	type query = federation.Query
	for text, want := range map[string]Link{
		"query=a+b&mode=search":                      {Query: query{Text: `"a b"`, Type: sru.CQL}, Search: true},
		"query=a+=+b&queryType=lex&openQueryBuilder": {Query: query{Text: "a = b", Type: sru.LexCQL}, Builder: true},
		"mode=search&x-consortia=X":                  {Query: query{Type: sru.CQL, Institutions: []string{"X"}}},
		paramContext + `={"http://moved":["child"]}`: {Query: query{Type: sru.CQL, Resources: []string{"child"}}},
		paramContext + `={"` + c.endpoint + `":[]}`:  {Query: query{Type: sru.CQL, Resources: []string{min(top[0].ID, top[1].ID), max(top[0].ID, top[1].ID)}}},
	} {
		params, _ := url.ParseQuery(text)
		got, ok := DeepLink(c.federation, params)
		same(t, ok, true)
		same(t, got, want)
	}
	if _, ok := DeepLink(c.federation, url.Values{"utm_source": {"x"}}); ok {
		t.Error("any parameter makes a deep link")
	}
	if link, _ := DeepLink(c.federation, url.Values{"query": {"a"}, "mode": {"search"}, paramContext: {"{"}}); link.Search || link.Err == nil {
		t.Errorf("a damaged selection gives %+v", link)
	}
}

func TestAnotherReplicaGoesOnWithASearch(t *testing.T) {
	a := newClient(t).as("owner")
	b := a.replica()
	search := a.start("query=a&firstResultIndex=11", "closed")
	first := a.await(search)
	b.as("other").do("GET "+search, http.StatusNotFound)
	// A client that has been told the search is over does not poll again.
	if status := b.do("GET "+search+"/status", http.StatusOK).Body.String(); !strings.Contains(status, `"status":"done"`) {
		t.Error(status)
	}
	same(t, b.await(search), first)
	b.do("POST "+search+" resourceId="+b.id("closed"), http.StatusCreated)
	for _, c := range []client{a, b, a.replica()} {
		same(t, c.await(search), "{25 26 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 }")
	}
}

func TestAnotherReplicaStopsASearch(t *testing.T) {
	a := newClient(t)
	search := a.start("query=hang", "parent")
	<-a.asked
	a.replica().do("POST "+search+"/stop", http.StatusAccepted)
	if status := a.do("GET "+search+"/status", http.StatusOK).Body.String(); !strings.Contains(status, `"status":"cancelled"`) {
		t.Error(status)
	}
	<-a.cancelled
}
