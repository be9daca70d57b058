package xmltree_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// write saves names and contents in turn in a new directory, and returns the path of the first file.
func write(t *testing.T, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		path := filepath.Join(dir, file[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(file[1]), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, files[0])
}

func open(path string) (io.ReadCloser, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text, err := charset.NewReader(bytes.NewReader(data), "")
	return io.NopCloser(text), err
}

type warningLog struct{ strings.Builder }

func (w *warningLog) Warnf(at source.Position, format string, args ...any) {
	fmt.Fprintln(w, at.Errorf(format, args...))
}

// entries returns the elements e of a file as XML, and the warnings.
func entries(path string) (xml, warnings string, err error) {
	var log warningLog
	err = xmltree.Document{Path: path, Open: open}.Read(&log, xmltree.Named("e"), func(n *xmltree.Node) error {
		xml += strings.Replace(n.XML(), ` xmlns=""`, "", 1)
		return nil
	})
	return xml, log.String(), err
}

const xi = `<r xmlns:xi="http://www.w3.org/2001/XInclude">`

func TestReading(t *testing.T) {
	for name, c := range map[string]struct {
		files         []string
		want, warning string
	}{
		"entities with markup, also in attributes": {
			files: []string{"d", `<!DOCTYPE r [<!-- <!ENTITY a "no"> --><!ENTITY a "&#228;"><!ENTITY b '<i>&a;</i> &amp;'>]><r><e n="&a;&lt;">&b;<![CDATA[&b;]]></e></r>`},
			want:  `<e n="ä&lt;"><i>ä</i> &amp;&amp;b;</e>`,
		},
		"a DTD and an entity in the directory": {
			files: []string{"d", `<!DOCTYPE r SYSTEM "dtd/r.dtd"><r>&part;</r>`, "dtd/r.dtd", `<!ENTITY part SYSTEM "../p"><!ENTITY x "y">`, "p", "<e>&x;</e>"},
			want:  "<e>y</e>",
		},
		"an absent DTD": {
			files: []string{"d", `<!DOCTYPE r SYSTEM "gone.dtd"><r><e>&amacr;&notes;</e></r>`},
			want:  "<e>ā&amp;notes;</e>", warning: "d:1: the entity &notes; is kept as written",
		},
		"nested includes and text": {
			files: []string{"d", xi + `<xi:include href="a/b%20c"/></r>`, "a/b c", xi + `<e>1<xi:include href="t" parse="text"/>3</e></r>`, "a/t", "<2>"},
			want:  "<e>1&lt;2&gt;3</e>",
		},
		"a fallback": {
			files: []string{"d", xi + `<e><xi:include href="gone"><xi:fallback>a<b/></xi:fallback></xi:include></e></r>`},
			want:  "<e>a<b/></e>", warning: "the fallback is read",
		},
		"a fallback outside a tree": {
			files: []string{"d", xi + `<xi:include href="gone"><xi:fallback><e>a<b/></e><e/></xi:fallback></xi:include></r>`},
			want:  "<e>a<b/></e><e/>", warning: "the fallback is read",
		},
		"a fallback that is not needed": {
			files: []string{"d", xi + `<xi:include href="p"><xi:fallback><e>no</e></xi:fallback></xi:include></r>`, "p", "<e>yes</e>"},
			want:  "<e>yes</e>",
		},
		"prefixes that are unbound or bound again": {
			files: []string{"d", `<r xmlns:b="urn:b"><s xmlns:a="urn:b"><e xmlns:a="urn:a" b:x="1" a:x="2" u:x="3"/></s></r>`},
			want:  `<e xmlns:b="urn:b" b:x="1" xmlns:a="urn:a" a:x="2" xmlns:u="urn:x-unbound:u" u:x="3"/>`,
		},
		"a header does without its include": {
			files: []string{"d", xi + `<teiHeader><xi:include href="gone"/></teiHeader><e/></r>`},
			want:  "<e/>", warning: "omitted from the header",
		},
		"namespaces and language come along": {
			files: []string{"d", `<r xmlns:t="urn:t" xmlns:x="urn:x" xml:lang="de"><t:e x:a="1"><b/></t:e></r>`},
			want:  `<e xmlns="urn:t" xml:lang="de" xmlns:x="urn:x" x:a="1"><b/></e>`,
		},
		"a declared code page": {files: []string{"d", "<?xml version='1.0' encoding='ISO-8859-2'?><e>\xb3</e>"}, want: "<e>ł</e>"},
	} {
		t.Run(name, func(t *testing.T) {
			got, warnings, err := entries(write(t, c.files...))
			if err != nil || got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("got %s, warnings %q, error %v", got, warnings, err)
			}
		})
	}
}

func TestInvalidDocumentsAreRejected(t *testing.T) {
	doubling := `<!DOCTYPE r [<!ENTITY e0 "">`
	for i := range 40 {
		doubling += fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i+1, i)
	}
	for want, files := range map[string][]string{
		"d:2: found </r> where <e> of line 1":          {"d", "<r><e>\n</r>"},
		"d:2: the text ends before <r> of line 1":      {"d", "<r><e/>\n"},
		"d:1: the text ends inside markup":             {"d", "<r><e a='"},
		"d:2: the entity &zzz; is not declared":        {"d", "<r>\n&zzz;</r>"},
		"d:1: the XML is not well-formed":              {"d", "<r>a & b</r>"},
		"d:2: the text is not UTF-8":                   {"d", "<r>\n<e>\xe4</e></r>"},
		"&a; includes itself":                          {"d", `<!DOCTYPE r [<!ENTITY a "&a;">]><r>&a;</r>`},
		"d includes itself":                            {"d", xi + `<xi:include href="d"/></r>`},
		"yield more than the limit":                    {"d", doubling + "]><r>&e40;</r>"},
		"deeper than the limit":                        {"d", strings.Repeat("<r>", source.MaxDepth+1)},
		"d:2: an entry is larger than the limit":       {"d", "<r>\n<e>\n" + strings.Repeat("x", source.MaxEntrySize) + "</e></r>"},
		"cannot include gone: the file does not exist": {"d", xi + `<xi:include href="gone"/></r>`},
		"cannot include ../p: only files in":           {"in/d", xi + `<xi:include href="../p"/></r>`, "p", "<e/>"},
		"cannot include ../q: only files in":           {"in/d", `<!DOCTYPE r [<!ENTITY q SYSTEM "../q">]><r>&q;</r>`, "q", "<e/>"},
		"cannot include urn:x:p: only files in":        {"d", xi + `<xi:include href="urn:x:p"/></r>`},
		"xpointer is not supported":                    {"d", xi + `<xi:include href="p" xpointer="a"/></r>`, "p", "<e/>"},
	} {
		if _, _, err := entries(write(t, files...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLinkOutOfTheDirectoryIsRejected(t *testing.T) {
	path := write(t, "in/d", xi+`<xi:include href="link"/></r>`, "p", "<e/>")
	if err := os.Symlink("../p", filepath.Join(filepath.Dir(path), "link")); err != nil {
		t.Skip(err)
	}
	if _, _, err := entries(path); err == nil || !strings.Contains(err.Error(), "only files in") {
		t.Errorf("got %v", err)
	}
}

func TestElementsKnowTheirFileAndLine(t *testing.T) {
	var got []string
	d := xmltree.Document{Path: write(t, "d", xi+"\n<xi:include href='p'/>\n<b/></r>", "p", "<a/>"), Open: open}
	err := d.Read(source.Ignore{}, xmltree.Named("r"), func(r *xmltree.Node) error {
		for n := range r.Children("") {
			got = append(got, filepath.Base(n.Position().String()))
		}
		return nil
	})
	if want := []string{"p:1", "d:3"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

func TestTextInMemoryIncludesNoFile(t *testing.T) {
	t.Chdir(filepath.Dir(write(t, "p", "<e/>")))
	err := xmltree.InMemory(xi+`<xi:include href="p"/></r>`).Walk(nil, &xmltree.Collector{Wanted: xmltree.Named()})
	if err == nil || !strings.HasPrefix(err.Error(), "line 1: cannot include p: other files cannot be included") {
		t.Errorf("got %v", err)
	}
}

func TestFilesListsWhatIsIncluded(t *testing.T) {
	path := write(t, "d", `<!DOCTYPE r PUBLIC "-//x" "r.dtd">`+xi+`<xi:include parse="xml" href='a/b'/><xi:include href="gone"/></r>`,
		"r.dtd", `<!ENTITY p SYSTEM "p">`, "a/b", xi+`<xi:include href="c"/></r>`, "p", "", "a/c", "", "other", "")
	var got []string
	for _, file := range (xmltree.Document{Path: path, Open: open}).Files() {
		got = append(got, filepath.Base(file))
	}
	if want := []string{"d", "r.dtd", "b", "p", "c"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
