package federation_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

func TestALookUpFetchesAllEntriesUpToALimit(t *testing.T) {
	f := over(t, table(t, "d", "lemma,pos,definition\n"+rowsOf("run,v,sense %d\n", 37)+rowsOf("set,v,sense %d\n", 130)))
	for _, c := range []struct {
		query      federation.Query
		hits, more int
	}{
		{federation.Query{Text: "run"}, 37, 0},
		{federation.Query{Text: "lemma == run"}, 37, 0},
		{federation.Query{Text: "lemma = run AND pos = VERB"}, 37, 0},
		{federation.Query{Text: "set"}, federation.WordLimit, 30},
		{federation.Query{Text: "run", Limit: 10}, 10, 27},
		{federation.Query{Text: "ru*"}, 10, 27},
		{federation.Query{Text: "lemma = run OR lemma = set"}, 10, 157},
	} {
		result := search(t, f, c.query)
		if len(result.Hits) != c.hits || result.Resources[0].Total-c.hits != c.more || (result.Cursor != "") != (c.more > 0) {
			t.Errorf("%+v: %d of %d hits, cursor %q", c.query, len(result.Hits), result.Resources[0].Total, result.Cursor)
		}
	}
}

func rowsOf(format string, count int) string {
	var text strings.Builder
	for n := range count {
		fmt.Fprintf(&text, format, n)
	}
	return text.String()
}

func TestALookUpFollowsShortPages(t *testing.T) {
	for name, c := range map[string]struct {
		ignored string
		hits    int
	}{"a page size of 8": {"", 30}, "startRecord ignored": {"startRecord", 8}} {
		handler := adaptertest.Handler(t, adaptertest.Table(t, "d", "lemma,definition\n"+rowsOf("run,sense %d\n", 30)))
		f := over(t, adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			params := r.URL.Query()
			if params.Has("maximumRecords") {
				params.Set("maximumRecords", "8")
			}
			params.Del(c.ignored)
			r.URL.RawQuery = params.Encode()
			handler.ServeHTTP(w, r)
		})))
		result := search(t, f, federation.Query{Text: "run"})
		if len(result.Hits) != c.hits || (len(result.Gaps()) > 0) != (c.hits < 30) {
			t.Errorf("%s: %d hits, gaps %q", name, len(result.Hits), result.Gaps())
		}
	}
}

func lemmas(result *federation.Result) string {
	var list []string
	for _, w := range result.Words {
		list = append(list, w.Lemma)
	}
	return strings.Join(list, " ")
}

func TestADescriptionSaysWhatCapitalsMean(t *testing.T) {
	f := over(t,
		table(t, "old", "lemma,lang,pos\nDoor,en,n\nHorse,en,n\n"), table(t, "new", "lemma,lang,pos\ndoor,en,n\nBath,en,n\n"),
		table(t, "baths", "lemma,lang,pos\nbath,en,n\n"),
		table(t, "nouns", "lemma,lang\nEssen,de\nHaus,de\n"), table(t, "verbs", "lemma,lang\nessen,de\n"))
	for word, want := range map[string]string{"door": "door", "Door": "door", "bath": "bath Bath", "essen": "essen Essen"} {
		if got := lemmas(search(t, f, federation.Query{Text: word})); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}

func TestSeveralRepliesShowWhatCapitalsMean(t *testing.T) {
	undeclared := func(spell func(string) string) string {
		e := &simulated.Endpoint{Edit: func(r *dataview.Record) {
			lemma := &r.Entry.Fields[dataview.Lemma][0]
			lemma.Text = spell(lemma.Text)
		}}
		return adaptertest.Serve(t, e.Handler())
	}
	f := over(t, undeclared(strings.ToLower), undeclared(func(word string) string { return strings.ToUpper(word[:1]) + word[1:] }))
	var counts []int
	for word := range strings.FieldsSeq("door door door door door horse eye hand time door") {
		counts = append(counts, len(search(t, f, federation.Query{Text: word, AsTyped: true}).Words))
	}
	if got := fmt.Sprint(counts); got != "[2 2 2 2 2 2 2 2 1 1]" {
		t.Error(got)
	}
}
