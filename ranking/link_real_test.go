package ranking_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/ranking"
)

// lookUp returns a dictionary's reply for each of some lemmas.
func lookUp(t testing.TB, path string, lemmas ...string) map[string]ranking.Reply {
	t.Helper()
	replies := map[string]ranking.Reply{}
	for _, item := range formattest.Read(t, path).All {
		lemma := strings.ToLower(item.Entry.Headword().Text)
		if slices.Contains(lemmas, lemma) {
			entry := item.Entry
			entry.Lang = "eng"
			entry.Fields[dataview.Lemma][0].Text = lemma
			replies[lemma] = ranking.Reply{Resource: path, Records: append(replies[lemma].Records, dataview.Record{Entry: &entry})}
		}
	}
	return replies
}

// linkedWith returns the definitions that are linked with the one that has a phrase.
func linkedWith(words []ranking.Word, phrase string) (others []string) {
	for _, w := range words {
		for _, s := range w.Senses {
			at := slices.IndexFunc(s.Definitions, func(d ranking.Definition) bool { return strings.Contains(d.Text, phrase) })
			for i, d := range s.Definitions {
				if at >= 0 && i != at {
					others = append(others, d.Text)
				}
			}
		}
	}
	return others
}

func TestLinksInRealDictionaries(t *testing.T) {
	type source = map[string]ranking.Reply
	read := func(path string) source { return lookUp(t, path, "eye", "horse", "door") }
	wordNet, gcide := read(testenv.Installed(t, "/usr/share/wordnet")), read(testenv.Installed(t, "/usr/share/dictd/gcide.index"))
	const samples = "../internal/demo/samples/"
	general, learners, etymology := read(samples+"english.tei"), read(samples+"english-learners.tsv"), read(samples+"english-etymology.csv")
	for _, c := range []struct {
		lemma, phrase string
		sources       []source
		want          []string
	}{
		{"eye", "organ of sight or vision", []source{wordNet, gcide}, []string{"the organ of sight"}},
		{"door", "swinging or sliding", []source{wordNet, gcide}, []string{"frame or barrier"}},
		{"horse", "troops trained", []source{wordNet, gcide}, []string{"Mounted soldiery"}},
		{"horse", "on legs", []source{learners, wordNet}, nil},
		{"horse", "being sawed", []source{learners, wordNet}, nil},
		{"horse", "swift animal", []source{general, learners}, []string{"big animal"}},
		{"horse", "swift animal", []source{general, learners, wordNet}, []string{"big animal", "solid-hoofed"}},
		{"horse", "swift animal", []source{general, learners, etymology, wordNet}, []string{"big animal", "large hoofed", "solid-hoofed"}},
		{"horse", "swift animal", []source{general, learners, wordNet, gcide}, []string{"big animal", "solid-hoofed", "genus Equus; especially"}},
	} {
		var replies []ranking.Reply
		for _, s := range c.sources {
			replies = append(replies, s[c.lemma])
		}
		got := linkedWith(ranking.Group(ranking.Rank(ranking.Query{}, replies), nil), c.phrase)
		missing := slices.ContainsFunc(c.want, func(phrase string) bool { return !strings.Contains(strings.Join(got, "\n"), phrase) })
		if missing || len(got) != len(c.want) {
			t.Errorf("%q in %d dictionaries is linked with %.60q, want %q", c.phrase, len(c.sources), got, c.want)
		}
	}
}

func BenchmarkGroup(b *testing.B) {
	lemmas := []string{"door", "horse", "run", "set"}
	replies := map[string][]ranking.Reply{}
	for _, path := range []string{"wordnet", "dictd/gcide.index", "dictd/freedict-eng-deu.index", "dictd/freedict-eng-fra.index"} {
		for lemma, reply := range lookUp(b, testenv.Installed(b, "/usr/share/"+path), lemmas...) {
			replies[lemma] = append(replies[lemma], reply)
		}
	}
	for _, lemma := range lemmas {
		hits := ranking.Rank(ranking.Query{}, replies[lemma])
		b.Run(lemma, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				ranking.Group(hits, nil)
			}
		})
	}
}
