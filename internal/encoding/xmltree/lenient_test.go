package xmltree_test

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func rewrite(document string) (string, xmltree.Violations) {
	var violations xmltree.Violations
	var w xmltree.Writer
	if root := xmltree.Parse(xmltree.Decode([]byte(document), "", &violations), &violations); root != nil {
		w.Copy(root)
	}
	return string(w.Bytes), violations
}

func TestParseRepairs(t *testing.T) {
	for _, c := range []struct{ in, want, violation string }{
		{`<?xml version="1.0"?><!DOCTYPE a><!-- <b> --><a x = '1'>t<![CDATA[<&]]><b/></a>`, `<a x="1">t&lt;&amp;<b></b></a>`, ""},
		{`<p:a xmlns:p="u" p:x="1" xml:id="i"><b/></p:a>`, `<a xmlns="u" xmlns:n0="u" n0:x="1" xml:id="i"><b xmlns=""></b></a>`, ""},
		{"<a>&#228;&#xE4;&apos;&nbsp;\r\n</a>", "<a>ää'\u00a0\n</a>", ""},
		{`<a>&#38;amp;</a>`, `<a>&#38;amp;</a>`, ""},
		{`<p:a>t</p:a>`, `<a>t</a>`, `prefix "p"`},
		{`<a>1 < 2</a>`, `<a>1 &lt; 2</a>`, `"<"`},
		{`<a>R&D; &copyx;</a>`, `<a>R&amp;D; &amp;copyx;</a>`, `"&"`},
		{`<a>&amp;quot;x&amp;#228;</a>`, `<a>"xä</a>`, "twice"},
		{"<a>x\x01y\vz&#2;</a>", `<a>xy z</a>`, "control"},
		{`<a><b>x</a>`, `<a><b>x</b></a>`, "do not match"},
		{`<a>x</b>y</a>`, `<a>xy</a>`, "do not match"},
		{`<a><b x="1>t</b><c y="2"/></a>`, `<a><b x="1">t</b><c y="2"></c></a>`, "malformed"},
		{`<a><b>x</b><c>y`, `<a><b>x</b><c>y</c></a>`, "truncated"},
		{"\ufeff<a/>", `<a></a>`, "byte-order"},
		{"<a>f\xfcr für</a>", `<a>für für</a>`, "UTF-8"},
		{"<?xml version='1.0' encoding='ISO-8859-2'?><a>\xb3</a>", `<a>ł</a>`, "UTF-8"},
		{"\xff\xfe<\x00a\x00/\x00>\x00", `<a></a>`, ""},
	} {
		got, violations := rewrite(c.in)
		if got != c.want || (c.violation == "") != (violations == nil) || !strings.Contains(strings.Join(violations, "\n"), c.violation) {
			t.Errorf("%q\n got %s %q\nwant %s %q", c.in, got, violations, c.want, c.violation)
		}
	}
}

func TestLimitsKeepWhatCameBefore(t *testing.T) {
	for _, excess := range []string{strings.Repeat("<x>", 1000), strings.Repeat("<x/>", 1<<20), "<x" + strings.Repeat(` xmlns:a="b"`, 1000)} {
		var violations xmltree.Violations
		root := xmltree.Parse("<a><b>kept</b>"+excess+"<c/></a>", &violations)
		if root.Child("b").Text() != "kept" || root.Find("c") != nil || !root.Truncated || !strings.Contains(strings.Join(violations, ""), "too large") {
			t.Errorf("%.20s…: violations %q", excess, violations)
		}
	}
}

func TestPayloadsStandAlone(t *testing.T) {
	var violations xmltree.Violations
	root := xmltree.ParseEnvelope(`<e xmlns:p="u"><d><p:a><!-- <![CDATA[ </d><d><p:a>&amp;</p:a></d>`+
		`<d>&lt;?xml version="1.0"?>&lt;p:a>&amp;amp;&lt;/p:a></d><d><![CDATA[<p:a>&amp;</p:a>]]></d><d><p:a>`, "d", xmltree.MaxNodes, &violations)
	var got []string
	for d := range root.Children("d") {
		if a := xmltree.Parse(d.Text(), &violations); a != nil && !a.Truncated {
			got = append(got, a.Space()+a.Text())
		}
	}
	if want := "u& u& u&"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func wellFormed(document string) error {
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

var soup = []string{"<", ">", "/", "a", "p:", ":", "1", " ", "=", `"`, "'", "&", "amp;", "#", ";", "<!--", "<![CDATA[", "]]>", "xmlns", "xml:", "<a", "</a>", "\x01", "\xff", "é", "×", "\uffff"}

func TestAnyInputIsRewrittenWellFormed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			in := strings.Join(rapid.SliceOfN(rapid.SampledFrom(soup), 0, 20).Draw(t, "parts"), "")
			if out, _ := rewrite(in); wellFormed(out) != nil {
				t.Fatalf("%q became %q: %v", in, out, wellFormed(out))
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`<p:a xmlns:p="u" x='&amp;'>t<![CDATA[c]]><!-- c --><b/></p:a>`)
	f.Fuzz(func(t *testing.T, in string) {
		if out, _ := rewrite(in); wellFormed(out) != nil {
			t.Fatalf("%q became %q: %v", in, out, wellFormed(out))
		}
	})
}

func TestTextSurvivesBothReaders(t *testing.T) {
	parts := []string{"<", ">", "&", "amp;", "quot;", "#38;", `"`, "]]>", "\r\n", "\t", "é", "𐌰", "x"}
	rapid.Check(t, func(t *rapid.T) {
		text := "|" + strings.Join(rapid.SliceOf(rapid.SampledFrom(parts)).Draw(t, "parts"), "") + "|"
		var w xmltree.Writer
		w.Leaf("a", text, "v", text)
		var std struct {
			Text  string `xml:",chardata"`
			Value string `xml:"v,attr"`
		}
		if err := xml.Unmarshal(w.Bytes, &std); err != nil || std.Text != text || std.Value != text {
			t.Fatalf("encoding/xml read %s as %q: %v", w.Bytes, std, err)
		}
		var violations xmltree.Violations
		if a := xmltree.Parse(string(w.Bytes), &violations); a.Text() != text || a.Attr("v") != text || violations != nil {
			t.Fatalf("read %s as %q with violations %q", w.Bytes, a.Text(), violations)
		}
	})
}

func TestURI(t *testing.T) {
	for in, want := range map[string]string{
		"https://example.org/a?b=c#d": "https://example.org/a?b=c#d",
		"http://[::1]:80/%41":         "http://[::1]:80/%41",
		"http://example.org/100%":     "http://example.org/100%25",
		"https://example.org/[a]#b#c": "https://example.org/%5Ba%5D#b%23c",
		"https://example.org/a b|c":   "https://example.org/a%20b%7Cc",
		"1 a:b":                       "1+a%3Ab",
	} {
		if got := xmltree.URI(in); got != want {
			t.Errorf("URI(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestStrictURI(t *testing.T) {
	for text, valid := range map[string]bool{
		"urn:a:b": true, "http://[::1]/é?x=[1]#f": true, "urn:a[1]": true, "relative/a:b": true, "": true,
		"http://a/b c": false, "http://a/\u00a0": false, "urn:a\tb": false, "a#b#c": false, "%zz": false, "/a[1]": false, "a:": false, "http://": false, "1:2": false,
	} {
		strict := xmltree.StrictURI(text)
		if xmltree.IsURI(text) != valid || !xmltree.IsURI(strict) {
			t.Errorf("%q should be valid: %t; it is written as %q", text, valid, strict)
		}
	}
}
