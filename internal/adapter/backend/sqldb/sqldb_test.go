package sqldb_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/backend/sqldb"
	"github.com/lexfed/lexfed/internal/testing/livetest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

type database struct{ *livetest.Database }

func (db database) tryOpen(t *testing.T, yaml string) (*live.Dictionary, error) {
	config := livetest.Config[sqldb.Config](t, yaml)
	config.DSN = db.DSN
	d, err := sqldb.Open(t.Context(), config, live.Options{Lang: "de"})
	if err == nil {
		t.Cleanup(func() { d.Close() })
	}
	return d, err
}

func (db database) open(t *testing.T, yaml string) *live.Dictionary {
	t.Helper()
	d, err := db.tryOpen(t, yaml)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEngines(t *testing.T) {
	for _, engine := range livetest.Engines {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			db := database{livetest.NewDatabase(t, engine)}
			db.Exec(`CREATE TABLE words (id integer PRIMARY KEY, "Stichwort" varchar(40), "Wortart" varchar(9), meaning text,
					translation_en text, folded varchar(40), note text);
				INSERT INTO words VALUES (10, 'Straße', 'Subst.', 'ein Weg', 'street; road', 'strasse', 'S'),
					(9, 'STRASSE', 'Subst.', NULL, NULL, 'strasse', 'S'), (2, 'gehen', 'Verb', 'laufen', 'go, walk', 'gehen', 'Z'),
					(3, NULL, 'Verb', 'laufen', NULL, NULL, NULL), (4, '5 %_!', NULL, NULL, NULL, '5%_!', NULL)`)
			t.Run("standard names", db.usualNames)
			t.Run("rules", db.rules)
			t.Run("folded", db.folded)
			t.Run("limit", db.limit)
			t.Run("invalid configuration", db.invalidConfigs)
			if engine == "PostgreSQL" {
				t.Run("types", db.postgresTypes)
			}
			if db.Server != nil {
				t.Run("outage", db.outage)
			}
		})
	}
}

func (db database) usualNames(t *testing.T) {
	d := db.open(t, "table: words")
	livetest.Finds(t, d, "Straße", "Straße", "STRASSE")
	livetest.Finds(t, d, "pos = NOUN", "STRASSE", "Straße")
	livetest.Finds(t, d, "translation =/lang=en walk", "gehen")
	livetest.Finds(t, d, "definition = laufen", "gehen")
	livetest.Finds(t, d, "entryId = 9 AND lang = deu", "STRASSE")
	p := d.Profile()
	want := "4 [deu eng] [lang entryId lemma translation definition pos] map[words.folded:1 words.note:1] [words: rows without a headword are skipped: 1]"
	if got := fmt.Sprint(p.Entries, p.Langs, p.Fields(), p.Unmapped, p.Warnings); got != want {
		t.Errorf("the profile has %s", got)
	}
	db.Exec("INSERT INTO words (id, \"Stichwort\") VALUES (11, 'neu')")
	livetest.Finds(t, d, "neu", "neu")
	db.Exec("DELETE FROM words WHERE id = 11")
}

func (db database) rules(t *testing.T) {
	db.Exec(`CREATE VIEW "odd ""view" AS SELECT id + 0 AS "no.", "Stichwort" AS "a""b; --", note, translation_en AS en FROM words;
		CREATE TABLE readings (nr varchar(9), word integer, place integer, gloss text, concept text);
		INSERT INTO readings VALUES ('a', 10, 2, 'Meerenge', 'i85'), ('b', 10, 1, 'Weg', NULL);
		CREATE TABLE quotes (reading varchar(9), quote text, author text); INSERT INTO quotes VALUES ('a', 'von Dover', 'Atlas')`)
	d := db.open(t, `
table: odd "view
key: no.
fields:
  lemma: a"b; --
  pos: {path: note, map: {S: noun, Z: verb}}
  translation: {path: EN, split: ";", lang: en}
  sentiment: {value: neutral}
children:
  - table: readings
    key: nr
    parent: word
    order: place
    fields: {definition: gloss, senseRef: concept}
    children: [{table: quotes, parent: reading, fields: {citation: {path: quote, source: author}}}]
`)
	livetest.Finds(t, d, "pos = VERB AND sentiment = neutral", "gehen")
	livetest.Finds(t, d, "sentiment = bad")
	livetest.Finds(t, d, "translation = road", "Straße")
	livetest.Finds(t, d, `senseRef is "http://globalwordnet.org/ili/i85"`, "Straße")
	m, _ := livetest.Compile("citation = dover", nil)
	hits, err := livetest.Search(t.Context(), d, m)
	got, _ := json.Marshal(hits)
	for _, want := range []string{
		`"definition":[{"value":"Weg","id":"s1"},{"value":"Meerenge","id":"s2"}]`,
		`"citation":[{"value":"von Dover","idRefs":["s2"],"type":"example","source":"Atlas"}]`,
	} {
		if !strings.Contains(string(got), want) {
			t.Errorf("%s, %v lacks %s", got, err, want)
		}
	}
}

func (db database) folded(t *testing.T) {
	d := db.open(t, "{table: words, folded: {stichwort: folded}}")
	livetest.Finds(t, d, "Straße", "Straße", "STRASSE")
	livetest.Finds(t, d, "*aß*", "STRASSE", "Straße")
	livetest.Finds(t, d, `"5 %_!*"`, "5 %_!")
	db.Exec("UPDATE words SET folded = 'x' WHERE id = 9")
	livetest.Finds(t, d, "Straße", "Straße") // so it is the folded column that is searched
	_, err := db.tryOpen(t, "{table: words, folded: {stichwort: folded}}")
	livetest.ErrorContains(t, err, `sql.folded.stichwort: for "STRASSE", folded has "x" instead of "strasse"`)
}

func (db database) limit(t *testing.T) {
	var rows [][]string
	for i := range 3000 {
		rows = append(rows, []string{strconv.Itoa(i), "w" + strconv.Itoa(i), "noun", "thing " + strconv.Itoa(i%1000)})
	}
	db.Exec("CREATE TABLE many (id integer PRIMARY KEY, word text, pos text, meaning text)")
	db.Insert("many", append(rows, []string{"-1", "oh", "interjection", "a thing to say"}))
	d := db.open(t, "{table: many, max-candidates: 20}")
	for _, query := range []string{"w*", "pos = NOUN", "oh OR definition = thing", "w* NOT w1", "w* AND definition = thing"} {
		livetest.Rejects(t, d, query, sru.TooManyHits, "at most 20")
	}
	livetest.Finds(t, d, "*999", "w999", "w1999", "w2999")
	livetest.Finds(t, d, "pos = INTJ NOT w*", "oh")
	livetest.Finds(t, d, "pos = NOUN AND definition = 7", "w7", "w1007", "w2007")
	livetest.Finds(t, d, "definition = thing AND w12", "w12")
}

func (db database) invalidConfigs(t *testing.T) {
	db.Exec(`CREATE VIEW bare AS SELECT note AS a, folded AS b FROM words`)
	for config, want := range map[string]string{
		"table: wordz":      `sql.table: there is no table "wordz"; did you mean "words"?`,
		"table: dictionary": "words",
		"{table: words, fields: {lemma: stichwrt}}": `sql.fields.lemma: words has no column "stichwrt"; did you mean "Stichwort"?`,
		"{table: words, fields: {lemma: q}}":        "use one of id, Stichwort, Wortart",
		"{table: words, fields: {lema: note}}":      `sql.fields.lema: unknown field for this table; did you mean "lemma"?`,
		"{table: words, key: note}":                 "sql.key: words has 5 rows but only 2 distinct keys",
		"{table: words, timeout: -1s}":              "cannot be negative",
		"table: bare":                               "sql.key: bare has no column id",
		"{table: bare, key: b}":                     "sql.fields.lemma is missing; specify the headword column, one of a, b",

		"{table: words, children: [{table: bare}]}":                  "sql.children[0].parent: specify the column that holds the key of words, one of a, b",
		"{table: words, fields: {lemma: {path: note, pattern: .+}}}": "transform the column in a view",
	} {
		_, err := db.tryOpen(t, config)
		livetest.ErrorContains(t, err, want)
	}
}

func (db database) postgresTypes(t *testing.T) {
	db.Exec(`CREATE SCHEMA lex; CREATE TYPE class AS ENUM ('noun', 'verb');
		CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
		CREATE TABLE lex.entries (id uuid PRIMARY KEY, word text COLLATE loose, pos class, frequency numeric);
		INSERT INTO lex.entries VALUES (gen_random_uuid(), 'Bär', 'noun', 1.5), (gen_random_uuid(), 'bar', 'verb', 2);
		CREATE SEQUENCE counter; CREATE VIEW writing AS SELECT nextval('counter') AS id, word FROM lex.entries`)
	d := db.open(t, "table: lex.entries")
	livetest.Finds(t, d, "bär AND pos = NOUN", "Bär")
	livetest.Finds(t, d, "frequency = 1.5", "Bär")
	_, err := db.tryOpen(t, "table: writing")
	livetest.ErrorContains(t, err, "read-only transaction")

	db.Exec("CREATE DATABASE old ENCODING 'LATIN1' TEMPLATE template0")
	old := database{db.Other(t, "old")}
	old.Exec("CREATE TABLE words (id integer, word text); INSERT INTO words VALUES (1, 'Straße'), (2, 'Weg')")
	d = old.open(t, "table: words")
	livetest.Finds(t, d, "STRAẞE OR λόγος", "Straße")
}

func (db database) outage(t *testing.T) {
	db.DSN = strings.Replace(db.DSN, "lexfed@", "lexfed:hunter2@", 1)
	d := db.open(t, "table: words")
	db.Server.Stop()
	_, searching := livetest.Headwords(t.Context(), d, "gehen")
	if told, ok := errors.AsType[*sru.Diagnostic](searching); !ok || told.Code != sru.Unavailable || strings.Contains(told.Error(), "127.0.0.1") {
		t.Errorf("a client is told %v", told)
	}
	_, opening := db.tryOpen(t, "table: words")
	livetest.ErrorContains(t, opening, "sql.dsn: ", "is running")
	if strings.Contains(fmt.Sprint(searching, opening), "hunter2") {
		t.Errorf("the password is in %v or %v", searching, opening)
	}
	db.Server.Start()
	livetest.Finds(t, d, "gehen", "gehen")

	// This time the pool still holds the dead connections.
	db.Server.Stop()
	db.Server.Start()
	livetest.Finds(t, d, "gehen", "gehen")
}

func TestSecrets(t *testing.T) {
	t.Setenv("SECRET", "hunter2/@:#%")
	closed := "127.0.0.1:" + strconv.Itoa(testenv.FreePort(t))
	for dsn, want := range map[string]string{
		"postgres://me:${SECRET}@" + closed + "/x": "PostgreSQL cannot be read",
		"mysql://me:${SECRET}@" + closed + "/x":    "MariaDB cannot be read",
		"postgres://me:${UNSET}@" + closed + "/x":  "variable UNSET is not set",
		"postgres://me:hunter2%@" + closed + "/x":  "percent-encoded",
		"mariadb://me:hunter2%@" + closed + "/x":   "percent-encoded",
		"oracle://me:hunter2@" + closed:            "specify a SQLite file",
		"me:hunter2@tcp(" + closed + ")/x":         "specify a SQLite file",
		"host=127.0.0.1 password=hunter2":          "specify a SQLite file",
	} {
		_, err := sqldb.Open(t.Context(), sqldb.Config{DSN: dsn}, live.Options{})
		livetest.ErrorContains(t, err, want)
		if strings.Contains(fmt.Sprint(err), "hunter2") {
			t.Errorf("the password is in %v", err)
		}
	}
}

func TestSQLiteFiles(t *testing.T) {
	db := livetest.NewDatabase(t, "SQLite")
	db.Exec("CREATE TABLE words (word, meaning); INSERT INTO words VALUES ('b', 'x'), (12, 'x'), (CAST('Bär' AS BLOB), 'x')")
	config := sqldb.Config{DSN: filepath.Base(db.DSN), Table: sqldb.Table{Name: "words"}}
	config.ResolvePath(filepath.Dir(db.DSN))
	d, err := sqldb.Open(t.Context(), config, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	livetest.Finds(t, d, "definition = x", "b", "12", "Bär")
	livetest.Finds(t, d, "12 OR bär", "12", "Bär")

	config.DSN = filepath.Join(t.TempDir(), "absent.db")
	_, err = sqldb.Open(t.Context(), config, live.Options{})
	livetest.ErrorContains(t, err, "absent.db: no such file")
	if err := os.WriteFile(config.DSN, []byte(strings.Repeat("word,meaning\n", 50)), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err = sqldb.Open(t.Context(), config, live.Options{})
	livetest.ErrorContains(t, err, "sql.dsn: SQLite cannot be read", "not a database")
}
