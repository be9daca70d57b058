package file

import (
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// BenchmarkHeadwordLists gives the share of the lists in the time that indexing WordNet takes.
func BenchmarkHeadwordLists(b *testing.B) {
	source, err := format.Open(testenv.Installed(b, "/usr/share/wordnet"), format.Options{})
	if err != nil {
		b.Fatal(err)
	}
	var entries []dataview.Entry
	for item, err := range source.Items() {
		if err != nil {
			b.Fatal(err)
		}
		entries = append(entries, dataview.Entry{Fields: map[dataview.Field][]dataview.Value{dataview.Lemma: item.Entry.Fields[dataview.Lemma]}})
	}
	timed := func(fill func(*index.Builder) error) time.Duration {
		start := time.Now()
		builder := index.InMemory(suffixed...)
		if err := fill(builder); err != nil {
			b.Fatal(err)
		}
		if _, err := builder.Commit("", nil); err != nil {
			b.Fatal(err)
		}
		return time.Since(start)
	}
	var whole, lists time.Duration
	for b.Loop() {
		var profile *backend.Profile
		whole += timed(func(builder *index.Builder) (err error) {
			profile, err = build(builder, func() error { return nil }, source, nil)
			return err
		})
		lists += timed(func(builder *index.Builder) error {
			headwords := headwordCounts{}
			for i := range entries {
				headwords.add(&entries[i])
			}
			headwords.store(builder, profile)
			return nil
		})
	}
	b.ReportMetric(float64(lists)/float64(whole), "lists/index")
}
