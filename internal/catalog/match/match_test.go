package match

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// parse reads "source|title|field=value|…", in which the field "url" is the landing page.
func parse(text string) *record.Record {
	parts := strings.Split(text, "|")
	r := &record.Record{Source: parts[0]}
	r.Add(record.Title, record.Value{Original: parts[1]})
	for _, part := range parts[2:] {
		if f, value, _ := strings.Cut(part, "="); f == "url" {
			r.Links = append(r.Links, record.Link{URL: value, Role: record.LandingPage})
		} else {
			r.Add(record.Field(f), record.Value{Original: value, Value: value})
		}
	}
	return r
}

func relationsOf(records ...string) *Relations {
	var f Finder
	for _, text := range records {
		f.Add(parse(text))
	}
	return f.Relations()
}

func TestPairs(t *testing.T) {
	const page, home, about = "|url=http://example.org/parser", "|url=http://example.org/", "|description=Forty hours of talk, recorded in three villages"
	for want, pairs := range map[string][][2]string{
		"duplicate": {
			{"a|Stanford Parser" + page, "a|The Stanford parser.|url=https://www.example.org/parser/"},
			{"a|British National Corpus (BNC)", "a|British National Corpus"},
			{"a|WordNet v3.0", "a|Wordnet, version 3"},
			{"a|Corpus" + page, "a|corpus" + page},
			{"a|Tiger" + home + "|language=deu", "a|TIGER" + home},
			{"a|Tiger Treebank|identifier=doi:10.1234/X", "a|Tiger Korpus|url=https://doi.org/10.1234/x"},
		},
		"close": {
			{"a|Stanford Parser" + page, "b|The Stanford Parser" + page},
			{"a|Stanford Parser" + page, "b|The Stanford Parser: A Lexicalized Parser" + page},
			{"a|Stanford Parser" + page, "b|Stanford's NLP Parser" + page},
			{"a|Stanford Parser" + page, "b|Stanford Parser"},
			{"a|Slovene Web Corpus|title=slWaC", "b|slWaC"},
			{"a|WordNet|version=3.0", "b|WordNet 3.0"},
			{"a|Europarl|language=deu|language=eng", "b|Europarl|language=eng"},
			{"a|BNC|identifier=123-456-789-012-3", "b|British National Corpus|identifier=ISLRN 1234567890123"},
			{"a|Interviews|url=hdl:11/1" + about, "b|Interviews|url=hdl:12/2" + about},
		},
		"series": {
			{"a|Declaration of Human Rights|language=deu|url=example.org/udhr/deu", "a|Declaration of Human Rights|language=abk|url=example.org/udhr/abk"},
			{"a|GlobalPhone Croatian", "a|GlobalPhone (French)"},
			{"a|Bible: Northern Sami|language=sme", "a|Bible: Ket|language=ket"},
			{"a|Czech Web Corpus|creator=Acme", "a|Polish Web Corpus|creator=Acme"},
		},
		"": {
			{"a|Stanford Parser 2.0" + page, "a|Stanford Parser 3.0" + page},
			{"a|Stanford Parser" + page, "b|Stanford Parser 2.0" + page},
			{"a|Tiger 1.1" + page, "b|Tiger 11" + page},
			{"a|Tiger|version=1" + page, "b|Tiger|version=2" + page},
			{"a|Tiger 1|identifier=doi:10.1/x1", "b|Tiger 2|identifier=doi:10.1/x1"},
			{"a|Tiger Corpus" + page, "b|Tiger Corpus, test subset" + page},
			{"a|Stanford Parser" + page, "b|Stanford Tagger" + page},
			{"a|Stanford Parser" + home, "b|Stanford Dependency Parser" + home},
			{"a|Speech Corpus" + home, "a|Speech Corpus" + home},
			{"a|German Dictionaries", "b|German Dictionaries"},
			{"a|Atlas|url=example.org/atlas", "b|Atlas|url=example.com/atlas"},
			{"a|Frog story|url=hdl:11/1" + about, "a|Frog story|url=hdl:11/2" + about},
			{"a|Europarl|language=deu" + page, "b|Europarl|language=fra" + page},
			{"a|Czech Web Corpus|creator=Acme", "a|Polish Web Corpus|creator=Zenith"},
			{"a|Frog story|identifier=hdl:11/1" + home, "a|Frog story|identifier=hdl:11/2" + home},
			{"a|Tiger|identifier=1", "a|Negra|identifier=1"},
			{"a|Tiger Treebank|identifier=123-456-789-012-3" + page, "b|Tiger Treebank|identifier=123-456-789-022-7" + page},
			{"a|" + page, "a|" + page},
		},
	} {
		for _, pair := range pairs {
			relations := relationsOf(pair[:]...)
			var got string
			for kind, tied := range map[string][]int{"duplicate": relations.Duplicates(0), "close": relations.CloseMatches(0), "series": relations.Series(0)} {
				if slices.Contains(tied, 1) {
					got += kind
				}
			}
			if got != want {
				t.Errorf("%q are %q, want %q", pair, got, want)
			}
		}
	}
}

func TestNoRecordJoinsTwoVersions(t *testing.T) {
	if relations := relationsOf("a|Tiger|version=1", "a|Tiger", "a|Tiger|version=2"); slices.Contains(relations.Duplicates(0), 2) {
		t.Errorf("got %v", relations.Duplicates(0))
	}
}

func TestDuplicatesAreFoundInALargeBucket(t *testing.T) {
	const size = 1000
	var records []string
	for n := range 3 * size {
		records = append(records, fmt.Sprintf("%c|Frog story|url=example.org/s%d", "aab"[n/size], n%size))
	}
	relations := relationsOf(records...)
	for n := range size {
		if duplicates, others := relations.Duplicates(n), relations.CloseMatches(n); !slices.Equal(duplicates, []int{n, n + size}) || !slices.Equal(others, []int{n + 2*size}) {
			t.Fatalf("%d has %d duplicates and %d close matches", n, len(duplicates), len(others))
		}
	}
}

func TestRelationsAreSymmetricAndRespectSources(t *testing.T) {
	text := rapid.StringMatching(`[abc]\|(The )?(Tiger|Corpus|Czech Tiger)( 2)?(\|url=x\.org/(abc)?)?(\|language=(deu|ces))?(\|version=[12])?(\|identifier=hdl:11/1)?`)
	rapid.Check(t, func(t *rapid.T) {
		records := rapid.SliceOfN(text, 0, 30).Draw(t, "records")
		relations := relationsOf(records...)
		for n := range records {
			for kind, tied := range map[string]func(int) []int{"duplicate": relations.Duplicates, "series": relations.Series, "close": relations.CloseMatches} {
				for _, m := range tied(n) {
					if !slices.IsSorted(tied(n)) || !slices.Contains(tied(m), n) || (records[m][0] != records[n][0]) != (kind == "close") {
						t.Fatalf("%s of %d: %v; of %d: %v", kind, n, tied(n), m, tied(m))
					}
				}
			}
		}
	})
}

func TestMergeAddsToACopyOfTheFirst(t *testing.T) {
	first := parse("a|Tiger|url=example.org")
	merged := Merge([]*record.Record{first, parse("a|TIGER|language=deu|url=example.org")})
	if diff := cmp.Diff(parse("a|Tiger|title=TIGER|language=deu|url=example.org").Values(record.Title), merged.Values(record.Title)); diff != "" {
		t.Error(diff)
	}
	if len(merged.Links) != 1 || len(merged.Fields[record.Language]) != 1 || !cmp.Equal(first, parse("a|Tiger|url=example.org")) {
		t.Errorf("merged is %+v, and the first %+v", merged, first)
	}
}

// BenchmarkFinder has a quarter of the records share a title, and another quarter a page.
func BenchmarkFinder(b *testing.B) {
	for _, size := range []int{100_000, 800_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			var f Finder
			for b.Loop() {
				f = Finder{}
				for n := range size {
					title, page := n/2*min(n%4, 1), n/2*min((n+1)%4, 1)
					f.Add(parse(fmt.Sprintf("s%d|The Tiger Corpus of Spoken Texts %d|url=https://example.org/corpora/%d|language=%s", n%3, title, page, []string{"deu", "eng"}[n/7%2])))
				}
				f.Relations()
			}
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/float64(len(f.digests)), "heap-B/record")
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*size), "µs/record")
		})
	}
}
