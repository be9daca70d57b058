package harmonise

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

type fields = map[record.Field][]record.Value

func TestRecordKeepsOriginals(t *testing.T) {
	r := record.Record{Fields: fields{
		record.Title:    {{Original: "German"}},
		record.Language: {{Original: "Dutch and French", Lang: "en"}, {Original: "other", Value: "stale"}},
		record.Licence:  {{Original: "CLARIN_ACA"}},
	}}
	Record(&r)
	if diff := cmp.Diff(fields{
		record.Title:        {{Original: "German"}},
		record.Language:     {{Original: "Dutch and French", Value: "nld", Lang: "en"}, {Original: "Dutch and French", Value: "fra", Lang: "en"}, {Original: "other"}},
		record.Licence:      {{Original: "CLARIN_ACA", Value: "CLARIN ACA"}},
		record.Availability: {{Original: "CLARIN_ACA", Value: academic}},
	}, r.Fields); diff != "" {
		t.Error(diff)
	}
}

func TestStatedAvailabilityOutweighsTheLicence(t *testing.T) {
	r := record.Record{Fields: fields{record.Licence: {{Original: "GPL"}}, record.Availability: {{Original: "on request"}}}}
	Record(&r)
	if !slices.Equal(r.Values(record.Availability), []string{restricted}) {
		t.Errorf("got %v", r.Fields[record.Availability])
	}
}

func TestRecordIsIdempotentOnAnyLabels(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom(strings.Split("German|en|sgn|CC|BY|3.0|GPL|corpus|of|http://|lexvo.org|(|)|]|,|;|-|/| |.|\xff", "|")))
	rapid.Check(t, func(t *rapid.T) {
		var r record.Record
		for _, f := range record.Fields {
			r.Add(f, record.Value{Original: strings.Join(rapid.SliceOfN(piece, 0, 8).Draw(t, string(f)), rapid.SampledFrom([]string{"", " "}).Draw(t, "gap"))})
		}
		Record(&r)
		once := maps.Clone(r.Fields)
		Record(&r)
		if !cmp.Equal(once, r.Fields) {
			t.Error(cmp.Diff(once, r.Fields))
		}
	})
}

func TestLabelsAndURIs(t *testing.T) {
	for _, c := range []struct {
		field              record.Field
		value, en, de, uri string
	}{
		{record.Language, "deu", "German", "Deutsch", "http://lexvo.org/id/iso639-3/deu"},
		{record.Language, "nor", "Norwegian", "Norwegisch", "http://lexvo.org/id/iso639-3/nor"},
		{record.Language, "gem", "Germanic languages", "Germanische Sprachen", "http://lexvo.org/id/iso639-5/gem"},
		{record.Licence, "CC-BY-NC-4.0", "CC BY-NC 4.0", "CC BY-NC 4.0", "http://spdx.org/licenses/CC-BY-NC-4.0"},
		{record.Licence, "GPL", "GPL", "GPL", ""},
		{record.Country, "AT", "Austria", "Österreich", "http://lexvo.org/id/iso3166/AT"},
		{record.Type, "wordList", "Word list", "Wortliste", ""},
		{record.Availability, open, "Open", "Offen", ""},
		{record.Subject, "deu", "deu", "deu", ""},
	} {
		en, de := Label(c.field, c.value, "en"), Label(c.field, c.value, "de")
		uri := URI(c.field, c.value)
		if en != c.en || de != c.de || uri != c.uri {
			t.Errorf("%s gives %q, %q, %q", c.value, en, de, uri)
		}
	}
}

func TestEveryValueIsFoundByItsOwnNames(t *testing.T) {
	for f, v := range map[record.Field]*vocabulary{record.Type: types, record.Usage: uses} {
		for id := range v.load().concepts {
			for _, label := range []string{id, Label(f, id, "en"), Label(f, id, "de")} {
				if got := Values(f, label); !slices.Contains(got, id) {
					t.Errorf("%q gives %v, not %s", label, got, id)
				}
			}
		}
	}
	for id := range spdx().names {
		if got := Values(record.Licence, id); !gnu.MatchString(id) && !slices.Equal(got, []string{id}) {
			t.Errorf("%s gives %v", id, got)
		}
	}
	for _, l := range languagesByCode() {
		if got := Values(record.Language, URI(record.Language, l.code)); !slices.Equal(got, []string{l.code}) {
			t.Errorf("the URI of %s gives %v", l.code, got)
		}
	}
}

func TestLabelCacheStaysBounded(t *testing.T) {
	var m labelCache
	var wg sync.WaitGroup
	for worker := range 4 {
		wg.Go(func() {
			for n := range 2000 {
				m.values(record.Title, fmt.Sprint(worker, n, strings.Repeat("x", 2*maxLabelLength)))
			}
		})
	}
	wg.Wait()
	if len(m.known) == 0 || len(m.known)*maxLabelLength > maxCacheBytes {
		t.Errorf("the memo has %d labels", len(m.known))
	}
}

func BenchmarkLabel(b *testing.B) {
	const label = "Creative Commons Attribution-NonCommercial 3.0 Unported License"
	for name, values := range map[string]func(record.Field, string) []string{"new": compute, "repeated": cachedLabels.values} {
		b.Run(name, func(b *testing.B) {
			values(record.Licence, label)
			for b.Loop() {
				values(record.Licence, label)
			}
		})
	}
}
