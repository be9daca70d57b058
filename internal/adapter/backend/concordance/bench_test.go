package concordance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/sru"
)

const needles = 100

// synthetic returns a corpus whose vocabulary follows Zipf's law, and so grows with its size.
// Spread evenly over it, the lemma needle follows an adjective a fixed number of times.
func synthetic(b *testing.B, tokens int) *Corpus {
	const length = 20
	zipf := rand.NewZipf(rand.New(rand.NewPCG(1, 2)), 1.2, 2, 1<<20)
	var text strings.Builder
	text.WriteString("<!-- #vrt positional-attributes: word lemma pos -->\n")
	for s := range tokens / length {
		text.WriteString("<s>\n")
		n := length
		if s%(tokens/length/needles) == 0 {
			text.WriteString("w0\tw0\tADJ\nneedles\tneedle\tNOUN\n")
			n -= 2
		}
		for range n {
			word := zipf.Uint64()
			fmt.Fprintf(&text, "w%x\tw%x\t%s\n", word, word/2, []string{"ADJ", "NOUN", "VERB", "DET"}[word%4])
		}
		text.WriteString("</s>\n")
	}
	return active(b, save(b, text.String()))
}

// BenchmarkScaling reports how much more a query costs on 10 million tokens than on 1 million.
// All but the common ones have the same number of hits in both.
func BenchmarkScaling(b *testing.B) {
	corpora := []*Corpus{synthetic(b, 1_000_000), synthetic(b, 10_000_000)}
	for _, c := range []struct {
		name  string
		kind  sru.QueryType
		query string
	}{
		{"lemma", sru.FCSQL, `[lemma = "needle"]`},
		{"pair", sru.FCSQL, `[pos = "ADJ"] [lemma = "needle"]`},
		{"sequence", sru.FCSQL, `[pos = "ADJ"] []{0,2} "NEEDLES?"/c within s`},
		{"word", sru.CQL, `needles`},
		{"phrase", sru.CQL, `"w0 needles"`},
		{"common pair", sru.FCSQL, `[pos = "ADJ"] [pos = "NOUN"]`},
		{"common repeat", sru.FCSQL, `[pos = "ADJ"]+ [pos = "NOUN"]`},
	} {
		b.Run(c.name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i, corpus := range corpora {
					start := time.Now()
					page, err := runQuery(b.Context(), corpus, c.kind, c.query, 0, 10)
					spent[i] += time.Since(start)
					if err != nil || page.Total != needles && !strings.HasPrefix(c.name, "common") {
						b.Fatal(page.Total, err)
					}
				}
			}
			b.ReportMetric(float64(spent[1].Microseconds())/float64(b.N), "µs/10M")
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "10M/1M")
		})
	}
}
