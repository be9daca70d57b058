package live_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/lexcql"
)

func found(s live.Prefilter, text string) bool {
	return !slices.ContainsFunc(s.Regexps(), func(expr string) bool { return !regexp.MustCompile(expr).MatchString(text) })
}

func TestPrefilterHasNoFalseNegatives(t *testing.T) {
	anyLetter := rapid.OneOf(rapid.SampledFrom(letters), rapid.Map(rapid.RuneFrom(nil, unicode.L, unicode.M, unicode.N, unicode.S, unicode.Cc), func(r rune) string { return string(r) }))
	for _, rules := range []map[string]string{nil, spelling} {
		prefilterOf := live.Prefilters(rules)
		leniency := lexcql.NewLeniency(false, rules)
		tried := 0
		matched := 0
		rapid.Check(t, func(t *rapid.T) {
			for range 20 {
				tried++
				field := rapid.SampledFrom([]dataview.Field{dataview.Synonym, dataview.Definition}).Draw(t, "field")
				parts := rapid.SliceOfN(anyLetter, 1, 6).Draw(t, "text")
				text, term := strings.Join(parts, ""), strings.Join(parts[rapid.IntRange(0, 1).Draw(t, "from"):], "")
				m, err := livetest.Compile(someClause(t, string(field), term), leniency)
				if err != nil {
					t.Fatal(err)
				}
				var item format.Item
				item.Entry.Add(dataview.Lemma, dataview.Value{Text: "word"})
				item.Entry.Add(field, dataview.Value{Text: text})
				format.NewNormaliser("de").Normalise(&item)
				if !m.Match(&item.Entry) {
					continue
				}
				matched++
				if s := prefilterOf(m.Condition, false); !s.Passes(text) || !found(s, text) {
					t.Fatalf("%s matches %+q, which fails %+v or %q", m, text, s.Requirements, s.Regexps())
				}
				list := "a;" + text + ";s"
				if s := prefilterOf(m.Condition, true); !s.Passes(list) || !found(s, list) {
					t.Fatalf("%s matches in %+q, which fails %+v or %q", m, list, s.Requirements, s.Regexps())
				}
			}
		})
		if matched < tried/5 {
			t.Errorf("only %d of %d texts matched", matched, tried)
		}
	}
}

func TestPrefilterRejectsDissimilarTexts(t *testing.T) {
	prefilterOf := live.Prefilters(nil)
	for query, texts := range map[string][]string{
		"dog":                       {"dogs", "adog", "dig", "do"},
		"Straße":                    {"Strase", "Fuß", "Straßen"},
		"bar*":                      {"bat", "be", "abar"},
		"*ness":                     {"nest", "less", "Fuß", "nesses"},
		"*tio*":                     {"toit"},
		"λόγος":                     {"λαγός", "logos"},
		"한국":                        {"사람", "한", "국한"},
		"100%":                      {"1000"},
		"definition = animal":       {"a mineral", "animals", "nonanimal"},
		`definition = "big animal"`: {"a big plant", "an animal"},
	} {
		m, _ := livetest.Compile(query, nil)
		for _, text := range texts {
			if s := prefilterOf(m.Condition, false); found(s, text) || s.Passes(text) {
				t.Errorf("%q passes for %s", text, query)
			}
		}
	}
}
