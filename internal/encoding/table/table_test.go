package table_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/table"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func ExampleReader_Rows() {
	text := strings.NewReader("word;meaning\nBär;\"groß; braun\"\n")
	for row, err := range table.NewReader(text, table.Dialect{Separator: ";"}).Rows() {
		fmt.Printf("%d %q %v\n", row.Line, row.Cells, err)
	}
	// Output:
	// 1 ["word" "meaning"] <nil>
	// 2 ["Bär" "groß; braun"] <nil>
}

// describe prints each row as its line and its cells or error.
func describe(rows iter.Seq2[table.Row, error]) string {
	names := map[error]string{table.ErrQuote: "ErrQuote", table.ErrBareQuote: "ErrBareQuote", charset.ErrNotUTF8: "ErrNotUTF8"}
	var parts []string
	for row, err := range rows {
		if err != nil {
			parts = append(parts, fmt.Sprintf("%d:%s", row.Line, names[err]))
		} else {
			parts = append(parts, fmt.Sprintf("%d[%s]", row.Line, strings.Join(row.Cells, "|")))
		}
	}
	return strings.Join(parts, " ")
}

func TestQuoting(t *testing.T) {
	modes := []table.Quoting{table.Strict, table.BareQuotes, table.Lenient, table.NoQuoting}
	for text, want := range map[string][4]string{
		`a,"b,""c""",`:        {`1[a|b,"c"|]`, `1[a|b,"c"|]`, `1[a|b,"c"|]`, `1[a|"b|""c"""|]`},
		`5" disk,b`:           {`1:ErrBareQuote`, `1[5" disk|b]`, `1[5" disk|b]`, `1[5" disk|b]`},
		`"go" on,b`:           {`1:ErrQuote`, `1:ErrQuote`, `1["go" on|b]`, `1["go" on|b]`},
		` "a" ,b`:             {`1:ErrBareQuote`, `1[ "a" |b]`, `1[a|b]`, `1[ "a" |b]`},
		"\"a\nb,c":            {"1:ErrQuote 2[b|c]", "1:ErrQuote 2[b|c]", "1:ErrQuote 2[b|c]", `1["a] 2[b|c]`},
		"\"a\n\"b\",c":        {"1:ErrQuote 2[b|c]", "1:ErrQuote 2[b|c]", "1:ErrQuote 2[b|c]", `1["a] 2["b"|c]`},
		"\"\r\n\rb\",c\nd":    {"1[\n\nb|c] 4[d]", "1[\n\nb|c] 4[d]", "1[\n\nb|c] 4[d]", `1["] 3[b"|c] 4[d]`},
		"\"a\nb\",\"c\nd":     {"1:ErrQuote 2:ErrBareQuote 3[d]", "1:ErrQuote 2:ErrQuote 3[d]", "1:ErrQuote 2:ErrQuote 3[d]", `1["a] 2[b"|"c] 3[d]`},
		"```csv\na\n\n```\nb": {"2[a] 5[b]", "2[a] 5[b]", "2[a] 5[b]", "2[a] 5[b]"},
	} {
		for i, quoting := range modes {
			r := table.NewReader(iotest.OneByteReader(strings.NewReader(text)), table.Dialect{Separator: ",", Quoting: quoting})
			if got := describe(r.Rows()); got != want[i] {
				t.Errorf("%q with quoting %d: got %q, want %q", text, quoting, got, want[i])
			}
		}
	}
}

func TestDialects(t *testing.T) {
	tsv := table.Dialect{Separator: "\t", Quoting: table.Lenient, Width: 2}
	for _, c := range []struct {
		dialect    table.Dialect
		text, want string
	}{
		{tsv, "\"a\tb\nc\td\"", `1["a|b] 2[c|d"]`},
		{tsv, "\"a\tb\"", `1["a|b"]`},
		{tsv, "\"a\tb\"\tc", "1[a\tb|c]"},
		{tsv, "a\t\"b\nc\"", "1[a|b\nc]"},
		{tsv, "a\t\"b\nc", `1[a|"b] 2[c]`},
		{table.Dialect{Separator: "¦"}, `"a¦b"¦c`, "1[a¦b|c]"},
		{table.Dialect{Separator: ",", TrimLeadingSpace: true}, " a ,\t\" b\"", "1[a | b]"},
		{table.Dialect{Separator: "\t", TrimLeadingSpace: true}, "a\t\tb", "1[a||b]"},
		{table.Dialect{Separator: ","}, "a\n\xe4\nb", "1[a] 2:ErrNotUTF8"},
		{table.Dialect{Separator: ","}, "\"a\n\xe4\"", "2:ErrNotUTF8"},
		{table.Dialect{Separator: ",", AllowInvalidUTF8: true}, "\xe4\nb", "1[\xe4] 2[b]"},
	} {
		if got := describe(table.NewReader(strings.NewReader(c.text), c.dialect).Rows()); got != c.want {
			t.Errorf("%q in %+v: got %q, want %q", c.text, c.dialect, got, c.want)
		}
	}
}

func TestOnlyAnUnterminatedLastLineIsNotEnded(t *testing.T) {
	var got []bool
	for line, err := range table.NewReader(strings.NewReader("a\r\nb\rc\nd"), table.Dialect{}).Lines() {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, line.Ended)
	}
	if !slices.Equal(got, []bool{true, true, true, false}) {
		t.Errorf("got %v", got)
	}
}

func TestReadingFailsAtTheRightLine(t *testing.T) {
	megabyte := strings.Repeat("a", 1<<20)
	for name, c := range map[string]struct {
		rest io.Reader
		want error
	}{
		"long line":     {strings.NewReader(strings.Repeat(megabyte, 17)), table.ErrTooLarge},
		"long cell":     {strings.NewReader(`"` + strings.Repeat(megabyte+"\n", 17)), table.ErrTooLarge},
		"failing input": {io.MultiReader(strings.NewReader("b"), iotest.ErrReader(io.ErrUnexpectedEOF)), io.ErrUnexpectedEOF},
	} {
		var row table.Row
		var err error
		for row, err = range table.NewReader(io.MultiReader(strings.NewReader("a\n"), c.rest), table.Dialect{Separator: ","}).Rows() {
			if row.Line > 1 {
				break
			}
		}
		if !errors.Is(err, c.want) || row.Line != 2 {
			t.Errorf("%s: got %v in line %d", name, err, row.Line)
		}
	}
}

func readAll(text string, d table.Dialect) (rows [][]string, err error) {
	for row, err := range table.NewReader(strings.NewReader(text), d).Rows() {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row.Cells)
	}
	return rows, nil
}

func TestStrictAgreesWithEncodingCSV(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`(a|ä| |,|"|""|\n|"a,\n"){0,10}`).Draw(t, "text")
		reference := csv.NewReader(strings.NewReader(text))
		reference.FieldsPerRecord = -1
		reference.TrimLeadingSpace = rapid.Bool().Draw(t, "trim")
		want, wantErr := reference.ReadAll()
		got, err := readAll(text, table.Dialect{Separator: ",", TrimLeadingSpace: reference.TrimLeadingSpace})
		if !errors.Is(wantErr, err) || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %q, %v; want %q, %v", got, err, want, wantErr)
		}
	})
}

func TestPublishedTableAgreesWithEncodingCSV(t *testing.T) {
	data, err := os.ReadFile(testenv.Data(t, "lexical/cldf/palula/examples.csv"))
	if err != nil {
		t.Fatal(err)
	}
	want, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(want) < 100 {
		t.Fatal(len(want), err)
	}
	for _, quoting := range []table.Quoting{table.Strict, table.BareQuotes, table.Lenient} {
		got, err := readAll(string(data), table.Dialect{Separator: ",", Quoting: quoting})
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("quoting %d: got %d rows and %v, want %d rows", quoting, len(got), err, len(want))
		}
	}
}

func BenchmarkRows(b *testing.B) {
	text := strings.Repeat("Bär,noun,\"groß, braun\",ein Tier des Waldes\n", 10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := readAll(text, table.Dialect{Separator: ",", Quoting: table.Lenient}); err != nil {
			b.Fatal(err)
		}
	}
}
