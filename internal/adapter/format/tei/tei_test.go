package tei_test

import (
	"reflect"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func document(header, body string) string {
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>` + header + `</teiHeader><text><body>` + body + `</body></text></TEI>`
}

func TestEntries(t *testing.T) {
	for name, c := range map[string]struct {
		body string
		want []string
	}{
		"senses, examples and relations": {
			`<entry xml:id="e" xml:lang="de"><form><orth>Ufer</orth><pron>/ˈuːfɐ/</pron></form>
			<form type="inflected"><orth>Ufers</orth><gramGrp><case>gen</case></gramGrp></form>
			<gramGrp><gen>n</gen></gramGrp><etym><lang>mhd.</lang><mentioned>uover</mentioned></etym>
			<sense><def>Rand</def><xr type="syn">s. <ref>Gestade</ref></xr>
				<sense><cit type="trans" xml:lang="en"><quote>bank, shore</quote></cit>
				<cit type="example"><quote>am <oRef/></quote><bibl><author>A</author><title>B</title></bibl>
					<cit type="translation" xml:lang="en"><quote>ashore</quote></cit></cit></sense></sense></entry>`,
			[]string{"deu entryId[e] lemma[Ufer|Ufers/inflected] phonetic[ˈuːfɐ] translation[bank@eng#s1.1>s1|shore@eng>s1.1] " +
				"definition[Rand#s1] etymology[mhd. uover] gender[Neut] pos[NOUN] synonym[Gestade>s1] " +
				"citation[am Ufer/example#x1>s1.1<A B|ashore/translation@eng>x1]"},
		},
		"homographs keep their grammar": {
			`<entry><form><orth>saw</orth></form>
			<hom><gramGrp><pos>n</pos></gramGrp><sense><def>tool</def></sense><sense><def>saying</def></sense></hom>
			<hom><gramGrp><pos>v</pos></gramGrp><def>cut</def></hom></entry>`,
			[]string{"- lemma[saw] definition[tool#s1|saying#s2|cut#s3] pos[NOUN>s1+s2|VERB>s3]"},
		},
		"entries inherit the form of a superEntry": {
			`<superEntry><form><orth>tap</orth></form><entry><def>valve</def></entry><entry><def>knock</def></entry></superEntry>`,
			[]string{"- lemma[tap] definition[valve#s1]", "- lemma[tap] definition[knock#s1]"},
		},
		"a related entry is one of its own": {
			`<entry xml:lang="en"><form><orth>tea</orth></form><sense><def>drink</def><re><form><orth>~ bag</orth></form><def>sachet</def></re></sense></entry>`,
			[]string{"eng lemma[tea] definition[drink#s1] related[tea bag>s1]", "eng lemma[tea bag] definition[sachet#s1] related[tea>s1]"},
		},
		"the lemma wins over forms before it": {
			`<entry><form type="determiner"><orth>la</orth></form><form type="variant"><orth>clef</orth></form><form type="lemma">clé,</form></entry>`,
			[]string{"- lemma[clé|clef/variant]"},
		},
		"P4 translations and examples": {
			`<entry><form><orth>eau</orth></form><trans><tr>water</tr></trans><eg><q>eau douce</q><trans><tr>fresh water</tr></trans></eg></entry>`,
			[]string{"- lemma[eau] translation[water#s1] citation[eau douce/example#x1>s1|fresh water/translation>x1]"},
		},
		"running text, levels and Beta Code": {
			`<entryFree key="o(do/s2"><orth lang="greek">o(d-o/s</orth>, <gen lang="greek">h(</gen>,
			<sense level="1">a <tr>way</tr></sense><sense level="2">to <foreign lang="greek">*)aqh=nai (po/lis)</foreign></sense></entryFree>`,
			[]string{"grc lemma[ὁδός] translation[way>s1] transcription[o(do/s/betacode] definition[a way#s1|to Ἀθῆναι (πόλις)#s1.1>s1] gender[Fem] pos[NOUN]"},
		},
		"a transliteration is not Beta Code": {
			`<entry xml:lang="grc"><form><orth>logos</orth></form><def>word (spoken)</def></entry>`,
			[]string{"grc lemma[logos] definition[word (spoken)#s1]"},
		},
		"corrections and broken lines": {
			`<entry><form><orth><choice><sic>hcuse</sic><corr>house</corr></choice></orth></form><def>dwel<lb break="no"/>ling<lb/>place</def></entry>`,
			[]string{"- lemma[house] definition[dwelling place#s1]"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			formattest.Read(t, formattest.Write(t, "d.xml", document("", c.body))).Has(t, c.want...)
		})
	}
}

func TestHeaderAndNativeRecord(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "d.xml", document(
		`<fileDesc><titleStmt><title>Dutch-French Words</title></titleStmt><publicationStmt><publisher>Us</publisher>
		<idno type="DOI">10.1/x</idno><idno>https://example.org/d</idno><availability><licence>CC0</licence></availability></publicationStmt></fileDesc>`,
		`<entry><form><orth>kat</orth></form><usg>zool.</usg><cit type="trans"><quote>chat</quote></cit></entry>`)))
	r.Has(t, "nld lemma[kat] translation[chat@fra#s1]")
	want := format.Info{
		Name: "d", Title: "Dutch-French Words", Institution: "Us", Licence: "CC0", Homepage: "https://example.org/d", PID: "doi:10.1/x",
		NativeType: "application/tei+xml", Langs: []string{"nld", "fra"}, Unmapped: map[string]int{"usg": 1},
	}
	if !reflect.DeepEqual(r.Info(), want) {
		t.Errorf("got %+v", r.Info())
	}
	const native = `<entry xmlns="http://www.tei-c.org/ns/1.0"><form><orth>kat</orth></form><usg>zool.</usg><cit type="trans"><quote>chat</quote></cit></entry>`
	if r.All[0].Native != native {
		t.Errorf("got %s", r.All[0].Native)
	}
}

func TestLanguageOfDefinitions(t *testing.T) {
	formattest.Read(t, formattest.Write(t, "nld-fra.tei", document("",
		`<entry><orth>kat</orth><def>chat</def></entry><entry><orth>hond</orth><cit type="trans"><quote>chien</quote></cit><def>huisdier</def></entry>`,
	))).Has(t, "nld lemma[kat] definition[chat@fra#s1]", "nld lemma[hond] translation[chien@fra>s1] definition[huisdier#s1]")
}

func TestEntryWithoutHeadwordIsReported(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "d.xml", document("", "<entry><orth>a</orth></entry>\n<entry><def>b</def></entry>")))
	r.Warns(t, "d.xml:2: an entry without a headword")
}

func TestSamplesOfTheDemo(t *testing.T) {
	for _, name := range []string{"english.tei", "german.tei"} {
		r := formattest.Read(t, "../../../demo/samples/"+name)
		for _, item := range r.All {
			if e := item.Entry; e.Lang == "" || e.Fields["definition"] == nil || e.Fields["pos"][0].VocabValueRef == "" {
				t.Errorf("%s: incomplete: %s", name, formattest.Outline(&e))
			}
		}
		if r.Info().Warnings != nil {
			t.Error(r.Info().Warnings)
		}
	}
}
