package export_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func readsBack(t *testing.T, records []dataview.Record) {
	t.Helper()
	again := formattest.Read(t, save(t, "tei", of(result(t, "German-English", records...))))
	if info := again.Info(); len(again.All) != len(records) || len(info.Unmapped) > 0 {
		t.Fatalf("%d of %d entries come back, without %v", len(again.All), len(records), info.Unmapped)
	}
	for i, item := range again.All {
		if item.Ref != records[i].Ref || !reflect.DeepEqual(records[i].Entry, &item.Entry) {
			t.Fatalf("entry %d at %q differs, -before +after:\n%s", i+1, item.Ref, cmp.Diff(records[i].Entry, &item.Entry))
		}
	}
}

func TestTEIGivesBackRealEntries(t *testing.T) {
	for _, name := range []string{
		"tei/swh-eng.tei", "tei/deu-ita.tei", "tei/lex0-examples.xml", "tei/tei-guidelines-samples.xml", "tei/perseus-lsj-zeta.xml",
		"wn-lmf/abui-wordnet.xml", "omw-tab/wn-data-dan.tab", "ontolex/gwa-example.ttl", "ontolex/petit-larousse-1906.rdf",
		"skos/yso-archaeology.ttl", "lift/Sena.lift", "toolbox/palula.sfm", "cldf/palula", "tbx/astronomy-dca.tbx", "dmlex/0.json",
		"wiktextract/de-en.jsonl", "wiktextract/de-de.jsonl", "stardict/100-ja-en.ifo", "wordlist/igvll.csv",
	} {
		t.Run(name, func(t *testing.T) {
			fileReadsBack(t, testenv.Data(t, "lexical/"+name))
		})
	}
}

// samples need no outside data.
var samples = []string{"../demo/samples/english.tei", "../demo/samples/german.tei", "../demo/samples/english-german-french.csv"}

func TestTEIGivesBackSampleEntries(t *testing.T) {
	for _, path := range samples {
		fileReadsBack(t, path)
	}
}

func fileReadsBack(t *testing.T, path string) {
	var records []dataview.Record
	for _, item := range formattest.Read(t, path).All {
		records = append(records, dataview.Record{Ref: item.Ref, Entry: &item.Entry})
	}
	readsBack(t, records)
}

func TestTEIGivesBackTangledSenses(t *testing.T) {
	circle, chain := entry("circle", ""), entry("chain", "outside any sense")
	circle.Entry.Lang = ""
	circle.Entry.Add(dataview.Definition, dataview.Value{Text: "a", ID: "1 &", IDRefs: []string{"2"}, Preferred: true},
		dataview.Value{Text: "b", ID: "2", IDRefs: []string{"1 &"}, Lang: "fra"})
	circle.Entry.Add(dataview.Synonym, dataview.Value{Text: "ring", IDRefs: []string{"2", "1 &"}})
	chain.Entry.Add(dataview.Definition, dataview.Value{Text: "top", ID: "0"})
	for i := range 2000 {
		chain.Entry.Add(dataview.Definition, dataview.Value{Text: "sub", ID: fmt.Sprint(i + 1), IDRefs: []string{fmt.Sprint(i)}})
	}
	readsBack(t, []dataview.Record{circle, chain})
}

func TestTEINestsSensesForOtherTools(t *testing.T) {
	dog := entry("Hund", "")
	dog.Entry.Add(dataview.Definition, dataview.Value{Text: "animal", ID: "a"}, dataview.Value{Text: "male", ID: "b", IDRefs: []string{"a"}})
	dog.Entry.Add(dataview.Translation, dataview.Value{Text: "dog", Lang: "eng", IDRefs: []string{"b"}})
	const read = `import sys, xml.etree.ElementTree as T
e = T.parse(sys.argv[1]).find(".//{*}entry")
for path in "form[@type='lemma']/{*}orth", "sense/{*}def", "sense/{*}sense/{*}def", "sense/{*}sense/{*}cit[@type='translationEquivalent']//{*}orth":
    print(e.findtext("{*}" + path))`
	same(t, string(python(t, "xml", "-c", read, save(t, "tei", of(result(t, "q", dog))))), "Hund\nanimal\nmale\ndog\n")
}

func TestTEIIsServedAgain(t *testing.T) {
	collect := func(t *testing.T, path, query string) (*federation.Result, map[string]int) {
		url := adaptertest.Serve(t, adaptertest.Handler(t, adapter.ResourceConfig{Path: path}))
		f, err := federation.Start(federation.Config{Endpoints: []string{url}, Log: adaptertest.Quiet})
		if err != nil {
			t.Fatal(err)
		}
		defer f.Close()
		r, err := f.Collect(t.Context(), federation.Query{Text: query}, federation.MaxCollected)
		if err != nil || len(r.Hits) < 20 {
			t.Fatalf("%v, with %+v", err, r)
		}
		entries := map[string]int{}
		for _, hit := range r.Hits {
			entries[fmt.Sprint(*hit.Entry)]++
		}
		return r, entries
	}
	roundTrip := func(t *testing.T, path, query string) {
		r, before := collect(t, path, query)
		_, after := collect(t, save(t, "tei", of(r)), query)
		same(t, after, before)
	}
	for _, path := range samples {
		t.Run(filepath.Base(path), func(t *testing.T) { roundTrip(t, path, `lemma = "*e*"`) })
	}
	for _, name := range []string{"lift/Sena.lift", "toolbox/palula.sfm", "tei/swh-eng.tei"} {
		t.Run(name, func(t *testing.T) { roundTrip(t, testenv.Data(t, "lexical/"+name), `lemma = "b*"`) })
	}
}
