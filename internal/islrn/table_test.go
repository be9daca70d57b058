package islrn_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/islrn"
)

const clean = "title,type,languages,organisation,description\nWörter der See,lexicon,\"German, Dutch\",Académie,\"One\nand \"\"two\"\"\"\nThe 12\" Records,corpus,en,Académie,\n"

func workbook(sheets map[string][][]any) string {
	book := excelize.NewFile()
	defer book.Close()
	for name, rows := range sheets {
		must(book.NewSheet(name))
		for i, row := range rows {
			must(0, book.SetSheetRow(name, fmt.Sprint("B", i+2), &row))
		}
	}
	return must(book.WriteToBuffer()).String()
}

func (s site) check(file string) []islrn.Row {
	rows := must(islrn.ReadBatch([]byte(file))).Rows
	must(0, s.Check(s.provider, rows))
	return rows
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	s := newSite(t, sqlite(t))
	german := "sep=;\nName\n\nTitel;Art;Sprachen;Einrichtung;Beschreibung;;\n Wörter der See ;Lexikon;Deutsch, Niederländisch;Académie;\"One\nand \"\"two\"\"\";;\n;;;;;;\n\"The 12\"\" Records\";Korpus;Englisch;Académie"
	tabs := strings.ReplaceAll(strings.ReplaceAll(clean, ",", "\t"), "\"German\t Dutch\"", "deu; nld")
	for name, file := range map[string]string{
		"clean": clean, "BOM and CRLF": "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"), "German": german,
		"decomposed": strings.ReplaceAll(clean, "ö", "o\u0308"), "Windows-1252": must(charmap.Windows1252.NewEncoder().String(german)),
		"UTF-16": must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tabs)),
		"XLSX": workbook(map[string][][]any{"Notes": {{"Read me"}}, "Ours": {{"Our resources"}, {"Title", "Resource type", "Language", "Publisher", "Abstract"},
			{"Wörter der See", "lexicon", "de|nl", "Académie", "One\nand \"two\""}, {}, {"The 12\" Records", "corpus", "eng", "Académie"}}}),
	} {
		var got []any
		for _, row := range s.check(file) {
			got = append(got, row.Draft, row.Errors)
		}
		s.equal(name, asJSON(got), `[{"title":"Wörter der See","type":"lexicon","languages":["deu","nld"],"description":"One\nand \"two\"","organisation":"Académie"},null,`+
			`{"title":"The 12\" Records","type":"corpus","languages":["eng"],"organisation":"Académie"},null]`)
	}
}

func TestInvalidRowsDoNotAffectValidOnes(t *testing.T) {
	s := newSite(t, sqlite(t))
	file := []byte(strings.Join([]string{"title,type,language,creator,previous,shelf", "First,corpus,de,A", "\"Open,corpus,de,A", "Second,tool,,A", ",corpus,de,A",
		"Third,spaceship,Qwrtz,", "Fourth, with a comma,corpus,de,A,,7", "Fifth,corpus,de,A,1.23457E+12", "first,corpus,German,A", "\"Sixth\",corpus,de,A", "\xcf\xf0\xe8\xec\xe5\xf0,corpus,ru,A"}, "\n"))
	for _, want := range []string{"", " again"} {
		batch := must(islrn.ReadBatch(file))
		must(0, s.SubmitAll(s.provider, batch.Rows))
		var got []string
		for _, row := range batch.Rows {
			outcome := fmt.Sprint(row.Line)
			for _, f := range row.Errors {
				outcome += " " + f.Field
			}
			if row.Request != nil {
				outcome += " " + row.Request.Title + map[bool]string{true: " again"}[row.Repeated]
			}
			got = append(got, outcome)
		}
		s.equal("rows", strings.Join(got, "; "), strings.ReplaceAll("2 First+; 3 row; 4 Second+; 5 title; 6 type languages creator; 7 row; 8 previous version; 9 row; 10 Sixth+; 11 row", "+", want))
		s.equal("ignored", batch.Ignored, "[shelf]")
	}
	s.equal("requests and emails", []int{must(s.OwnRequests(s.provider, islrn.RequestFilter{})).Total, len(must(s.Outbox(s.administrator)))}, []int{3, 2})
}

func TestFilesThatCannotBeRead(t *testing.T) {
	for want, file := range map[string]string{
		"no header row": "a,b\n1,2\n", "no rows below": "title,type\n", "mean the same": "title,name\na,b\n", "more than 500": "title\n" + strings.Repeat("ab\n", 501),
		"1 MiB": strings.Repeat("x", 1<<20+1), "damaged": workbook(nil)[:900], "too large": workbook(map[string][][]any{"A": append([][]any{{"title"}}, slices.Repeat([][]any{{strings.Repeat("x", 30_000)}}, 200)...)}),
		"unsupported format": "\xd0\xcf\x11\xe0 an old workbook",
	} {
		if batch, err := islrn.ReadBatch([]byte(file)); status(batch, err) == http.StatusOK || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

func TestMalformedLineDoesNotAffectTheNextRow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		noise := rapid.StringOf(rapid.SampledFrom([]rune("\",; a\n"))).Draw(t, "noise")
		batch, err := islrn.ReadBatch([]byte("title,type\n" + noise + "\nLast,tool\n"))
		if err != nil || batch.Rows[len(batch.Rows)-1].Draft.Title != "Last" {
			t.Fatal(asJSON(batch), err)
		}
	})
}

func TestFormTypesAreKnownToTheCatalogue(t *testing.T) {
	if i := slices.IndexFunc(islrn.Types, func(name string) bool { return harmonise.Label(record.Type, name, "en") == name }); i >= 0 {
		t.Error(islrn.Types[i])
	}
}
