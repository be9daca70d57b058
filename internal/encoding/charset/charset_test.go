package charset_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

func ExampleNewReader() {
	r, _ := charset.NewReader(strings.NewReader("\xea\xee\xf2"), "cp1251")
	text, _ := io.ReadAll(r)
	fmt.Println(string(text))
	// Output: кот
}

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func read(data, fallback string) (string, error) {
	r, err := charset.NewReader(iotest.HalfReader(strings.NewReader(data)), fallback)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestUnicodeIsDetectedWithAndWithoutBOM(t *testing.T) {
	const want = "word,Bär,кот,𐌰\n"
	for _, enc := range []encoding.Encoding{
		unicode.UTF8,
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, mark := range []string{"", charset.BOM} {
			data := encode(t, enc, mark+want)
			if got, err := read(data, "koi8-r"); got != want || err != nil {
				t.Errorf("NewReader, %v, mark %q: got %q, %v", enc, mark, got, err)
			}
			if got := charset.Decode([]byte(data)); got != want {
				t.Errorf("Decode, %v, mark %q: got %q", enc, mark, got)
			}
		}
	}
}

func TestPrecedenceOfDeclarationAndFallback(t *testing.T) {
	const latin2, utf16 = `<?xml version="1.0" encoding='ISO-8859-2'?>`, `<?xml version="1.0" encoding="UTF-16"?>`
	long := "x" + strings.Repeat("ł ", 40_000) // the sample ends inside a character
	for _, c := range []struct{ data, fallback, want string }{
		{"", "", ""},
		{latin2 + "\xb3", "cp1251", latin2 + "ł"},
		{latin2 + "ł", "cp1251", latin2 + "ł"},
		{utf16 + "\xea", "cp1251", utf16 + "к"},
		{"\xe4", "Latin_1", "ä"},
		{"\xe4", "", "\xe4"},
		{"\x00\x00\x00\x20ftyp", "", "\x00\x00\x00\x20ftyp"},
		{long, "cp1251", long},
		{"xx" + long, "cp1251", "xx" + long},
	} {
		if got, err := read(c.data, c.fallback); got != c.want || err != nil {
			t.Errorf("%.60q with fallback %q: got %.60q, %v", c.data, c.fallback, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, name := range []string{"klingon", "iso-2022-kr"} { // browsers replace all text in the second
		if _, err := read("a", name); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := charset.NewReader(iotest.ErrReader(io.ErrClosedPipe), ""); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestWestern(t *testing.T) {
	const german = "„Größe“ – 5 €"
	western := encode(t, charmap.Windows1252, german)
	if got := charset.Decode([]byte(western)); got != german {
		t.Errorf("got %q", got)
	}
	for data, want := range map[string]bool{
		western:                                  true,
		strings.Repeat("a\n", 100_000) + western: true,
		"ASCII":                                  false,
		german:                                   false,
		german + "\xe4":                          false,
		encode(t, charmap.Windows1251, "собака"): false,
		encode(t, charmap.Windows1250, "łąka"):   false,
	} {
		if got := charset.LooksWestern(strings.NewReader(data)); got != want {
			t.Errorf("%.40q: got %v", data, got)
		}
	}
}

func TestLineReader(t *testing.T) {
	const text = "a\r\nb\rc\n\n\rd"
	want := []string{"a", "b", "c", "", "", "d"}
	for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		lines := charset.NewLineReader(r, 100)
		for i, text := range want {
			want := charset.Line{Number: i + 1, Text: text, Ended: text != "d"}
			if got, err := lines.Next(); got != want || err != nil {
				t.Errorf("got %+v, %v; want %+v", got, err, want)
			}
		}
		if _, err := lines.Next(); !errors.Is(err, io.EOF) {
			t.Errorf("at the end: got %v", err)
		}
	}
}
