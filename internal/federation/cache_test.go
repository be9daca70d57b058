package federation

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

func TestTheCacheKeepsToItsBudget(t *testing.T) {
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	const budget = 8 << 20
	entry := new(dataview.Entry)
	entry.Add(dataview.Lemma, dataview.Value{Text: "dog"})
	entry.Add(dataview.Definition, dataview.Value{Text: strings.Repeat("a canine ", 20)})
	plain := string(new(dataview.Encoder).Append(nil, &dataview.Record{Entry: entry}))
	// What is passed over in a record may still be held by the text around it.
	for _, xml := range []string{plain, strings.Replace(plain, "><", "><!--"+strings.Repeat(" ", 20000)+"--><", 1)} {
		c := newCache(Config{CacheTTL: time.Hour, CacheSize: budget})
		before := heap()
		for i := range 5000 {
			record, _, err := dataview.Decode(strings.Clone(xml))
			if err != nil {
				t.Fatal(err)
			}
			resp := &sru.Response{Records: []dataview.Record{record}, Size: len(xml)}
			c.keep(fmt.Sprint(i), resp, sizeOf(resp), time.Hour)
		}
		if used := heap() - before; used > budget || used < budget/4 || c.get("0") != nil || c.get("4999") == nil {
			t.Errorf("records of %d bytes take %d", len(xml), used)
		}
	}
}
