package dataview_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func view(mime, content string) string {
	return `<DataView type="` + mime + `">` + content + `</DataView>`
}

func marked(text dataview.Text) string {
	var out strings.Builder
	for _, span := range text {
		if span.Hit {
			span.Text = "[" + span.Text + "]"
		}
		out.WriteString(span.Text)
	}
	return out.String()
}

func TestDecode(t *testing.T) {
	hits := view(dataview.HitsType, "<Result>\n un<Hit>do</Hit>ne <Hit>it</Hit>\n</Result>")
	for name, c := range map[string]struct{ views, text, json, violation string }{
		"on the resource": {hits, "un[do]ne [it]", `"ref":"resource"`, ""},
		"on fragments": {`<ResourceFragment ref="fragment">` + hits + `</ResourceFragment><ResourceFragment>` + view("hits", "<Result><Hit>too</Hit></Result>") + `</ResourceFragment>`,
			"un[do]ne [it] … [too]", `"ref":"fragment"`, ""},
		"LexHITS of the draft": {view("application/x-textplus-fcs-hits+xml", `<Result xmlns="http://textplus.org/fcs/dataview/hits"><Hit kind="lex-lemma">Apple</Hit>: <Hit kind="lex-def">a fruit</Hit></Result>`),
			"[Apple]: a fruit", `"fields":{"definition":[{"value":"a fruit"}],"lemma":[{"value":"Apple"}]}`, ""},
		"Lex 0.2 without Hits": {view(dataview.LexType, `<Entry xmlns="http://textplus.org/fcs/dataview/lex"><Field type="lemma"><Value xml:lang="de">Hund</Value></Field></Entry>`),
			"[Hund]", `"entry":{"lang":"deu"`, ""},
		"unknown field": {view(dataview.LexType, `<Entry><Field type="mood"><Value>x</Value></Field><Field type="lemma"><Value>a</Value></Field></Entry>`),
			"[a]", `"fields":{"lemma":[{"value":"a"}]}`, `"mood" is unknown`},
		"dangling idRefs": {view(dataview.LexType, `<Entry><Field type="lemma"><Value xml:id="l" idRefs="gone l">a</Value></Field></Entry>`),
			"[a]", `"idRefs":["l"]`, "idRefs"},
		"Lex without lemma": {hits + view(dataview.LexType, `<Entry><Field type="pos"><Value>VERB</Value></Field></Entry>`),
			"un[do]ne [it]", `"lemma":[{"value":"do"}],"pos"`, "no lemma"},
		"key-value": {view("application/x-anything+xml", `<Result><Entry><Name type="lemma">Lemma</Name><Value>Lauf</Value></Entry><Entry><Name type="pos">STTS</Name><Value>VVIMP</Value><Value>NN</Value></Entry></Result>`),
			"[Lauf]: VVIMP", `"pos":[{"value":"VVIMP","type":"STTS"},{"value":"NN","type":"STTS"}]`, ""},
		"KWIC":          {view("application/x-clarin-fcs-kwic+xml", `<kwic><c type="left">a big</c><kw>dog</kw><c type="right"> barks</c></kwic>`), "a big [dog] barks", "", ""},
		"bare KWIC":     {view("kwic", `<c/><kw>dog</kw> <c>barks</c>`), "[dog] barks", "", ""},
		"KWIC and Hits": {hits + view("kwic", `<c>un</c><kw>do</kw><c>ne it</c>`), "un[do]ne [it]", "", ""},
		"timestamps": {view(dataview.AdvancedType, `<Advanced unit="timestamp"><Segments><Segment id="a" start="0:00:01.250" end="0:01:00.000"/></Segments><Layers><Layer id="l"><Span ref="a" highlight="h">ja</Span><Span ref="b">lost</Span></Layer></Layers></Advanced>`),
			"[ja]", `"timed":true,"tokens":[{"value":"ja","start":1250,"end":60000,"hit":true}]`, "no segment"},
		"image":      {hits + `<DataView type="image/png" ref="https://example.org/a.png"/>`, "un[do]ne [it]", `"views":[{"type":"image/png","ref":"https://example.org/a.png"}]`, ""},
		"native TEI": {view("application/tei+xml", `<t:entry xmlns:t="tei"><t:orth>a</t:orth><t:def>b</t:def></t:entry>`), "a b", `entry xmlns=\"tei\"`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			r, violations, err := dataview.Decode(`<Resource pid="p" ref="resource">` + c.views + `</Resource>`)
			encoded, _ := json.Marshal(r)
			if err != nil || marked(r.Text) != c.text || !strings.Contains(string(encoded), c.json) {
				t.Errorf("got %q, %s, %v", marked(r.Text), encoded, err)
			}
			if (c.violation == "") != (violations == nil) || !strings.Contains(strings.Join(violations, ""), c.violation) {
				t.Errorf("violations %q, want %q", violations, c.violation)
			}
		})
	}
	if _, _, err := dataview.Decode("<Resource/>"); err == nil {
		t.Errorf("an empty record gave %v", err)
	}
}

func TestSpecificationExamples(t *testing.T) {
	for name, want := range map[string]string{
		"generic-hits-dv-single-hit-marker.xml": "[fox]",
		"adv-dv-serialization.xml":              "de enige echte hoop",
		"kml-inline.xml":                        "IDS Mannheim",
	} {
		xml, err := os.ReadFile(testenv.Data(t, "fcs/examples/"+name))
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(string(xml), "DataView") {
			xml = []byte(view("", string(xml)))
		}
		if r, _, err := dataview.Decode("<Resource>" + string(xml) + "</Resource>"); err != nil || !strings.Contains(marked(r.Text), want) {
			t.Errorf("%s: %q, %v", name, marked(r.Text), err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	entry := &dataview.Entry{Lang: "deu", LangURI: "https://example.org/deu", Fields: map[dataview.Field][]dataview.Value{
		dataview.Lemma:      {{Text: "Hund", Preferred: true}, {Text: "Hunde", Type: dataview.Inflected}},
		dataview.POS:        {{Text: "Subst."}},
		dataview.Phonetic:   {{Text: "hʊnt", Ref: "https://example.org/hund.ogg"}},
		dataview.Definition: {{Text: "Tier <&amp;>", ID: "s1"}, {Text: "Rüde", ID: "s1.1", IDRefs: []string{"s1"}}},
		dataview.Citation:   {{Text: "x", IDRefs: []string{"s1.1", "s1"}, Source: "G", SourceRef: "urn:g", Date: "1854", Lang: "gmh"}},
	}}
	want := dataview.Record{PID: "hdl:1/2", Ref: "https://example.org/?a=1&b=2", Text: entry.Summary(), Entry: entry,
		Layers: []dataview.Layer{
			{ID: "urn:word", Tokens: []dataview.Token{{Value: "zu", Start: 1, End: 3, Hit: true}, {Value: "dem", Start: 1, End: 3}}},
			{ID: "urn:pos", Tokens: []dataview.Token{{Value: "ADP", Start: 1, End: 3, Alt: "APPR"}}},
		},
		Views: []dataview.View{{Type: "application/tei+xml", Text: "a", XML: `<orth xmlns="urn:tei" xml:id="o">a</orth>`}},
	}
	got, violations, err := dataview.Decode(string(new(dataview.Encoder).Append(nil, &want)))
	if diff := cmp.Diff(want, got); diff != "" || violations != nil || err != nil {
		t.Error(diff, violations, err)
	}

	got, _, _ = dataview.Decode("<Resource>" + view(dataview.KeyValueType, entry.KeyValue().XML) + "</Resource>")
	if lemmas := got.Entry.Fields[dataview.Lemma]; len(got.Entry.Fields) != len(entry.Fields) || lemmas[1].Type != dataview.Inflected {
		t.Errorf("the key-value view gave %+v", got.Entry)
	}
}

var awkward = rapid.SampledFrom([]string{"", "", "a", "1", "s 1", "de", "x_y z", "é", "<&\"", "\x01", "%", "a:b", "http://[", "#a#b", "r1.a", "Deutsch"})

var anyRecord = rapid.Custom(func(t *rapid.T) dataview.Record {
	word := func() string { return awkward.Draw(t, "word") }
	r := dataview.Record{PID: word(), Ref: word(), Entry: &dataview.Entry{Lang: word(), LangURI: word()}}
	for _, f := range rapid.SliceOfN(rapid.SampledFrom([]dataview.Field{dataview.Lemma, dataview.POS, dataview.Citation, dataview.Ref}), 0, 8).Draw(t, "fields") {
		r.Entry.Add(f, dataview.Value{Text: word(), ID: word(), IDRefs: []string{word(), word()}, Lang: word(), LangURI: word(),
			Ref: word(), VocabRef: word(), Source: word(), SourceRef: word()})
	}
	r.Layers = []dataview.Layer{{ID: word(), Timed: word() == "", Tokens: []dataview.Token{{Value: word(), Start: -1, Ref: word()}, {}}}, {ID: "empty"}}
	r.Views = []dataview.View{{Type: word(), Ref: word(), Text: word()}, {Type: "text/xml", XML: `<a xml:id="same"/>`}}
	return r
})

func TestWhateverARecordHoldsIsWrittenValid(t *testing.T) {
	var encoder dataview.Encoder
	response := []byte("<records>")
	for seed := range 60 {
		r := anyRecord.Example(seed)
		start := len(response)
		response = encoder.Append(response, &r)
		if _, violations, _ := dataview.Decode(string(response[start:])); strings.Contains(strings.Join(violations, ""), "idRefs") {
			t.Errorf("%q in %s", violations, response[start:])
		}
	}
	testenv.ValidateFCS(t, append(response, "</records>"...))
}

func FuzzDecode(f *testing.F) {
	for seed := range 5 {
		r := anyRecord.Example(seed)
		f.Add(string(new(dataview.Encoder).Append(nil, &r)))
	}
	f.Fuzz(func(t *testing.T, xml string) {
		if r, _, _ := dataview.Decode(xml); r.Entry != nil && r.Entry.Headword().Text == "" {
			t.Errorf("an entry without a headword: %+v", r.Entry)
		}
	})
}
