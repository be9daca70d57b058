package harvest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/unicode"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// save takes names and contents in turn, and removes a file that has no content.
func save(t testing.TB, dir string, files ...string) string {
	for ; len(files) > 0; files = files[2:] {
		path := filepath.Join(dir, files[0])
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.RemoveAll(path))
		if files[1] != "" {
			err = errors.Join(err, os.WriteFile(path, []byte(files[1]), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func zipped(files ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for ; len(files) > 0; files = files[2:] {
		must(io.WriteString(must(archive.Create(files[0])), files[1]))
	}
	archive.Close()
	return out.String()
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(io.WriteString(w, text))
	w.Close()
	return out.String()
}

func withID(id, title string) string {
	return fmt.Sprintf(`{"id": %q, "title": %q, "notes": ""}`, id, title)
}

func TestADirectoryIsMirrored(t *testing.T) {
	r := newRig(t)
	dir := save(t, t.TempDir(),
		"a.xml", dc("a"), "deep/b.xml.gz", gzipped(dc("b")), "README", "Not metadata.", ".git/c.xml", dc("hidden"),
		"z.zip", zipped("c.xml", dc("c"), "c.xml", dc("d"), "__MACOSX/._c.xml", "\x00", "in.zip", zipped("../e", dc("e"))),
		"page.xml", must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(listOf(oaiRecord("1", "2020-01-01", "é")))))
	if report := r.harvest(dir, "a b c d e é"); report != (Report{Source: "s", Added: 6, Skipped: 1, Progress: 1}) {
		t.Errorf("%+v", report)
	}
	if first := must(r.Store.Record(t.Context(), record.Key("s", "a.xml"))); string(first.Original) != dc("a") || first.Values(record.Language)[0] != "nld" {
		t.Errorf("%+v", first)
	}
	r.unchanged(dir)
	if report := r.harvest(save(t, dir, "a.xml", dc("A"), "deep", "", "n.xml", dc("n")), "A c d e n é"); report.Added != 1 || report.Changed != 1 || report.Deleted != 1 {
		t.Errorf("%+v", report)
	}
}

func TestBrokenRecordsAreReportedAndKept(t *testing.T) {
	page := listOf(oaiRecord("1", "2020-01-01", "p"), oaiRecord("2", "2020-01-01", "q"), oaiRecord("3", "2020-01-01", "r"))
	r := newRig(t)
	dir := save(t, t.TempDir(), "a.xml", dc("a"), "z.zip", zipped("z.xml", dc("z")), "page.xml", page)
	r.harvest(dir, "a p q r z")
	r.harvest(save(t, dir, "a.xml", dc("\n<b>"), "z.zip", "PK", "page.xml", strings.NewReplacer(">p<", "><i>P<", ">q<", ">Q<").Replace(page)), "Q a p r z")
	r.logged(`a.xml cause="line 2`, "z.zip cause=", "page.xml:2 id=1 cause=")
	r.harvest(save(t, dir, "page.xml", page[:len(page)-100]), "a p q r z")
	r.logged("the file is truncated")
	r.fails(filepath.Join(save(t, dir, "notes.txt", "words"), "notes.txt"), "no record could be read")
}

func TestSharedIDsReplaceNothing(t *testing.T) {
	root := save(t, t.TempDir(), "one/a.json", withID("x", "a"), "one/b.json", withID("x", "b"),
		"one/c.json", "["+withID("y", "c")+","+withID("y", "d")+"]", "two/a.json", withID("x", "e"))
	r := newRig(t)
	one := filepath.Join(root, "one")
	two := filepath.Join(root, "two")
	r.harvest(one, "a b c d")
	r.logged("b.json id=x other=a.json", "c.json id=y")
	r.harvest(two, "a b c d e")
	r.unchanged(one)
	r.unchanged(two)
	r.harvest(save(t, one, "a.json", ""), "b c d e")
	if err := os.Rename(one, one+"-moved"); err != nil {
		t.Fatal(err)
	}
	r.harvest(save(t, one+"-moved", "b.json", withID("x", "B")), "B c d e")
}

func TestSavedPagesComeInAnyOrder(t *testing.T) {
	r := newRig(t)
	dir := save(t, t.TempDir(),
		"10.xml", listOf(oaiRecord("a", "2021-01-01", "new"), oaiRecord("b", "2021-01-01", ""), oaiRecord("c", "2020-01-01", "early")),
		"9.xml", listOf(oaiRecord("a", "2020-01-01", "old"), oaiRecord("b", "2020-01-01", "withdrawn"), oaiRecord("c", "2021-01-01", "late")))
	r.harvest(dir, "late new")
	r.unchanged(dir)
	r.harvest(save(t, dir, "10.xml", ""), "late old withdrawn")
}

func TestFilesResume(t *testing.T) {
	const count = batchSize
	directory := fstest.MapFS{}
	for i := range count {
		directory[fmt.Sprintf("%05d.xml", i)] = &fstest.MapFile{Data: []byte(dc("t"))}
	}
	r := newRig(t)
	interrupt := func() int {
		ctx, cancel := context.WithCancel(t.Context())
		r.Progress = func(Report) { cancel() }
		report, err := r.run(ctx, "s", "(built in)", files{store: r.Store, fsys: directory, root: "."}.list)
		if !errors.Is(err, context.Canceled) || report.Records() == 0 || report.Records() == count {
			t.Fatal(report, err)
		}
		return report.Records()
	}
	done := interrupt()
	if rest := must(FS(t.Context(), r.Store, "s", directory)); rest.Added != count-done || rest.Unchanged > 1 || len(r.records()) != count {
		t.Errorf("%+v after %d", rest, done)
	}
	interrupt()
	delete(directory, "00000.xml")
	if again := must(FS(t.Context(), r.Store, "s", directory)); again.Deleted != 1 || again.Unchanged != count-1 {
		t.Errorf("a change to what was done is missed: %+v", again)
	}
}

func TestTheDatabaseFileIsSkipped(t *testing.T) {
	r := newRig(t)
	if report := r.harvest(save(t, r.dir, "a.xml", dc("a")), "a"); report.Skipped > 0 {
		t.Errorf("%+v", report)
	}
}

func TestAHugeEntryIsRejectedUnread(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	must(archive.CreateRaw(&zip.FileHeader{Name: "huge.xml", Method: zip.Deflate, UncompressedSize64: 1 << 40}))
	must(io.WriteString(must(archive.Create("small.xml")), dc("small")))
	archive.Close()
	r := newRig(t)
	r.harvest(filepath.Join(save(t, t.TempDir(), "dump", out.String()), "dump"), "small")
	r.logged("dump/huge.xml", "limit of 256 MiB")
}

func TestPublicSamples(t *testing.T) {
	for name, want := range map[string]int{
		"olac/library-catalogue-static-repository.xml": 479, "olac/oai_ota_oucs_0001.xml": 1, "olac/olac.xml": 1, "oai/kata": 4,
		"datacite": 36, "croissant": 6, "ckan": 29, "metashare/single": 34, "lremap/lremap_ri.n3": 761,
	} {
		r := newRig(t)
		if report := must(r.Harvest(t.Context(), "", testenv.Data(t, "metadata/"+name))); report.Bad > 0 || len(r.records()) != want {
			t.Errorf("%s: %+v, want %d\n%.500s", name, report, want, &r.log)
		}
	}
}

// BenchmarkHarvest shows whether the time for a record grows with their count. It harvests
// copies of the META-SHARE pages under other identifiers, and reads them back.
func BenchmarkHarvest(b *testing.B) {
	archive := must(zip.OpenReader(testenv.Data(b, "metadata/metashare/oai-pages.zip")))
	defer archive.Close()
	outer := b
	for _, copies := range []int{2, 8, 32} {
		dir := b.TempDir()
		for i := range copies {
			for _, page := range archive.File {
				text := string(must(fs.ReadFile(archive, page.Name)))
				save(b, dir, fmt.Sprint(i, page.Name), strings.ReplaceAll(text, "<header>\n        <identifier>", fmt.Sprintf("<header><identifier>%d:", i)))
			}
		}
		var r *rig
		var report Report
		perRecord := func(b *testing.B) {
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*report.Added), "µs/record")
		}
		b.Run(fmt.Sprint(copies*2442, "/harvest"), func(b *testing.B) {
			for b.Loop() {
				r = newRig(outer)
				report = must(r.Harvest(b.Context(), "s", dir))
			}
			perRecord(b)
		})
		b.Run(fmt.Sprint(copies*2442, "/read"), func(b *testing.B) {
			for b.Loop() {
				for rec, err := range r.Store.Records(b.Context()) {
					must(rec, err)
				}
			}
			perRecord(b)
		})
	}
}
