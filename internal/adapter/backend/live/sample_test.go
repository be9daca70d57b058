package live_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/backend/sparql"
	"github.com/lexfed/lexfed/internal/adapter/backend/sqldb"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

type word struct {
	Word, Tag, Lang string
	Forms           []string
	Senses          []sense
}

type sense struct {
	Meaning            string
	Synonyms, Examples []string
}

// letters are difficult for a collation, a LIKE, a regular expression or a literal.
var letters = []string{
	"a", "A", "e", "s", "S", "t", "h", "i", "I", "f", "ss", "ß", "ẞ", "ſ", "ﬁ", "ﬆ", "æ", "ä", "Ä", "a\u0308", "é", "e\u0301", "ø", "ı", "İ",
	"σ", "ς", "Σ", "ά", "ᾳ", "ж", "Ж", "한", "\u1112\u1161", "犬", "क", "कि", "𝐚", "㎏", "½", "’", "'", "\u00ad", "\u200b", "\u00a0", " ", "\n",
	"%", "_", "!", `\`, `\u`, `"`, "*", "?", ".", "-", "[", "]", "^", "$", "&", "/", "#",
}

var someText = rapid.Map(rapid.SliceOfN(rapid.SampledFrom(letters), 1, 5), func(list []string) string { return strings.Join(list, "") })

// longWords make long regular expressions.
var longWords = []string{
	"Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz", strings.Repeat("sßiſ", 30), "aжλאاकকਕકକகకಕകකกກཀကაሀᎠᐁកあ犬한",
}

// sample lists values in the order that a triple store gives them.
func sample() []word {
	words := []word{
		{"Dog", "proper noun", "en", nil, []sense{{Meaning: "a star in Canis Major"}}},
		{"dog", "n.", "en", []string{"dogs"}, []sense{
			{"a tame animal that barks", []string{"canine", "hound"}, []string{"The dog barked."}},
			{"a mean person", []string{"cad"}, nil},
		}},
		{"dog", "verb", "en", []string{"dogged", "dogs"}, []sense{{Meaning: "to follow as an Animal does"}}},
		{"  hot   dog ", "N", "en", nil, []sense{{Meaning: "a sausage;\nno animals"}}},
		{"Straße", "Substantiv", "de", []string{"Straßen"}, []sense{{"ein Weg für Fahrzeuge", []string{"Gasse"}, nil}}},
		{"STRASSE", "Substantiv", "de-CH", nil, []sense{{Meaning: "ein Weg"}}},
		{"Waſſer", "Subst.", "de", nil, []sense{{Meaning: "was auf der Straße ﬂießt"}}},
		{"Ba\u0308r", "Substantiv", "de", nil, []sense{{Meaning: "ein großes Tier"}}},
		{"Bar", "Substantiv", "de", nil, nil},
		{"Thür", "Substantiv", "de", nil, nil},
		{"λόγος", "noun", "el", nil, []sense{{Meaning: "ΛΈΞΗ, ομιλία"}}},
		{"ﬁtneß", "noun", "en", nil, nil},
		{"dark\u00adness", "noun", "en", nil, nil},
		{"car", "noun", "en", nil, nil},
		{"Carry", "v. t.", "en", nil, nil},
		{"100%", "adv", "en", nil, nil},
		{"1000", "num", "en", nil, nil},
		{"a_b", "n", "en", nil, nil},
		{"axb", "", "en", nil, nil},
		{`back\`, "x", "en", nil, nil},
		{`l'eau "') --`, "nom", "fr", nil, nil},
		{"犬", "名詞", "ja", nil, []sense{{Meaning: "人に飼われる動物dog"}}},
		{longWords[0], "", "de", nil, nil}, {longWords[1], "", "de", nil, nil}, {longWords[2], "", "de", nil, nil},
		{"하한국", "", "ja", nil, []sense{{Meaning: strings.Repeat("하한 국구 ", 200) + ". 한국어"}, {Meaning: strings.Repeat("ä", 200) + ". aaaaaaab"}}},
		{" ", "noun", "en", []string{"dog"}, []sense{{Meaning: "an animal without a headword"}}},
	}
	for i := range 120 {
		text := func(n int) string { return someText.Example(10*i + n) }
		words = append(words, word{text(0), []string{"noun", "N", "verb", "adj."}[i%4], []string{"de", "en", "el"}[i%3],
			[]string{text(1)}, []sense{{"x " + text(2) + " " + text(3), []string{text(4)}, nil}}})
	}
	return words
}

const jsonMapping = `
fields: {lemma: [Word, {path: Forms, type: inflected}], pos: Tag, lang: Lang}
senses:
  path: Senses
  fields: {definition: Meaning, synonym: Synonyms, citation: Examples}
`

func asJSON(t testing.TB, words []word) string {
	// A file would promote another form where the headword is missing.
	data, err := json.Marshal(slices.DeleteFunc(slices.Clone(words), func(w word) bool { return strings.Trim(w.Word, " \n\u00a0\u00ad\u200b") == "" }))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// An opener opens a dictionary that has been put into a store.
type opener func(live.Options) (*live.Dictionary, error)

func inDatabase(t testing.TB, engine string, words []word) opener {
	db := livetest.NewDatabase(t, engine)
	db.Exec(`CREATE TABLE entries (id integer PRIMARY KEY, word text, tag text, lang text);
		CREATE TABLE forms (entry_id integer, form text);
		CREATE TABLE senses (id integer PRIMARY KEY, entry_id integer, meaning text);
		CREATE TABLE synonyms (sense_id integer, word text);
		CREATE TABLE examples (sense_id integer, "text" text);
		CREATE INDEX f ON forms (entry_id); CREATE INDEX s ON senses (entry_id);
		CREATE INDEX y ON synonyms (sense_id); CREATE INDEX x ON examples (sense_id)`)
	tables := map[string][][]string{}
	add := func(table, id string, texts []string) {
		for _, text := range texts {
			tables[table] = append(tables[table], []string{id, text})
		}
	}
	for i, w := range words {
		id := strconv.Itoa(i)
		tables["entries"] = append(tables["entries"], []string{id, w.Word, w.Tag, w.Lang})
		add("forms", id, w.Forms)
		for _, s := range w.Senses {
			senseID := strconv.Itoa(len(tables["senses"]))
			tables["senses"] = append(tables["senses"], []string{senseID, id, s.Meaning})
			add("synonyms", senseID, s.Synonyms)
			add("examples", senseID, s.Examples)
		}
	}
	for name, rows := range tables {
		db.Insert(name, rows)
	}
	db.Exec(map[string]string{"SQLite": "ANALYZE", "PostgreSQL": "ANALYZE", "MariaDB": "ANALYZE TABLE entries, senses"}[engine])
	config := livetest.Config[sqldb.Config](t, `
table: entries
fields: {lemma: word, pos: tag, lang: lang}
children:
  - {table: forms, fields: {lemma: {path: form, type: inflected}}}
  - {table: senses, children: [{table: synonyms}, {table: examples}]}
`)
	config.DSN = db.DSN
	return func(opts live.Options) (*live.Dictionary, error) { return sqldb.Open(t.Context(), config, opts) }
}

func inTripleStore(t testing.TB, engine string, words []word) opener {
	var turtle strings.Builder
	turtle.WriteString(`@prefix o: <http://www.w3.org/ns/lemon/ontolex#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
		@prefix li: <http://www.lexinfo.net/ontology/2.0/lexinfo#> . @prefix : <urn:x:> .`)
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace
	for i, w := range words {
		say := func(format string, texts ...string) {
			for _, text := range texts {
				fmt.Fprintf(&turtle, "\n"+format+" .", `"`+quote(text)+`"@`+w.Lang)
			}
		}
		e := ":e" + strconv.Itoa(i)
		say(e+" o:canonicalForm [ o:writtenRep %s ]", w.Word)
		say(e+" o:otherForm [ o:writtenRep %s ]", w.Forms...)
		say(e+" li:partOfSpeech %s", w.Tag)
		for j, s := range w.Senses {
			id := e + "s" + strconv.Itoa(j)
			say(e+" o:sense "+id+" . "+id+" skos:definition %s", s.Meaning)
			say(id+" li:synonym %s", s.Synonyms...)
			say(id+" skos:example %s", s.Examples...)
		}
	}
	config := sparql.Config{Fields: map[string]string{"entryId": ""}, Limits: live.Limits{Timeout: time.Minute}}
	if engine == "Virtuoso" {
		config.Endpoint, config.Graph = testenv.Virtuoso(t, turtle.String(), 10_000).URL, testenv.Graph
	} else {
		config.Endpoint = testenv.Oxigraph(t, turtle.String()).URL
	}
	return func(opts live.Options) (*live.Dictionary, error) { return sparql.Open(t.Context(), config, opts) }
}

var engines = append([]string{"Virtuoso", "Oxigraph"}, livetest.Engines...)

func store(t testing.TB, engine string, words []word) opener {
	if slices.Contains(livetest.Engines, engine) {
		return inDatabase(t, engine, words)
	}
	return inTripleStore(t, engine, words)
}

func (open opener) must(t testing.TB, opts live.Options) *live.Dictionary {
	t.Helper()
	d, err := open(opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return d
}
