package catalog_test

import (
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/text/message"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type site struct {
	*testing.T
	*catalog.Catalog
}

func newSite(t *testing.T, records ...string) site {
	s := site{t, catalogtest.Over(t, must(store.Open(t.Context(), filepath.Join(t.TempDir(), "db"))))}
	if records != nil {
		s.harvest("a", catalogtest.RecordDir(t, records...))
	}
	return s
}

func (s site) harvest(source, path string) {
	s.Helper()
	h := harvest.Harvester{Store: s.Store, Log: slog.New(slog.DiscardHandler)}
	must(h.Harvest(s.Context(), source, path))
	if err := s.Refresh(s.Context()); err != nil {
		s.Fatal(err)
	}
}

func query(params string) catalog.Query {
	q := catalog.QueryOf(must(url.ParseQuery(params)))
	q.Limit, q.FacetLimit, q.Locale = catalog.MaxLimit, 10_000, "en"
	return q
}

func (s site) search(params string) *catalog.Result {
	return must(s.Search(s.Context(), query(params)))
}

func (s site) titles(params string) (titles []string) {
	for _, hit := range s.search(params).Hits {
		titles = append(titles, hit.Title)
	}
	return titles
}

func (s site) entry(params string) *catalog.Entry {
	return must(s.Entry(s.Context(), s.search(params).Hits[0].Key, "en"))
}

func (s site) same(got, want any) {
	s.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		s.Errorf("-want +got:\n%s", diff)
	}
}

var shelf = []string{
	"Tiger|description=Newspaper text with syntax trees|language=German|type=corpus|date=2004|creator=Institute of Syntax|identifier=hdl:11022/0000-1",
	"Trees|description=A newspaper archive, with the text of maps|language=fr|date=1995|rights=CC BY 4.0|coverage=France",
	"Wörterbuch|description=Derived from ISLRN 123-456-789-012-3|language=de|language=eng|type=dictionary|date=1999",
	"Speech|description=Recordings of speakers|language=eng|type=corpus|identifier=http://islrn.org/resources/123-456-789-012-3/|coverage=Australia",
}

func TestWhatAQueryFinds(t *testing.T) {
	s := newSite(t, shelf...)
	for params, want := range map[string]string{
		"":                                          "Speech Tiger Trees Wörterbuch",
		"query=NEWSPAPERS":                          "Tiger Trees",
		"query=newspaper&query=syntax":              "Tiger",
		`query="newspaper text"`:                    "Tiger",
		`query=„newspaper text`:                     "Tiger",
		`query="newspapers"`:                        "",
		"query=newspaper -syntax":                   "Trees",
		"query=speaker OR map":                      "Speech Trees",
		"query=worterb*":                            "Wörterbuch",
		"query=corpora":                             "Speech Tiger",
		"query=title:tree":                          "Trees",
		"query=creator:syntax":                      "Tiger",
		"query=Französisch":                         "Trees",
		"query=https://hdl.handle.net/11022/0000-1": "Tiger",
		"query=123-456-789-012-3":                   "Speech Wörterbuch",
		"query=1234567890123":                       "Speech Wörterbuch",
		"query=ISLRN 123 456 789 012 3":             "Speech Wörterbuch",
		"query=identifier:1234567890123":            "Speech",
		"query=123-456-789-012-4":                   "",
		"query=) OR * - \"":                         "Speech Tiger Trees Wörterbuch",
		"language=German":                           "Tiger Wörterbuch",
		"language=deu&language=eng":                 "Wörterbuch",
		"year=1990-1999&language=fra":               "Trees",
		"year=2000-":                                "Tiger",
		"availability=open":                         "Trees",
		"area=100,-50,160,0":                        "Speech",
	} {
		if got := strings.Join(slices.Sorted(slices.Values(s.titles(params))), " "); got != want {
			t.Errorf("%s finds %q, want %q", params, got, want)
		}
	}
	s.same(s.titles("query=trees"), []string{"Trees", "Tiger"})
	s.same(fmt.Sprint(s.search("query=institute").Hits[0].Snippet), "Creator: Institute of Syntax")
}

func TestHitsAreCountedByPeriodAndPlace(t *testing.T) {
	s := newSite(t, shelf...)
	all := s.search("")
	dated := map[int]int{}
	for _, p := range all.Periods {
		if p.Count > 0 {
			dated[p.From] = p.Count
		}
	}
	s.same(dated, map[int]int{1995: 1, 1999: 1, 2004: 1})
	s.same(s.search("language=fra").Periods, []catalog.Period{{From: 1995, To: 1995, Count: 1}})
	var places []string
	for _, cluster := range all.Places {
		places = append(places, fmt.Sprint(cluster.Names, cluster.Count, s.titles("area="+cluster.Area)))
	}
	s.same(slices.Sorted(slices.Values(places)), []string{"[Australia] 1 [Speech]", "[France] 1 [Trees]"})
}

func TestInvalidQueriesNameTheirParameter(t *testing.T) {
	s := newSite(t, shelf...)
	for _, params := range []string{"year=soon", "year=2000-1990", "area=1,2,3", "area=0,0,400,1", "quality=good", "quality=200",
		"query=" + strings.Repeat("a ", 65), "query=" + strings.Repeat("a", 5000), strings.Repeat("type=a&", 65)} {
		_, err := s.Search(t.Context(), query(params))
		if invalid, ok := errors.AsType[*message.ParameterError](err); !ok || !strings.HasPrefix(params, invalid.Parameter+"=") {
			t.Errorf("%.40s: %v", params, err)
		}
	}
}

func TestCompletionsCountWhatTheyWouldFind(t *testing.T) {
	s := newSite(t, shelf...)
	complete := func(params string, f record.Field, text string) []catalog.Completion {
		return must(s.Complete(t.Context(), query(params), f, text, 5))
	}
	s.same(complete("", "", "news"), []catalog.Completion{{"newspaper", 2}})
	s.same(complete("", "", "syntax news"), []catalog.Completion{{"syntax newspaper", 1}})
	s.same(complete("language=fra", "", "news"), []catalog.Completion{{"newspaper", 1}})
	s.same(complete("", record.Title, "wor"), []catalog.Completion{{"wörterbuch", 1}})
	s.same(complete("", record.Title, "news"), []catalog.Completion{})
}

func TestDuplicatesCloseMatchesAndSeries(t *testing.T) {
	const page = "|identifier=http://example.org/parser"
	s := newSite(t, "Stanford Parser|subject=syntax"+page, "The Stanford Parser|subject=grammar"+page,
		"Harbour Tales in Welsh|language=cym", "Harbour Tales in Breton|language=bre")
	s.harvest("b", catalogtest.RecordDir(t, "Stanford Parser"+page))

	s.same(s.titles("query=syntax grammar"), []string{"Stanford Parser"})
	entry := s.entry("query=grammar")
	s.same([]int{len(entry.Origins), len(entry.CloseMatches)}, []int{2, 1})
	s.same(entry.Record.Values(record.Subject), []string{"syntax", "grammar"})
	s.same(must(s.Entry(t.Context(), entry.Origins[1].Key, "en")).Title, "The Stanford Parser")

	tales := s.search("query=tales")
	s.same([]int{tales.Total, tales.Lines, tales.Hits[0].SeriesSize}, []int{2, 1, 2})
	s.same(s.titles("language=bre"), []string{"Harbour Tales in Breton"})
	s.same(s.entry("language=bre").Series[0].Title, "Harbour Tales in Welsh")
}

func TestSimilarRecordsShareDistinctiveWords(t *testing.T) {
	s := newSite(t, "One|description=whaling songs of the north", "Two|description=songs about whaling", "Three|description=songs for children")
	similar := s.entry("query=north").Similar
	if len(similar) != 1 || similar[0].Title != "Two" {
		t.Errorf("got %v", similar)
	}
}

func TestRecordsAreLinkedToResources(t *testing.T) {
	s := newSite(t, append(shelf, "Numbered|identifier=doi:10.1234/n|identifier=ISLRN 999-456-789-012-3", "Shared|identifier=http://example.org/shared")...)
	resources := []catalog.Resource{{ID: "tiger", PID: "https://hdl.handle.net/11022/0000-1"}, {ID: "numbered", PID: "https://doi.org/10.1234/N"},
		{ID: "x", PID: "x", LandingPage: "http://example.org/shared"}, {ID: "y", PID: "y", LandingPage: "https://example.org/shared/"}}
	s.Resources = func() []catalog.Resource { return resources }
	s.same(s.entry("query=tiger").SearchInside, resources[:1])
	s.same(s.entry("query=shared").SearchInside, []catalog.Resource{}) // the page does not say which
	s.same(must(s.About(t.Context(), resources[0], "en"))[0].Title, "Tiger")
	s.same([]string{s.ISLRNOf(t.Context(), resources[0]), s.ISLRNOf(t.Context(), resources[1])}, []string{"", "999-456-789-012-3"})

	resources = resources[:3]
	s.same(s.entry("query=shared").SearchInside, resources[2:])
	if found := must(s.WithISLRN(t.Context(), "1234567890123", "en")); len(found) != 1 || found[0].Title != "Speech" {
		t.Errorf("the number leads to %v", found)
	}
}

func TestANewHarvestIsPickedUp(t *testing.T) {
	s := newSite(t)
	if _, err := catalog.New(s.Options).Search(t.Context(), query("")); !errors.Is(err, catalog.ErrLoading) {
		t.Errorf("before the first index: %v", err)
	}
	s.same(s.search("").Total, 0)
	s.harvest("a", catalogtest.RecordDir(t, shelf...))
	key := s.entry("query=tiger").Key
	must(s.Store.Remove(t.Context(), "a"))
	s.same(s.titles("query=tiger"), []string(nil)) // the index is stale
	if _, err := s.Entry(t.Context(), key, "en"); !errors.Is(err, catalog.ErrNotFound) {
		t.Errorf("a removed record: %v", err)
	}
	s.harvest("b", catalogtest.RecordDir(t, "Lion"))
	s.same(s.titles(""), []string{"Lion"})
}

func TestScoresAreShownCountedAndFiltered(t *testing.T) {
	s := newSite(t, shelf...)
	var assessed []store.PackedReport
	for _, v := range must(s.Store.Versions(t.Context(), "a", nil, 10, func(*record.Record) bool { return false })) {
		if score, ok := map[string]store.Score{"Tiger": {Score: 10, Max: 10}, "Trees": {Score: 7.7, Max: 11}, "Speech": {Score: 0.5, Max: 10}}[v.Values(record.Title)[0]]; ok {
			assessed = append(assessed, v.PackReport(score, []byte("{}")))
		}
	}
	if err := errors.Join(s.Store.PutReports(t.Context(), assessed), s.Refresh(t.Context())); err != nil {
		t.Fatal(err)
	}
	var steps []string
	for _, step := range s.search("").Facets[catalog.Quality] {
		steps = append(steps, step.Value+" "+strings.Join(s.titles("quality="+step.Value), " "))
	}
	s.same(steps, []string{"90-100 Tiger", "70-79 Trees", "0-9 Speech"})
	s.same(s.titles("quality=71-"), []string{"Tiger"})
	s.same(s.search("query=archive").Hits[0].Quality, &store.Score{Score: 7.7, Max: 11})
	s.same(s.entry("query=wörterbuch").Quality, (*store.Score)(nil))
}
