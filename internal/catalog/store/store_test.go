package store

import (
	"database/sql"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/pressly/goose/v3"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// Each test gets a function that names an empty database.
var suite = map[string]func(t *testing.T, fresh func() string){
	"RecordsComeBack": testRecordsComeBack, "Generation": testGeneration, "Sweep": testSweep, "Overtaking": testOvertaking,
	"ReadingWhileWriting": testReadingWhileWriting, "Links": testLinks, "Versions": testVersions,
	"FirstSchemaOpens": testFirstSchemaOpens, "OpeningAtOnce": testOpeningAtOnce,
}

func TestSQLite(t *testing.T) {
	for name, test := range suite {
		t.Run(name, func(t *testing.T) { test(t, func() string { return filepath.Join(t.TempDir(), "my cat?#%41.db") }) })
	}
}

func TestPostgreSQL(t *testing.T) {
	server := testenv.Postgres(t).URL
	admin := must(sql.Open("pgx", server))
	defer admin.Close()
	var count int
	for name, test := range suite {
		t.Run(name, func(t *testing.T) {
			test(t, func() string {
				count++
				must(admin.Exec(fmt.Sprint("CREATE SCHEMA s", count)))
				return fmt.Sprint(server, "&search_path=s", count)
			})
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func opened(t testing.TB, dsn string) *Store {
	t.Helper()
	s := must(Open(t.Context(), dsn))
	t.Cleanup(func() { s.Close() })
	return s
}

func sample(title string) *record.Record {
	return &record.Record{
		Format: "CMDI 1.2", ProfileID: "p_1", Changed: time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC), Original: []byte("<a>\x00\xff" + title),
		Fields:  map[record.Field][]record.Value{record.Title: {{Original: title, Lang: "de"}}, record.Language: {{Original: "Dutch", Value: "nld"}}},
		Links:   []record.Link{{URL: "hdl:11/2", Role: record.Self, MediaType: "text/xml"}},
		Places:  []record.Place{{Name: "Köln", Latitude: 50.9, Longitude: -6.9}},
		Outline: []record.Node{{Label: "A", Children: []record.Node{{Label: "B", Text: "\x00c", Lang: "en"}}}},
	}
}

func write(t testing.TB, f *Feed, fill func(*Batch)) {
	t.Helper()
	if err := f.Write(t.Context(), fill); err != nil {
		t.Fatal(err)
	}
}

// put takes part:id:title, or no title for a deletion.
func put(records ...string) func(*Batch) {
	return func(b *Batch) {
		for _, r := range records {
			var p *Packed
			parts := strings.Split(r, ":")
			if parts[2] != "" {
				p = Pack(sample(parts[2]))
			}
			b.Put(b.Slot(parts[1]), parts[0], time.Time{}, p)
		}
	}
}

func wantTitles(t *testing.T, records iter.Seq2[*record.Record, error], want string) {
	t.Helper()
	var titles []string
	for r, err := range records {
		titles = append(titles, must(r, err).Values(record.Title)...)
	}
	if got := strings.Join(titles, " "); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func testRecordsComeBack(t *testing.T, fresh func() string) {
	dsn := fresh()
	write(t, must(opened(t, dsn).Feed(t.Context(), "it's", "here")), put("f:z:first", "f\xff:a\x00'\xff:second", "f:gone:third", "f:gone:"))
	s := must(OpenExisting(t.Context(), dsn))
	defer s.Close()
	wantTitles(t, s.Records(t.Context()), "first second")
	for r, err := range s.Records(t.Context()) {
		want := sample(must(r, err).Values(record.Title)[0])
		want.Source, want.ID = "it's", r.ID
		if diff := cmp.Diff(want, must(s.Record(t.Context(), r.Key()))); diff != "" || r.Original != nil {
			t.Error(diff, r.Original)
		}
	}
	for r, err := range s.Records(t.Context()) {
		must(r, err)
		break
	}
	if inUse := s.db.Stats().InUse; inUse > 0 {
		t.Error("a loop that has ended early keeps its connection")
	}
	for _, key := range []string{record.Key("it's", "gone"), "", "\x00\xff'"} {
		if _, err := s.Record(t.Context(), key); !errors.Is(err, ErrNotFound) {
			t.Errorf("%q: %v", key, err)
		}
	}
}

func testGeneration(t *testing.T, fresh func() string) {
	s := opened(t, fresh())
	f, last := must(s.Feed(t.Context(), "s", "l")), must(s.Generation(t.Context()))
	if last == must(opened(t, fresh()).Generation(t.Context())) {
		t.Error("two databases have the same generation")
	}
	for _, c := range []struct {
		records string
		changes bool
	}{
		{"f:a:1 f:b:2", true}, {"f:a:1 moved:b:2", false}, {"f:a:2 f:b:1", true}, {"f:never:", false},
		{"f:a: f:a:3 f:a:2", false}, {"f:b:", true}, {"f:c:1 f:d:1", true},
	} {
		write(t, f, put(strings.Fields(c.records)...))
		now := must(s.Generation(t.Context()))
		if (now != last) != c.changes {
			t.Errorf("%v: from %s to %s", c, last, now)
		}
		last = now
	}
}

func testSweep(t *testing.T, fresh func() string) {
	s := opened(t, fresh())
	empty := must(s.Generation(t.Context()))
	f, sibling := must(s.Feed(t.Context(), "s", "l")), must(s.Feed(t.Context(), "s", "m"))
	write(t, f, put("f:1:seen", "f:2:kept", "d/x:3:below", "d.x:4:beside", "D/x:5:upper", "g:6:file", "f:7:gone"))
	write(t, sibling, put("f:8:sibling"))
	write(t, f, func(b *Batch) {
		b.Restart()
		put("f:1:seen")(b)
		if seen, unseen := b.Slot("1"), b.Slot("3"); !seen.Seen || unseen.Seen || unseen.Part != "d/x" || b.Slot("8").Location != "m" {
			t.Error(seen, unseen)
		}
		b.MarkSeen("2")
		b.MarkPartSeen("d")
		b.MarkPartSeen("g")
		if n := b.DeleteUnseen(); n != 3 {
			t.Error(n)
		}
		b.Finish()
	})
	wantTitles(t, s.Records(t.Context()), "seen kept below file sibling")
	if feeds := must(s.Feeds(t.Context())); len(feeds) != 2 || feeds[0].Records != 4 || feeds[0].Finished.IsZero() || !feeds[1].Finished.IsZero() {
		t.Error(feeds)
	}
	if n := must(s.Remove(t.Context(), "s")); n != 5 || must(s.Generation(t.Context())) != empty || must(s.Feeds(t.Context())) != nil {
		t.Errorf("%d are removed, and something is left", n)
	}
	if _, err := s.Remove(t.Context(), "typo"); !errors.Is(err, ErrNotFound) {
		t.Error(err)
	}
}

func testOvertaking(t *testing.T, fresh func() string) {
	s := opened(t, fresh())
	first := must(s.Feed(t.Context(), "s", "l"))
	first.Checkpoint = "one"
	write(t, first, put("f:a:stored"))
	must(s.Feed(t.Context(), "s", "l"))
	first.Checkpoint = "two"
	if !errors.Is(first.Write(t.Context(), put("f:b:late")), ErrSuperseded) {
		t.Error("two harvests write to one feed")
	}
	wantTitles(t, s.Records(t.Context()), "stored")
	if got := must(s.Feed(t.Context(), "s", "l")).Checkpoint; got != "one" {
		t.Error(got)
	}
}

func testReadingWhileWriting(t *testing.T, fresh func() string) {
	dsn := fresh()
	f := must(opened(t, dsn).Feed(t.Context(), "s", "l"))
	portal := opened(t, dsn)
	write(t, f, put("f:a:old"))
	if err := portal.Snapshot(t.Context(), func(records iter.Seq2[*record.Record, error]) error {
		for r, err := range records {
			must(r, err)
			write(t, f, func(b *Batch) {
				put("f:a:new", "f:b:more")(b)
				wantTitles(t, opened(t, dsn).Records(t.Context()), "old")
			})
		}
		wantTitles(t, records, "old")
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	wantTitles(t, portal.Records(t.Context()), "new more")
}

func testLinks(t *testing.T, fresh func() string) {
	s := opened(t, fresh())
	when := time.Unix(1e9, 0).UTC()
	want := map[string]record.LinkState{}
	urls := []string{"never checked"}
	for i := range 450 {
		url := fmt.Sprint("http://a/\x00", strings.Repeat("é", i*10))
		want[url] = record.LinkState{Status: i, MediaType: "text/html", Error: "f", Checked: when}
		urls = append(urls, url)
	}
	if err := errors.Join(s.PutLinkStates(t.Context(), map[string]record.LinkState{urls[1]: {Status: 500}}), s.PutLinkStates(t.Context(), want)); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, must(s.LinkStates(t.Context(), urls))); diff != "" {
		t.Errorf("%.500s", diff)
	}
}

func testVersions(t *testing.T, fresh func() string) {
	dsn := fresh()
	if _, err := OpenExisting(t.Context(), dsn); !errors.Is(err, errNotExist) {
		t.Error(err)
	}
	if _, err := os.Stat(dsn); err == nil {
		t.Error("a reader has made a file")
	}
	must(opened(t, dsn).db.Exec("INSERT INTO " + versionTable + " (version_id, is_applied) VALUES (999, true)"))
	if _, err := Open(t.Context(), dsn); err == nil || !strings.Contains(err.Error(), "newer Lexfed has written this database (schema version 999") {
		t.Error(err)
	}
}

// The rows are as the first release wrote them, and must never be changed here.
func testFirstSchemaOpens(t *testing.T, fresh func() string) {
	dsn := fresh()
	var old *Store
	if strings.HasPrefix(dsn, "postgres:") {
		old = &Store{db: must(sql.Open("pgx", dsn)), engine: postgres}
	} else {
		old = must(openSQLite(dsn, true))
	}
	defer old.Close()
	must(must(goose.NewProvider(old.engine.dialect, old.db, must(fs.Sub(migrations, old.engine.dir)), goose.WithTableName(versionTable))).UpTo(t.Context(), 1))
	must(old.db.Exec("INSERT INTO catalog_feeds (number, source, location) VALUES (1, 's', 'l')"))
	must(old.db.Exec("INSERT INTO catalog_records VALUES (1, '4cfd2308ceb4735a8ad4', 's', 'a', 1, 'f', 0, NULL, $1)", []byte("digest")))
	must(old.db.Exec("INSERT INTO catalog_contents VALUES (1, $1)", must(hex.DecodeString("28b52ffd0400c903000108434d444920312e3203705f31a5bbb5f00502086c616e677561676501054475746368"+
		"036e6c6400057469746c6501036f6c6400026465010868646c3a31312f320473656c6608746578742f786d6c01054bc3b66c6eb3e6cc99b3e6dca440"+
		"9ab3e6cc99b3e68dc001010141000001014202006302656e00c9c03255"))))
	must(old.db.Exec("INSERT INTO catalog_originals VALUES (1, $1)", must(hex.DecodeString("28b52ffd04004100003c613e00ff6f6c64799ac465"))))
	want := sample("old")
	want.Source, want.ID = "s", "a"
	if diff := cmp.Diff(want, must(opened(t, dsn).Record(t.Context(), want.Key()))); diff != "" {
		t.Error(diff)
	}
}

func testOpeningAtOnce(t *testing.T, fresh func() string) {
	dsn := fresh()
	var harvests sync.WaitGroup
	for i := range 4 {
		harvests.Go(func() { write(t, must(opened(t, dsn).Feed(t.Context(), fmt.Sprint(i), "l")), put("f:a:x")) })
	}
	harvests.Wait()
	wantTitles(t, opened(t, dsn).Records(t.Context()), "x x x x")
}

func TestOpenErrorsNameTheCause(t *testing.T) {
	dir := t.TempDir()
	nobody := fmt.Sprint("127.0.0.1:", testenv.FreePort(t))
	foreign := must(openSQLite(filepath.Join(dir, "words.db"), true))
	must(foreign.db.Exec("CREATE TABLE words (lemma)"))
	if err := errors.Join(foreign.Close(), os.WriteFile(filepath.Join(dir, "text"), []byte(strings.Repeat("text", 100)), 0o600)); err != nil {
		t.Fatal(err)
	}
	for dsn, want := range map[string]string{
		"":                                  "must be a SQLite file",
		dir:                                 "is a directory",
		dir + "/no/such.db":                 "directory does not exist",
		dir + "/words.db":                   "another program's",
		dir + "/text":                       "not a database",
		"host=db password=s3cret":           "must be a SQLite file",
		"mysql://me:s3cret@db/x":            "must be a SQLite file",
		"postgres:/me:s3cret@db/x":          "must be a SQLite file",
		"postgres://me:s3cret@" + nobody:    "refused",
		"postgres://me:s3cret%zz@" + nobody: "percent-encode",
		"postgres://" + nobody + "/x?password=s3cret": "refused",
	} {
		if _, err := Open(t.Context(), dsn); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: %v", dsn, err)
		}
	}
}
