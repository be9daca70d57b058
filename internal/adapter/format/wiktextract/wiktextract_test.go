package wiktextract_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/wiktextract"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

var format = formattest.Opener(wiktextract.Open)

func line(object string) string { return strings.Join(strings.Fields(object), " ") + "\n" }

var english = `{"title": "Tuer", "redirect": "Tür"}` + "\n" + line(`{
	"senses": [
		{"glosses": ["an opening", "a door"], "tags": ["feminine"], "synonyms": [{"word": "Pforte"}],
			"examples": [{"text": "Tür zu!", "english": "Shut the door!", "ref": "a sign"}]},
		{"glosses": ["an opening", "a chance"], "topics": ["life"]}],
	"forms": [
		{"form": "de-ndecl", "tags": ["inflection-template"]}, {"form": "Türen", "tags": ["plural"]},
		{"form": "den Türen", "tags": ["dative"]}, {"form": "Türe", "tags": ["alternative"]}, {"form": "zur Tür hin"}],
	"sounds": [{"ipa": "/tyːɐ̯/"}, {"mp3_url": "https://example.org/a.mp3"}],
	"derived": [{"word": "Türöffner", "sense": "A chance."}, {"word": "Haustür", "sense": "a"}],
	"word": "Tür", "pos": "noun", "lang": "German", "lang_code": "de"}`)

func TestEnglishEdition(t *testing.T) {
	r := format.CheckVariants(t, "words.jsonl", english, `
		de lemma[Tür|Türen/inflected|Türe/variant] phonetic[/tyːɐ̯/]
			definition[an opening@en#s1|a door@en#s1.1>s1|a chance@en#s1.2>s1] gender[feminine>s1.1] pos[noun]
			synonym[Pforte>s1.1] related[Haustür/derived|Türöffner/derived>s1.2]
			citation[Tür zu!/example#x1>s1.1<a sign|Shut the door!/translation@en>x1]`)
	item := r.Items[0]
	if item.Ref != "https://en.wiktionary.org/wiki/T%C3%BCr" || item.Entry.Fields[dataview.Phonetic][0].Ref == "" ||
		r.Info.Unmapped["redirect"] != 1 || r.Info.Unmapped["senses.topics"] != 1 {
		t.Errorf("got %+v, and skipped %v", item, r.Info.Unmapped)
	}
}

var french = line(`{"word": "Oslo", "lang_code": "sv", "lang": "Suédois", "pos": "name", "forms": "none",
	"senses": [{"glosses": ["Ville."]}, {"glosses": ["Comté."]}, {"glosses": ["Fjord."]}],
	"translations": [{"word": "Осло", "lang_code": "ru", "sense_index": 1}, {"word": "Osló", "lang_code": "unknown", "sense_index": "2–3"}]}`)

func TestOtherEdition(t *testing.T) {
	format.CheckVariants(t, "words.jsonl", "# a comment\n"+french, `
		sv lemma[Oslo] translation[Осло@ru>s1|Osló@und>s2|Osló@und>s3]
			definition[Ville.@fr#s1|Comté.@fr#s2|Fjord.@fr#s3] pos[proper noun]`)
}

func TestLongLineWithManyForms(t *testing.T) {
	text := []byte(`{"forms": [`)
	for i := range 10_000 {
		text = fmt.Appendf(text, `{"form": "ev%d"}, `, i)
	}
	r := format.Read(t, formattest.Write(t, "words.jsonl", string(text)+`{}], "senses": [], "word": "ev", "lang_code": "tr"}`))
	if lemmas, left := len(r.Items[0].Entry.Fields[dataview.Lemma]), r.Info.Unmapped["forms over the limit"]; lemmas != 251 || left != 9750 {
		t.Errorf("got %d lemmas, and skipped %d", lemmas, left)
	}
}

func TestInvalidInput(t *testing.T) {
	for text, want := range map[string]string{
		english + french[:100]:                       "words.jsonl:3: the line is not a Wiktextract entry (the object is truncated)",
		french[:len(french)-20]:                      "words.jsonl:1: the line is not",
		english + strings.TrimSpace(french) + french: "there is text after the object",
		english + strings.Repeat(" ", 17<<20):        "words.jsonl:3: an entry is larger",
		english + `{"a":` + strings.Repeat("[", 1e6): "exceeded max depth",
		`{"word": "a", "meaning": "another format"}`: "not recognised",
	} {
		format.Rejects(t, formattest.Write(t, "words.jsonl", text), want)
	}
}

func TestPublished(t *testing.T) {
	format.CheckCounts(t, map[string]int{"wiktextract/de-en.jsonl": 8, "wiktextract/en-en.jsonl": 10, "wiktextract/de-de.jsonl": 50})
}

func FuzzRead(f *testing.F) {
	f.Add(english)
	f.Add(french)
	f.Fuzz(func(t *testing.T, text string) { format.CheckConsistent(t, formattest.Write(t, "words.jsonl", text)) })
}
