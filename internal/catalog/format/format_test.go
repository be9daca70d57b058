package format_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func Example() {
	document := `<dc xmlns="http://purl.org/dc/elements/1.1/"><title>Walser words</title><language>wae</language></dc>`
	for r, err := range new(format.Reader).Read(context.Background(), []byte(document)) {
		fmt.Println(r.Format, r.Values(record.Title), r.Fields[record.Language][0].Original, err)
	}
	// Output: Dublin Core [Walser words] wae <nil>
}

func read(reader *format.Reader, document []byte) (records []*record.Record, err error) {
	for r, readErr := range reader.Read(context.Background(), document) {
		err = errors.Join(err, readErr)
		if readErr == nil {
			records = append(records, r)
		}
	}
	return records, err
}

func mustRead(t testing.TB, document string) []*record.Record {
	t.Helper()
	records, err := read(new(format.Reader), []byte(document))
	if err != nil || len(records) == 0 {
		t.Fatalf("got %d records and the error %v", len(records), err)
	}
	return records
}

// summary has a line for the format and ID, and one for each field, link and place.
func summary(r *record.Record) string {
	lines := []string{strings.TrimSpace(r.Format + " " + r.ID)}
	for _, f := range record.Fields {
		var values []string
		for _, v := range r.Fields[f] {
			values = append(values, strings.TrimSuffix(v.Original+"@"+v.Lang, "@"))
		}
		if values != nil && f != record.Profile {
			lines = append(lines, fmt.Sprintf("%s: %s", f, strings.Join(values, " | ")))
		}
	}
	for _, l := range r.Links {
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s → %s %s", l.Role, l.URL, l.MediaType)))
	}
	for _, p := range r.Places {
		lines = append(lines, fmt.Sprint(p))
	}
	return strings.Join(lines, "\n")
}

func TestFormats(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			r := mustRead(t, s.document)[0]
			want := strings.ReplaceAll(s.want, "\t", "")
			if got := summary(r); got != want {
				t.Errorf("got\n%s\n\nwant\n%s", got, want)
			}
			if again := mustRead(t, string(r.Original)); len(again) != 1 || !reflect.DeepEqual(again[0].Outline, r.Outline) || summary(again[0]) != summary(r) {
				t.Errorf("the original gives another record:\n%s", r.Original)
			}
		})
	}
}

func TestOutline(t *testing.T) {
	r := mustRead(t, `<resourceInfo xmlns:x="http://www.w3.org/2001/XMLSchema-instance" x:schemaLocation="a b"><identificationInfo>
		<resourceShortName lang="de">WW</resourceShortName><url/><ISLRN kind="old">1</ISLRN></identificationInfo>
		<size><size>4</size></size><empty><inner/></empty></resourceInfo>`)[0]
	want := []record.Node{
		{Label: "Identification info", Children: []record.Node{
			{Label: "Resource short name", Text: "WW", Lang: "de"},
			{Label: "ISLRN", Text: "1", Children: []record.Node{{Label: "Kind", Text: "old"}}},
		}},
		{Label: "Size", Text: "4"},
	}
	if !reflect.DeepEqual(r.Outline, want) {
		t.Errorf("got %+v", r.Outline)
	}
}

func TestEncodings(t *testing.T) {
	in := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	for _, s := range samples {
		variants := map[string]string{
			"a byte-order mark": "\ufeff" + s.document,
			"UTF-16":            in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), s.document),
			"UTF-16, unmarked":  in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s.document),
			"UTF-32":            in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), s.document),
			"decomposed":        norm.NFD.String(s.document),
			"CRLF":              "\r\n" + strings.ReplaceAll(s.document, "\n", "\r\n"),
		}
		if strings.Contains(s.document, "</") {
			const declaration = `<?xml version="1.0" encoding="ISO-8859-1"?>`
			variants["Latin-1"] = in(charmap.ISO8859_1, declaration+s.document)
			variants["a stale declaration"] = declaration + s.document
		}
		want := mustRead(t, s.document)[0]
		for name, variant := range variants {
			if got := mustRead(t, variant)[0]; summary(got) != summary(want) || !reflect.DeepEqual(got.Outline, want.Outline) {
				t.Errorf("%s with %s gives\n%s", s.name, name, summary(got))
			}
		}
	}
}

func TestErrors(t *testing.T) {
	const dc = `<dc xmlns="http://purl.org/dc/elements/1.1/">`
	bomb := `<!DOCTYPE dc [<!ENTITY e0 "0123456789">`
	for i := range 12 {
		bomb += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for _, c := range [][2]string{
		{dc + "\n<title>a</titel></dc>", "line 2: the XML is not well-formed: element <title> closed by </titel>"},
		{dc + "\n\n<title>a", "line 3: the XML is truncated"},
		{dc + "<title><![CDATA[a</title>\n</dc>", "line 2: the XML is truncated"},
		{dc + "\n<title>R & D</title></dc>", "line 2: the XML is not well-formed: invalid character entity &"},
		{dc + "</dc>\n" + dc + "</dc>", "line 2: there is a second root element"},
		{dc + "<title>a</title></dc>\nNotice: undefined index", "line 2: there is text outside the root element"},
		{dc + "<title>a</title></dc></dc>", "line 1: the XML is not well-formed: unexpected end element"},
		{dc + "\n<title>W\xf6rter</title></dc>", "line 2: the text is not UTF-8"},
		{"<!DOCTYPE dc [\n<!ENTITY e SYSTEM 'other.xml'>]>\n" + dc + "<title>&e;</title></dc>", "line 3: the entity &e; is in another file"},
		{bomb + "]>" + dc + "<title>&e12;</title></dc>", "expand to more than the limit of 16 MiB"},
		{dc + strings.Repeat("<a>", 201) + strings.Repeat("</a>", 201) + "</dc>", "deeper than the limit of 200"},
		{dc + strings.Repeat("<a>", 100_000), "deeper than the limit of 200"},
		{dc + strings.Repeat(" ", format.MaxSize), "larger than the limit of 64 MiB"},
		{"{\"name\": \"a\",\n\"notes\": b}", "line 2: the JSON is not well-formed: invalid character 'b'"},
		{"{\"name\": \"a\",\n\n\"notes\": \"b\",}", "line 3: the JSON is not well-formed"},
		{"{\"name\": \"a\",\n\"notes\": \"b", "line 2: the JSON is truncated"},
		{strings.Repeat("[", 100_000), "deeper than the limit of 200"},
		{`{"success": false, "error": {"message": "Not found"}}`, `CKAN rejected the request: "Not found"`},
		{"@prefix m: <http://www.resourcebook.eu/lremap/owl/r#> .\nm:a m:hasResourceName .", "line 2: "},
	} {
		records, err := read(new(format.Reader), []byte(c[0]))
		if err == nil || !strings.Contains(err.Error(), c[1]) || errors.Is(err, format.ErrUnknown) || records != nil {
			t.Errorf("%.90q gives %v, want %s", c[0], err, c[1])
		}
	}
}

func TestUnknown(t *testing.T) {
	for _, document := range []string{
		"", "# Notes\n", "[section]\nkey = 1", "%PDF-1.4\n\xe2\xe3", "<!DOCTYPE html><p>Sorry<br>", "<TEI><text/></TEI>", "[]",
		`{"name": "app", "version": "1.0"}`, `{"success": true, "result": ["a", "b"]}`, "<http://a.example/s> <http://a.example/p> 1 .",
	} {
		if _, err := read(new(format.Reader), []byte(document)); !errors.Is(err, format.ErrUnknown) {
			t.Errorf("%q gives %v", document, err)
		}
	}
}

func TestShapesOfCKAN(t *testing.T) {
	const a, b = `{"id": "a", "notes": ""}`, `{"name": "b", "title": "B", "tags": []}`
	for document, want := range map[string][]string{
		`{"success": true, "result": {"count": 2, "results": [` + a + `,` + b + `]}}`: {a, b},
		`{"success": true, "result": {"count": 0, "results": []}}`:                    nil,
		`{"help": "", "success": true, "result": ` + a + `}`:                          {a},
		`{"success": true, "result": [` + a + `,` + b + `]}`:                          {a, b},
		`[` + a + `,` + b + `]`:            {a, b},
		`{"a": ` + a + `, "b": ` + b + `}`: {a, b},
		a + "\n" + b + "\n":                {a, b},
	} {
		records, err := read(new(format.Reader), []byte(document))
		if err != nil || !slices.EqualFunc(records, want, func(r *record.Record, w string) bool { return string(r.Original) == w }) {
			t.Errorf("%s gives %d records and %v", document, len(records), err)
		}
	}
	records, err := read(new(format.Reader), []byte("["+a+",\n{\"x\": 1},\n"+b+"]"))
	if len(records) != 2 || err == nil || !strings.HasPrefix(err.Error(), "line 2: item 2 is not a CKAN or Croissant dataset") {
		t.Errorf("a list with a bad item gives %d records and %v", len(records), err)
	}
}

func TestEachResourceOfTheLREMapKeepsItsOwnTriples(t *testing.T) {
	records := mustRead(t, lreMapTurtle)
	if len(records) != 2 || strings.Contains(string(records[0].Original), "Tagger") || strings.Contains(string(records[1].Original), "Walser") {
		t.Errorf("got %d records, the first being %s", len(records), records[0].Original)
	}
}

func TestCancelledContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var errs []error
	for _, err := range new(format.Reader).Read(ctx, []byte(lreMapTurtle)) {
		errs = append(errs, err)
	}
	if len(errs) != 1 || !errors.Is(errs[0], context.Canceled) {
		t.Errorf("got %v", errs)
	}
}

// A damaged document gives records or an error, and a truncated document is never accepted as complete.
func TestDamage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, s := range samples {
			from := rapid.IntRange(0, len(s.document)-1).Draw(t, "from")
			to := min(from+rapid.IntRange(0, 30).Draw(t, "length"), len(s.document))
			damaged := s.document[:from] + rapid.SampledFrom([]string{"", "<", `"`, "&", "}", "<a/>", "null"}).Draw(t, "put") + s.document[to:]
			for r, err := range new(format.Reader).Read(context.Background(), []byte(damaged)) {
				if (r == nil) == (err == nil) || r != nil && (r.Format == "" || r.Original == nil) {
					t.Fatalf("%s gives %v and %v", damaged, r, err)
				}
			}
			if _, err := read(new(format.Reader), []byte(s.document[:from])); err == nil && s.document != lreMapTurtle {
				t.Fatalf("no error for %s", s.document[:from])
			}
		}
	})
}
