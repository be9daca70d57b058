package live_test

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/file"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index/cache"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// suite has queries with the headword of their first hit, or "" if there is none.
var suite = map[string]string{
	`dog`: "dog", `Dog`: "Dog", `lemma == DOG`: "", `dogs`: "dog", `"hot dog"`: "hot dog", `*ogs`: "", `d?g`: "Dog",
	`Straße`: "Straße", `STRASSE`: "STRASSE", `strasse`: "Straße", `stra?e`: "Straße", `lemma == Strasse`: "", `wasser`: "Waſſer",
	`Bär`: "Bär", `BÄR`: "Bär", `bar`: "Bar", `lemma =/ignoreAccents Tur`: "", `lemma =/ignoreAccents thur`: "Thür",
	`ΛΌΓΟΣ`: "λόγος", `λόγοσ`: "λόγος", `λογος`: "", `*γος`: "λόγος", `definition = λέξη`: "λόγος",
	`car*`: "car", `*ness`: "ﬁtneß", `*itnes*`: "ﬁtneß", `darkness`: "darkness", `lemma =/partialMatch arr`: "Carry",
	`100%`: "100%", `10%`: "", `a_b`: "a_b", `ax_`: "", `"back\\"`: `back\`, `"l’eau \"') --"`: `l'eau "') --`,
	`lemma =/regexp "^ca.+y$"`: "Carry", `lemma =/lang=de-CH strasse`: "STRASSE", `犬`: "犬",
	`definition = animal`: "dog", `definition = "tame animal"`: "dog", `definition = anim*`: "dog", `definition = fliesst`: "Waſſer",
	`definition = 動物`: "犬", `definition = dog`: "犬", `definition == "ein Weg"`: "STRASSE", `citation = barked`: "dog", `synonym = GASSE`: "Straße",
	`pos = NOUN`: "dog", `pos = PROPN`: "Dog", `pos == N`: "hot dog", `pos == n`: "a_b", `pos = INTJ`: "", `pos = subst*`: "Straße",
	`pos is "https://universaldependencies.org/u/pos/VERB"`: "dog", `lang = deu`: "Straße", `lang = fr`: `l'eau "') --`,
	longWords[0]: longWords[0], longWords[1]: longWords[1], "*" + longWords[2]: longWords[2],
	`definition = 한국어`: "하한국", `definition = aaaaaaab`: "하한국",
	`dog AND pos = VERB`: "dog", `pos = NOUN AND definition = animal`: "dog", `bär OR car`: "car",
	`lang = de NOT strasse NOT wasser`: "Bär", `ba* NOT bar`: `back\`, `pos = NOUN NOT definition = a`: "Straße",
}

var spelling = map[string]string{"th": "t", "ae": "e", "ff": ""}

func TestSameAsAFile(t *testing.T) {
	words := sample()
	path := formattest.Write(t, "words.json", asJSON(t, words))
	opts := formattest.WithMapping(t, jsonMapping)
	all := formattest.Read(t, path, opts).All
	indexed, _, err := file.Open(t.Context(), path, file.Options{Format: opts}, cache.Cache{Dir: t.TempDir(), Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	for query, first := range suite {
		m, _ := livetest.Compile(query, nil)
		want := matching(all, m)
		if found := append(want, livetest.Hit{})[0].Entry.Headword().Text; found != first {
			t.Errorf("%s finds %q first; want %q", query, found, first)
		}
		// Within a grade, each backend has an order of its own.
		anyOrder := cmpopts.SortSlices(func(a, b livetest.Hit) bool { return fmt.Sprint(a) < fmt.Sprint(b) })
		got, err := livetest.Search(t.Context(), indexed, m)
		if diff := cmp.Diff(want, got, anyOrder, cmpopts.EquateEmpty()); diff != "" || err != nil {
			t.Errorf("in the file, %s: %v\n%s", query, err, diff)
		}
	}
	for _, engine := range engines {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			open := store(t, engine, words)
			d := open.must(t, live.Options{})
			for query := range suite {
				m, _ := livetest.Compile(query, nil)
				compareWithScan(t, d, m, matching(all, m))
			}
			lists(t, d, all)
			if t.Failed() {
				return
			}
			respelled := open.must(t, live.Options{Spelling: spelling})
			d.SetFetchThreshold(2)
			rapid.Check(t, func(t *rapid.T) {
				d := d
				leniency := lexcql.NewLeniency(rapid.Bool().Draw(t, "ignore accents"), nil)
				if rapid.IntRange(0, 3).Draw(t, "respell") == 3 {
					d = respelled
					leniency = lexcql.NewLeniency(false, spelling)
				}
				m, err := livetest.Compile(someQuery(t, words, 2), leniency)
				if err != nil {
					t.Fatal(err)
				}
				compareWithScan(t, d, m, matching(all, m))
			})
		})
	}
}

func lists(t *testing.T, d *live.Dictionary, want []format.Item) {
	var got []format.Item
	for item, err := range d.Items(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, item)
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("all entries (-file +live):\n%s", diff)
	}
	p := d.Profile()
	if got := fmt.Sprint(p.Fields(), slices.Sorted(slices.Values(p.Langs))); got != "[lang lemma definition pos synonym citation] [deu ell eng fra jpn]" {
		t.Errorf("the profile has %s", got)
	}
}

func matching(all []format.Item, m *lexcql.Matcher) (hits []livetest.Hit) {
	for _, item := range all {
		if m.Match(&item.Entry) {
			hits = append(hits, livetest.Hit{Item: item, Grade: m.Grade(&item.Entry)})
		}
	}
	slices.SortStableFunc(hits, func(a, b livetest.Hit) int { return int(b.Grade - a.Grade) })
	return hits
}

func compareWithScan(t interface {
	Context() context.Context
	Errorf(string, ...any)
}, b backend.Backend, m *lexcql.Matcher, want []livetest.Hit,
) {
	if got, err := livetest.Search(t.Context(), b, m); err != nil {
		t.Errorf("%s: %v", m, err)
	} else if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%.1500s", m, diff)
	}
}

func someQuery(t *rapid.T, words []word, depth int) string {
	if depth > 0 && rapid.IntRange(0, 2).Draw(t, "joined") == 2 {
		return "(" + someQuery(t, words, depth-1) + rapid.SampledFrom([]string{" AND ", " OR ", " NOT "}).Draw(t, "op") + someQuery(t, words, depth-1) + ")"
	}
	w := rapid.SampledFrom(words).Draw(t, "word")
	values := [][2]string{{"lemma", w.Word}, {"lemma", w.Word}, {"pos", w.Tag}, {"lang", w.Lang}}
	for _, form := range w.Forms {
		values = append(values, [2]string{"lemma", form})
	}
	for _, s := range w.Senses {
		values = append(values, [2]string{"definition", strings.TrimPrefix(s.Meaning, "x ")}, [2]string{"synonym", strings.Join(s.Synonyms, "")})
	}
	v := rapid.SampledFrom(values).Draw(t, "value")
	return someClause(t, v[0], v[1])
}

// someClause returns a clause that is likely to match text.
func someClause(t *rapid.T, field, text string) string {
	same := func(text string) string { return text }
	text = rapid.SampledFrom([]func(string) string{same, lexcql.Fold, lexcql.Key, strings.ToUpper}).Draw(t, "change")(text)
	var term strings.Builder
	for _, r := range text {
		escaped := lexcql.Escape(string(r)).Text
		term.WriteString(rapid.SampledFrom([]string{escaped, escaped, escaped, escaped, escaped, "*", "?"}).Draw(t, "letter"))
	}
	relation := rapid.SampledFrom([]string{
		"=", "=", "=", "==", "=/ignoreAccents", "=/respectCase", "==/ignoreCase", "=/partialMatch", "=/fullMatch", "=/honorWhitespace", "=/lang=de",
	}).Draw(t, "relation")
	return field + " " + relation + ` "` + term.String() + `"`
}
