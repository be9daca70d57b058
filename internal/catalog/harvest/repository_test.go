package harvest

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// An archive is a small OAI-PMH repository, with two records on a page.
type archive struct {
	sync.Mutex
	url                  string
	entries              []entry
	now                  string
	granularity, deleted string
	formats              []string // a prefix, and after a space its namespace
	epoch                int      // only its tokens are accepted
	expires              string
	fail                 func(w http.ResponseWriter, args url.Values) bool
	received             []url.Values
}

type entry struct{ id, datestamp, title, set, prefix string }

func newArchive(t *testing.T, titles string) *archive {
	a := &archive{now: "2024-05-06T07:08:09Z", granularity: "YYYY-MM-DDThh:mm:ssZ", deleted: "persistent", formats: []string{"oai_dc "}}
	for title := range strings.FieldsSeq(titles) {
		a.entries = append(a.entries, entry{id: title, datestamp: "2020-01-01T00:00:00Z", title: title})
	}
	a.url = serve(t, func(w http.ResponseWriter, r *http.Request) {
		a.Lock()
		defer a.Unlock()
		a.received = append(a.received, r.URL.Query())
		if a.fail == nil || !a.fail(w, r.URL.Query()) {
			w.Header().Set("Content-Encoding", "gzip")
			fmt.Fprint(w, gzipped(envelope("<responseDate>"+a.now+"</responseDate>"+a.resp(r.URL.Query()))))
		}
	}) + "/oai"
	return a
}

// change also forgets the requests so far.
func (a *archive) change(do func()) string {
	a.Lock()
	defer a.Unlock()
	do()
	a.received = nil
	return a.url
}

func (a *archive) argument(name string) string {
	a.Lock()
	defer a.Unlock()
	var values []string
	for _, args := range a.received {
		values = append(values, args[name]...)
	}
	return strings.Join(values, " ")
}

func oaiError(code string) string { return `<error code="` + code + `"/>` }

func (a *archive) resp(args url.Values) string {
	verb := args.Get("verb")
	switch verb {
	case "Identify":
		return fmt.Sprintf("<Identify><deletedRecord>%s</deletedRecord><granularity>%s</granularity></Identify>", a.deleted, a.granularity)
	case "ListMetadataFormats":
		var list strings.Builder
		for _, f := range a.formats {
			prefix, namespace, _ := strings.Cut(f, " ")
			fmt.Fprintf(&list, "<metadataFormat><metadataPrefix>%s</metadataPrefix><metadataNamespace>%s</metadataNamespace></metadataFormat>", prefix, namespace)
		}
		return "<ListMetadataFormats>" + list.String() + "</ListMetadataFormats>"
	}
	if token := args.Get("resumptionToken"); token != "" {
		if len(args) != 2 {
			return oaiError("badArgument")
		}
		args = must(url.ParseQuery(token))
		if args.Get("epoch") != strconv.Itoa(a.epoch) {
			return oaiError("badResumptionToken")
		}
	}
	if len(args.Get("from")) > len(a.granularity) {
		return oaiError("badArgument")
	}
	var records []string
	for _, e := range a.entries {
		if e.datestamp >= args.Get("from") && cmp.Or(e.prefix, "oai_dc") == args.Get("metadataPrefix") && cmp.Or(args.Get("set"), e.set) == e.set {
			r := oaiRecord(e.id, e.datestamp, e.title)
			if verb == "ListIdentifiers" {
				r = r[len("<record>"):strings.Index(r, "</header>")] + "</header>"
			}
			records = append(records, r)
		}
	}
	if records == nil {
		return oaiError("noRecordsMatch")
	}
	cursor, _ := strconv.Atoi(args.Get("cursor"))
	var token string
	if cursor+2 < len(records) {
		args.Set("cursor", strconv.Itoa(cursor+2))
		args.Set("epoch", strconv.Itoa(a.epoch))
		token = strings.ReplaceAll(args.Encode(), "&", "&amp;")
	}
	return fmt.Sprintf(`<%s>%s<resumptionToken expirationDate=%q>%s</resumptionToken></%[1]s>`, verb, strings.Join(records[cursor:min(cursor+2, len(records))], ""), a.expires, token)
}

// at makes an error that occurs a number of times, at the page with a cursor.
func at(cursor string, times int, do func(http.ResponseWriter)) func(http.ResponseWriter, url.Values) bool {
	return func(w http.ResponseWriter, args url.Values) bool {
		if !strings.Contains(args.Get("resumptionToken"), "cursor="+cursor) || times == 0 {
			return false
		}
		times--
		do(w)
		return true
	}
}

func status(code int, retryAfter string) func(http.ResponseWriter) {
	return func(w http.ResponseWriter) {
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(code)
	}
}

func text(body string) func(http.ResponseWriter) {
	return func(w http.ResponseWriter) { fmt.Fprint(w, body) }
}

func TestIncrementalRuns(t *testing.T) {
	for granularity, from := range map[string]string{"YYYY-MM-DDThh:mm:ssZ": "2024-05-06T07:08:08Z", "YYYY-MM-DD": "2024-05-06"} {
		r := newRig(t)
		a := newArchive(t, "a b c d e")
		r.harvest(a.change(func() {
			a.granularity = granularity
			a.fail = func(_ http.ResponseWriter, args url.Values) bool {
				if args.Has("resumptionToken") { // a record that was sent changes during the harvest
					a.now = "2024-05-09T00:00:00Z"
					a.entries[0] = entry{id: "a", datestamp: "2024-05-07T00:00:00Z", title: "A"}
				}
				return false
			}
		})+"?verb=Identify", "a b c d e")
		report := r.harvest(a.change(func() { a.entries[1] = entry{id: "b", datestamp: "2024-05-08T00:00:00Z"} }), "A c d e")
		if a.argument("from") != from || report.Records() != 1 || report.Deleted != 1 {
			t.Errorf("from %q: %+v", a.argument("from"), report)
		}
		r.unchanged(a.url)
		r.Full = true
		r.harvest(a.change(func() { a.entries = a.entries[:4] }), "A c d")
		r.harvest(a.change(func() { a.entries = nil }), "A c d")
		r.logged("lists no records")
	}
}

func TestDeletionsThatAreNotReported(t *testing.T) {
	r := newRig(t)
	a := newArchive(t, "a b c d e")
	r.harvest(a.change(func() { a.deleted = "no" }), "a b c d e")
	r.harvest(a.change(func() {
		a.entries = a.entries[1:]
		a.fail = at("2", 9, status(500, ""))
	}), "a b c d e")
	r.harvest(a.change(func() { a.fail = nil }), "b c d e")
}

func TestAnIncompleteListDeletesNothing(t *testing.T) {
	for _, full := range []bool{false, true} {
		r := newRig(t)
		a := newArchive(t, "a b c d e")
		r.harvest(a.change(func() { a.deleted = "no" }), "a b c d e")
		r.Full = full
		r.harvest(a.change(func() {
			a.entries = a.entries[1:]
			a.fail = at("2", 1, text(envelope(oaiError("noRecordsMatch"))))
		}), "a b c d e")
		r.Full = false
		r.harvest(a.url, "b c d e")
	}
}

func TestChoiceOfFormatsAndSets(t *testing.T) {
	a := newArchive(t, "plain")
	a.change(func() {
		const cmdi = " http://www.clarin.eu/cmd/"
		a.formats = []string{"marc x", "oai_dc ", "olac ", "tools" + cmdi, "corpora" + cmdi, "empty" + cmdi + "1"}
		a.entries = append(a.entries, entry{id: "plain", title: "olac", prefix: "olac"}, entry{"1", "", "tool", "x", "tools"},
			entry{"2", "", "corpus", "y", "corpora"}, entry{"3", "", "other", "z", "corpora"}, entry{id: "1", prefix: "corpora"})
	})
	newRig(t).harvest(a.url, "corpus other tool")
	newRig(t).harvest(a.url+"?verb=ListRecords&metadataPrefix=olac", "olac")
	r := newRig(t)
	r.Sets = []string{"x"}
	r.harvest(a.url+"?set=y", "corpus tool")
}

func TestTransientErrorsAreRetried(t *testing.T) {
	whole := listOf(oaiRecord("c", "", "c"), oaiRecord("d", "", "d"))
	for name, err := range map[string]func(http.ResponseWriter){
		"status": status(502, ""), "web page": text("<html>Maintenance</html>"), "truncated": text(whole[:len(whole)-40]),
		"hang-up": func(http.ResponseWriter) { panic(http.ErrAbortHandler) }, "lost token": text(envelope(oaiError("badResumptionToken"))),
		"lost token, by status": status(400, ""),
	} {
		t.Run(name, func(t *testing.T) {
			a := newArchive(t, "a b c d e")
			newRig(t).harvest(a.change(func() { a.fail = at("2", 1, err) }), "a b c d e")
		})
	}
}

func TestRetryAfter(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	a := newArchive(t, "a b c")
	start := time.Now()
	r.Retries = 0
	r.harvest(a.change(func() { a.fail = at("2", 1, status(503, "1")) }), "a b c")
	if time.Since(start) < time.Second {
		t.Error("the harvest has not waited")
	}
	newRig(t).fails(a.change(func() { a.fail = at("2", 1, status(429, "86400")) }), "Retry-After of 24h")
	newRig(t).fails(a.change(func() { a.fail = at("2", 9, status(403, "")) }), "403")
	if strings.Count(a.argument("resumptionToken"), "cursor") != 1 {
		t.Error("a rejected request is retried")
	}
}

func TestResuming(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile func(*archive)
		read      int
		tokens    int
	}{
		"good token":    {func(*archive) {}, 1, 1},
		"refused token": {func(a *archive) { a.epoch++ }, 5, 3},
		"expired token": {func(a *archive) { a.now = "2026-01-01T00:00:00Z" }, 5, 2},
	} {
		r := newRig(t)
		a := newArchive(t, "a b c d e")
		r.fails(a.change(func() {
			a.fail = at("4", 2, status(500, ""))
			a.expires = "2025-01-01T00:00:00Z"
		}), "500")
		r.has("a b c d")
		report := r.harvest(a.change(func() { c.meanwhile(a) }), "a b c d e")
		if tokens := strings.Count(a.argument("resumptionToken"), "cursor"); report.Records() != c.read || tokens != c.tokens {
			t.Errorf("%s: %d tokens, %+v", name, tokens, report)
		}
		r.unchanged(a.url)
		if a.argument("from") != "2024-05-06T07:08:08Z" {
			t.Errorf("%s: the next run is from %q", name, a.argument("from"))
		}
	}
}

func TestListsThatNeverEnd(t *testing.T) {
	var count int
	for cause, respond := range map[string]func(http.ResponseWriter){
		"badResumptionToken": text(envelope(oaiError("badResumptionToken"))),
		"same pages":         text(listOf(oaiRecord("a", "", "a"), "<resumptionToken>cursor=2</resumptionToken>")),
		"endless loop": func(w http.ResponseWriter) {
			count++
			fmt.Fprint(w, listOf(fmt.Sprintf("<resumptionToken>cursor=2,%d</resumptionToken>", count)))
		},
	} {
		r := newRig(t)
		a := newArchive(t, "a b c")
		r.fails(a.change(func() { a.fail = at("2", -1, respond) }), cause)
		r.harvest(a.change(func() { a.fail = nil }), "a b c")
	}
}

func TestABadRecordCostsOnlyItself(t *testing.T) {
	r := newRig(t)
	a := newArchive(t, "a b c")
	r.harvest(a.change(func() { a.entries = slices.Insert(a.entries, 2, entry{id: "bad", title: "<b>"}) }), "a b c")
	r.logged("resumptionToken=cursor", "id=bad cause=")
}
