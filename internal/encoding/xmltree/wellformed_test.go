package xmltree_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func nested(depth int) string {
	return strings.Repeat("<a>", depth-1) + "<a/>" + strings.Repeat("</a>", depth-1)
}

func TestParseWellFormedRejects(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "line 1: the document has no XML element",
		"<a>\n</b>":                 "line 2: the XML is not well-formed: element <a> closed by </b>",
		"<a/>\n</a>":                "line 2: the XML is not well-formed: unexpected end element",
		"<a/>\n<b/>":                "line 2: there is a second root element",
		"<a/>text":                  "line 1: there is text outside the root element",
		"<a/><!-- ":                 "line 1: the XML is truncated",
		nested(source.MaxDepth + 1): "line 1: the nesting is deeper",
		"<!DOCTYPE a [<!ENTITY e SYSTEM 'f'>]>\n<a>&e;</a>": "line 2: the entity &e; is in another file",
	} {
		if _, _, err := xmltree.ParseWellFormed(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
	if _, _, err := xmltree.ParseWellFormed(nested(source.MaxDepth)); err != nil {
		t.Errorf("at the limit: %v", err)
	}
}

func TestEntitiesAreExpandedAndLinesKept(t *testing.T) {
	root, text, err := xmltree.ParseWellFormed("<!DOCTYPE a [\n<!ENTITY e 'x'>]>\n<a>&e;\n<b/></a>")
	if err != nil {
		t.Fatal(err)
	}
	lines := xmltree.Lines{Text: text}
	if b, a := lines.Of(root.Child("b")), lines.Of(root); root.Value() != "x" || b != 4 || a != 3 {
		t.Errorf("got %q, with the lines %d and %d", root.Value(), a, b)
	}
}

func TestCheckTolerated(t *testing.T) {
	for text, valid := range map[string]bool{
		"<a>&amp;&#228;<!-- - --></a>": true,
		"<a><!-- &auml; --></a>":       true,
		"<a>&auml;</a>":                false,
		"<a><!-- -- --></a>":           false,
		"<a>]]></a>":                   false,
		" <?xml version='1.0'?><a/>":   false,
	} {
		_, parsed, err := xmltree.ParseWellFormed(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if err := xmltree.CheckTolerated(parsed); valid != (err == nil) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
