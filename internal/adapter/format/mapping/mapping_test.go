package mapping_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

const teiFile = `<TEI><entry><orth>ash</orth><pos>n</pos><sense><def>wrong</def><note>a tree</note><eg><q>an old ash</q></eg></sense></entry></TEI>`

func TestMappings(t *testing.T) {
	for name, c := range map[string]struct{ content, mapping, want string }{
		"XML with namespaces, a condition, senses and links": {
			`<d:w xmlns:d="urn:d" xml:lang="nl"><d:a k="1" c="S"><h>kat <sup>2</sup></h><m>dier<m>poes</m></m><z to="2"/></d:a><d:a k="2"><h>hond</h></d:a><d:a/></d:w>`,
			`{entries: "d:a[h]", ids: "@k", fields: {lemma: {path: h, omit: sup}, pos: {path: "@c", map: {S: noun}}, antonym: {path: z/@to, link: true}},
			  senses: {path: m, subsenses: m, fields: {definition: text()}}}`,
			"nld lemma[kat] definition[dier#s1|poes#s1.1>s1] pos[NOUN] antonym[hond]\nnld lemma[hond]",
		},
		"XPath functions": {`<a x="b" y="c"/>`, `{entries: a, fields: {lemma: "concat(@x, ':', @y)"}}`, "- lemma[b:c]"},
		"JSON Lines": {
			`{"w":"a","f":[{"t":"pl","s":"as"},{"t":"x","s":"no"}],"tr":{"l":"de","s":["b","c"]},"n":1.50}` + "\n\n" + `{"w":"d","f":null}`,
			`{fields: {lemma: [w, {path: "f[t=pl].s", type: inflected}], translation: {path: tr, text: s, langFrom: l}, frequency: n}}`,
			"- lemma[a|as/inflected] translation[b@deu#s1|c@deu>s1] frequency[1.50]\n- lemma[d]",
		},
		"JSON with entries below the top": {
			`{"data":{"words":[{"w":"a","s":[{"g":["x","y"]},{"g":["z"]}]}]}}`,
			`{entries: "$.data.words[*]", fields: {lemma: w}, senses: {path: s, fields: {definition: "g[0]"}}}`,
			"- lemma[a] definition[x#s1|z#s2]",
		},
		"XPath that moves backwards": {
			`<r><e><a>1</a> <a>2</a><a>3</a><w>x</w><a>4</a></e></r>`,
			`{entries: e, fields: {lemma: "w/preceding-sibling::a[1]", frequency: "count(w/preceding-sibling::a)", definition: "a[position() = last()]"}}`,
			"- lemma[3] definition[4#s1] frequency[3]",
		},
		"JSON keyed by headword": {`{"a":"x"}`, `{entries: "*", fields: {lemma: "@key", definition: .}}`, "- lemma[a] definition[x#s1]"},
		"JSON of arrays":         {`[["a","x"]]`, `{fields: {lemma: "[0]", definition: "[1]"}}`, "- lemma[a] definition[x#s1]"},
		"columns by name, beside those that are understood": {
			"Title\nKopf;pos;meaning;Ziel\na;n;no;x/y\n", `{fields: {lemma: kopf, definition: [], translation: {path: Ziel, split: /, lang: fr}}}`,
			"- lemma[a] translation[x@fra#s1|y@fra>s1] pos[NOUN]",
		},
		"columns by number": {
			" 12\ta,b\n7\t,\n", `{fields: {lemma: 2, frequency: 1, lang: {value: de}}}`, "deu lemma[a,b] frequency[12]\ndeu lemma[,] frequency[7]",
		},
		"no header, but a title, and a first row like markup": {
			"<My list>\n<s>\t3\na\t2\n", `{header: false, fields: {lemma: 1, frequency: 2}}`, "- lemma[<s>] frequency[3]\n- lemma[a] frequency[2]",
		},
		"one field of TEI": {
			teiFile, `{senses: {fields: {definition: note}}}`, "- lemma[ash] definition[a tree#s1] pos[NOUN] citation[an old ash/example>s1]",
		},
		"one field of a built-in mapping": {
			`<lift><entry><lexical-unit><form lang="sw"><text>a</text></form></lexical-unit><trait value="n"/></entry></lift>`,
			`{fields: {pos: trait/@value}}`, "swa lemma[a] pos[NOUN]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			formattest.Read(t, formattest.Write(t, "f", c.content), formattest.WithMapping(t, c.mapping)).Has(t, strings.Split(c.want, "\n")...)
		})
	}
}

func TestErrorsNameTheKey(t *testing.T) {
	const xml, json, csv = "<r><e>a</e></r>", `{"w":"a"}`, "head,gloss\na,b\n"
	for _, c := range []struct{ content, mapping, want string }{
		{xml, `{entries: "e[", fields: {lemma: .}}`, "mapping.entries: "},
		{xml, `{entries: x, fields: {lemma: .}}`, "mapping.entries selects nothing"},
		{xml, `{entries: e}`, "mapping.fields.lemma is missing"},
		{xml, `{entries: e, fields: {lema: .}}`, `mapping.fields.lema: unknown field; did you mean "lemma"?`},
		{xml, `{entries: e, fields: {lemma: [., {path: ., pattern: "("}]}}`, "mapping.fields.lemma[1].pattern: "},
		{xml, `{entries: e, fields: {lemma: {split: x}}}`, "mapping.fields.lemma: a rule needs either path or value"},
		{xml, `{entries: e, fields: {lemma: {path: ., lang: "1"}}}`, "mapping.fields.lemma.lang: "},
		{xml, `{entries: e, fields: {lemma: {path: ., link: true}}}`, "add mapping.ids"},
		{xml, `{entries: e, fields: {lemma: "contains(., 1)"}}`, "mapping.fields.lemma: "},
		{xml, `{entries: e, fields: {lemma: .}, senses: {path: ., subsenses: .}}`, "mapping.senses.subsenses: "},
		{xml, `{fields: {lemma: .}}`, "a mapping that has the keys entries and fields"},
		{teiFile, `{senses: {path: x}}`, "need mapping.entries"},
		{json, `{fields: {lemma: "w["}}`, "mapping.fields.lemma: "},
		{json + "\n{]", `{fields: {lemma: w}}`, "f:2: the JSON is not well-formed"},
		{json + "\n{\"w\":", `{fields: {lemma: w}}`, "the file is truncated"},
		{json + "\n{\"w\":\"\xe4\"}", `{fields: {lemma: w}}`, "the text is not UTF-8"},
		{strings.Repeat(`{"w":`, 300), `{fields: {lemma: w}}`, "deeper than the limit"},
		{`{"w":"` + strings.Repeat("a", 40<<20), `{fields: {lemma: w}}`, "larger than the limit"},
		{csv, `{fields: {lemma: haed}}`, `mapping.fields.lemma: there is no column "haed"; did you mean "head"?`},
		{csv, `{header: false, fields: {lemma: head}}`, "use the column's number"},
		{csv, `{separator: "::"}`, "mapping.separator: "},
	} {
		formattest.Rejects(t, formattest.Write(t, "f", c.content), c.want, formattest.WithMapping(t, c.mapping))
	}
}

func TestUnknownKeysAreRejected(t *testing.T) {
	for mapping, want := range map[string]string{
		"entrys: e":                       `line 1: mapping has no key "entrys"; did you mean "entries"?`,
		"senses: {field: {}}":             `mapping.senses has no key "field"`,
		"fields:\n  lemma: [{patern: x}]": `line 2: a rule of the mapping has no key "patern"`,
	} {
		if err := yaml.Unmarshal([]byte(mapping), new(format.Mapping)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnusedRulesAndElementsAreReported(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "f", `<r><e><f><h>a</h><x>1</x></f></e><e/></r>`),
		formattest.WithMapping(t, `{entries: "e[f]", fields: {lemma: f/h, pos: typo}}`))
	r.Warns(t, "mapping.fields.pos selects no value")
	r.Warns(t, "do not match e[f] are skipped: 1")
	if got := r.Info().Unmapped; len(got) != 1 || got["x"] != 1 {
		t.Error(got)
	}
}

func TestDocumentedExamples(t *testing.T) {
	for _, c := range []struct {
		name, data string
		entries    int
		want       string
	}{
		{"jmdict", "legacy-xml/JMdict_mini.xml", 230, "jpn entryId[1000040] lemma[〃|おなじ/variant|おなじく/variant] translation[ditto mark@eng#s1] pos[NOUN>s1]"},
		{"xdxf", "xdxf/cyber-lexicon-en-es.xdxf", 100, "eng lemma[@] translation[arroba@spa#s1] pos[NOUN]"},
		{"sentiws", "wordlist/SentiWS_v2.0_Positive.txt", 1644, "deu lemma[Abmachung|Abmachungen/inflected] pos[NOUN] sentiment[0.0040]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text, err := os.ReadFile("../../../../docs/examples/" + c.name + ".yaml")
			if lines := strings.Count(string(text), "\n"); err != nil || lines > 15 {
				t.Fatalf("%d lines, error %v", lines, err)
			}
			var config struct{ Resources []format.Options }
			if err := yaml.Unmarshal(text, &config); err != nil {
				t.Fatal(err)
			}
			got := formattest.Read(t, testenv.Data(t, "lexical/"+c.data), config.Resources[0]).Outlines()
			if len(got) != c.entries || !slices.Contains(got, c.want) {
				t.Errorf("got %d entries, which start with %q", len(got), got[:5])
			}
		})
	}
}
