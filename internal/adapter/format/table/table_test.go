package table_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

const clean = "lemma,pos,definition\nBär,n.,\"groß, braun\"\nöd,adj,leer\n"

var cleanEntries = []string{"- lemma[Bär] definition[groß, braun#s1] pos[NOUN]", "- lemma[öd] definition[leer#s1] pos[ADJ]"}

func TestOrdinaryFormsGiveTheSameEntries(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for name, content := range map[string]string{
		"clean":      clean,
		"BOM":        "\uFEFF" + clean,
		"UTF-16":     utf16,
		"CR":         strings.ReplaceAll(clean, "\n", "\r"),
		"decomposed": strings.NewReplacer("ä", "a\u0308", "ö", "o\u0308").Replace(clean),
		"semicolons": "sep=;\r\nStichwort;WORTART;Bedeutung;\r\nBär;n.;groß, braun;\r\n;;;\r\nöd;adj;leer;",
		"title":      "Word\n\n Head word \tPart of speech\tMeanings\nBär\tn.\tgroß, braun\n\nöd\tadj\tleer\n",
		"fenced":     "```csv\n" + clean + "```\n",
		"stray NUL":  strings.Replace(clean, "leer", "le\x00er", 1),
		"line break": strings.Replace(clean, ", ", ",\n", 1),
	} {
		t.Run(name, func(t *testing.T) {
			formattest.Read(t, formattest.Write(t, "t.csv", content)).Has(t, cleanEntries...)
		})
	}
}

func TestColumnsWithLanguages(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "t.csv",
		"English,German,translation@fr,example,example translation,url,remark\nhen,\"Huhn, Henne\",poule,a hen,ein Huhn,https://example.org/hen,x\n"))
	r.Has(t, "eng lemma[hen] translation[Huhn@deu#s1|Henne@deu>s1|poule@fra>s1] citation[a hen/example#x1>s1|ein Huhn/translation>x1]")
	if r.All[0].Ref != "https://example.org/hen" || r.Info().Unmapped["remark"] != 1 {
		t.Errorf("got %q and %v", r.All[0].Ref, r.Info().Unmapped)
	}
}

func TestCodePageMustBeSpecified(t *testing.T) {
	path := formattest.Write(t, "t.csv", "word\n\xea\xee\xf2\n")
	formattest.Rejects(t, path, "t.csv:2: the text is not UTF-8")
	formattest.Read(t, path, format.Options{Encoding: "cp1251"}).Has(t, "- lemma[кот]")
}

func TestErrorsNameTheirLine(t *testing.T) {
	for content, want := range map[string]string{
		"word,pos\na,n\nb,n,x\n":            "t.csv:3: the row has 3 cells",
		"word,pos\n\"a,n\nb,n\n":            "t.csv:2: a cell opens with a quote",
		"word,pos,gloss\na,n,x\nb,n":        "t.csv:3: the file seems to be truncated",
		"a,b\nc,d\n":                        "needs a header row",
		"// x\n{\n\"headword\": \"See\",\n": "looks like JSON",
		"word,pos\n":                        "no entry",
		"":                                  "the file is empty",
	} {
		formattest.Rejects(t, formattest.Write(t, "t.csv", content), want)
	}
}

func TestNoRowIsSkippedSilently(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "t.csv", "My list\nx,n\nword,pos\n,n\nword,pos\na,n\n"))
	r.Warns(t, "t.csv:2: the row is above the table")
	r.Warns(t, "t.csv:4: an entry without a headword")
	r.Warns(t, "t.csv:5: the row repeats the header")
}

func TestCSVRoundTrip(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		var b strings.Builder
		w := csv.NewWriter(&b)
		w.Comma = rapid.SampledFrom([]rune(",;|")).Draw(rt, "separator")
		cell := rapid.StringMatching(`[ab"][ab",;| \n]{0,6}`)
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 2, 2), 1, 4).Draw(rt, "rows")
		if err := w.WriteAll(append([][]string{{"word", "meaning"}}, rows...)); err != nil {
			rt.Fatal(err)
		}
		items := formattest.Read(t, formattest.Write(t, "t.csv", b.String())).All
		for i, row := range rows {
			for j, got := range []string{items[i].Entry.Headword().Text, items[i].Entry.Fields["definition"][0].Text} {
				if want := strings.Join(strings.Fields(row[j]), " "); got != want {
					rt.Fatalf("got %q, want %q", got, want)
				}
			}
		}
	})
}

func TestWorkbook(t *testing.T) {
	book := excelize.NewFile()
	for _, row := range []struct {
		sheet, cell string
		values      []any
	}{
		{"Sheet1", "A1", []any{"Read me first"}},
		{"A-M", "A1", []any{"Word"}},
		{"A-M", "B3", []any{"Stichwort", "Wortart", "Bedeutung"}},
		{"A-M", "B5", []any{"Bär", "n.", "groß, braun", "a stray remark"}},
		{"N-Z", "A1", []any{"meaning", "word", "pos"}},
		{"N-Z", "A2", []any{"leer", "öd", "adj"}},
	} {
		if _, err := book.NewSheet(row.sheet); err != nil {
			t.Fatal(err)
		}
		if err := book.SetSheetRow(row.sheet, row.cell, &row.values); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	r := formattest.Read(t, formattest.Write(t, "t.xlsx", content.String()))
	r.Has(t, cleanEntries...)
	r.Warns(t, "t.xlsx[Sheet1]: the sheet is skipped")
	formattest.Rejects(t, formattest.Write(t, "t.xlsx", content.String()[:content.Len()-40]), "the workbook is damaged")
}

// Programs that write workbooks do not always escape their text.
func TestMalformedSheetIsNotReadInPart(t *testing.T) {
	book := excelize.NewFile()
	sheet, _ := book.NewStreamWriter("Sheet1")
	for i, word := range []string{"lemma", "salt", "PLACEHOLDER", "pepper"} {
		if err := sheet.SetRow(fmt.Sprint("A", i+1), []any{word}); err != nil {
			t.Fatal(err)
		}
	}
	var sound bytes.Buffer
	if err := errors.Join(sheet.Flush(), book.Write(&sound)); err != nil {
		t.Fatal(err)
	}
	parts, _ := zip.NewReader(bytes.NewReader(sound.Bytes()), int64(sound.Len()))
	for _, invalid := range []string{"this & that", "a\vb"} {
		var invalided bytes.Buffer
		out := zip.NewWriter(&invalided)
		for _, part := range parts.File {
			content, _ := fs.ReadFile(parts, part.Name)
			w, _ := out.Create(part.Name)
			_, _ = w.Write(bytes.ReplaceAll(content, []byte("PLACEHOLDER"), []byte(invalid)))
		}
		out.Close()
		formattest.Rejects(t, formattest.Write(t, "t.xlsx", invalided.String()), "sheet1.xml, row 3")
	}
}
