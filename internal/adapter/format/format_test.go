package format_test

import (
	"compress/gzip"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var b strings.Builder
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(content)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestDirectoryReadsEachEntryOnce(t *testing.T) {
	const part = `<entry xmlns="http://www.tei-c.org/ns/1.0"><orth>b</orth></entry>`
	dir := filepath.Dir(formattest.Write(t,
		"a.csv.gz", gzipped(t, "word,lang\na,de\n"),
		"b.xml", part,
		"c.xml", `<TEI xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="b.xml"/></TEI>`,
		"more/d.index", "d\tA\tB\n", "more/d.dict", "x",
		".git/e.csv", "word\ne\n",
		"README", "Some words.\n"))
	r := formattest.Read(t, dir)
	r.Has(t, "deu lemma[a]", "- lemma[b]", "- lemma[d] definition[x#s1]")
	r.Warns(t, "README: the file is skipped")
	if r.Format() != "dictd+table+tei" || len(r.Files()) != 5 || len(r.Info().Warnings) != 1 {
		t.Errorf("got %s, %q, %q", r.Format(), r.Files(), r.Info().Warnings)
	}
}

func TestOneInvalidFileFailsItsDirectory(t *testing.T) {
	formattest.Rejects(t, filepath.Dir(formattest.Write(t, "a.csv", "word\na\n", "b.xml", "<TEI>")), "b.xml:1: the text ends")
}

func TestOverrideAppliesToEachFileOfADirectory(t *testing.T) {
	dir := filepath.Dir(formattest.Write(t, "a.csv", "Kopf\na\n", "b.csv", "Kopf\nb\n", "README", "Some words.\n"))
	formattest.Read(t, dir, formattest.WithMapping(t, "fields: {lemma: Kopf}")).Has(t, "- lemma[a]", "- lemma[b]")
}

func TestSomeFormatsAcceptNoMapping(t *testing.T) {
	path := formattest.Write(t, "d.sfm", "\\lx a\n\\ge b\n")
	formattest.Rejects(t, path, "the format toolbox cannot be overridden", formattest.WithMapping(t, "fields: {pos: ps}"))
}

func TestTruncatedGzipIsRejected(t *testing.T) {
	compressed := gzipped(t, "word\n"+strings.Repeat("a\n", 100_000))
	formattest.Rejects(t, formattest.Write(t, "a.gz", compressed[:len(compressed)-20]), "truncated or damaged")
}

func TestLanguageOptionWinsOverAGuessOnly(t *testing.T) {
	path := formattest.Write(t, "deu-eng.csv", "word,lang\na,\nb,fr\n")
	formattest.Read(t, path).Has(t, "deu lemma[a]", "fra lemma[b]")
	formattest.Read(t, path, format.Options{Lang: "nl"}).Has(t, "nld lemma[a]", "fra lemma[b]")
	formattest.Rejects(t, path, "is not a known language", format.Options{Lang: "12"})
}

func TestReadingCanStopAndStartAgain(t *testing.T) {
	source := formattest.Read(t, formattest.Write(t, "a.csv", "word\na\nb\n")).Source
	for item, err := range source.Items() {
		if err != nil || item.Entry.Headword().Text != "a" {
			t.Errorf("got %v, %v", item, err)
		}
		break
	}
}
