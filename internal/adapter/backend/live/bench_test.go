package live_test

import (
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// BenchmarkWordNet counts the hits and fetches the first ten, with no index on any text.
func BenchmarkWordNet(b *testing.B) {
	words := []word{{Word: "Straße", Tag: "Subst.", Lang: "de"}}
	for _, item := range formattest.Read(b, testenv.Installed(b, "/usr/share/wordnet")).All {
		w := word{Word: item.Entry.Headword().Text, Tag: item.Entry.Fields[dataview.POS][0].Text, Lang: "en"}
		for _, v := range item.Entry.Fields[dataview.Definition] {
			w.Senses = append(w.Senses, sense{Meaning: v.Text})
		}
		words = append(words, w)
	}
	for _, engine := range append([]string{"Virtuoso"}, livetest.Engines...) {
		b.Run(engine, func(b *testing.B) {
			d := store(b, engine, words).must(b, live.Options{})
			for _, query := range []string{"dog", "Straße", "car*", "*ness", "definition = animal", "pos = NOUN AND definition = animal", "pos = NOUN"} {
				b.Run(query, func(b *testing.B) { firstPage(b, d, query) })
			}
		})
	}
}

func firstPage(b *testing.B, d *live.Dictionary, query string) {
	m, _ := livetest.Compile(query, nil)
	for b.Loop() {
		tiers, err := d.Search(b.Context(), m)
		if err != nil {
			b.Fatal(err)
		}
		if _, err := tiers[0].Items(b.Context(), 0, 10); err != nil {
			b.Fatal(err)
		}
		hits := 0
		for _, tier := range tiers {
			hits += tier.Count
		}
		b.ReportMetric(float64(hits), "hits")
	}
}
