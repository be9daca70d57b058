package jsontree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func ExampleDocument_Read() {
	d := jsontree.InMemory("birds.json", []byte(`{"entries": [{"word": "owl"},
		{"word": "wren"}]}`))
	err := d.Read(nil, xmltree.Named("entries"), func(n *xmltree.Node) error {
		fmt.Println(n.Position(), n.Child("word").Text())
		return nil
	})
	fmt.Println(err)
	// Output:
	// birds.json:1 owl
	// birds.json:2 wren
	// <nil>
}

func outline(n *xmltree.Node) string {
	if n.IsText() {
		return n.Text()
	}
	var children []string
	for c := range n.Nodes() {
		children = append(children, outline(c))
	}
	return n.Name + "(" + strings.Join(children, " ") + ")"
}

func read(text string) (trees string, err error) {
	err = jsontree.InMemory("f", []byte(text)).Read(nil, xmltree.Named(jsontree.Item), func(n *xmltree.Node) error {
		trees += outline(n)
		return nil
	})
	return trees, err
}

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 1.50, "b": [true, "x"], "c": null, "d": []}`: "[](a(1.50) b(true) b(x) c())",
		`[{"a": [[1, 2], 3]}, ""]`:                          "[](a([](1) [](2)) a(3))[]()",
		"\ufeff{\"\": 1}\n{}":                               "[]([](1))[]()",
	} {
		if got, err := read(text); got != want || err != nil {
			t.Errorf("%s: got %s and %v, want %s", text, got, err, want)
		}
	}
}

func TestReadRejects(t *testing.T) {
	for want, text := range map[string]string{
		"f:2: the JSON is not well-formed": "{\"a\": 1,\n\"b\": x}",
		"f:1: the file is truncated":       `{"a": [1`,
		"f:1: the text is not UTF-8":       "[\"\xe4\"]",
		"f:1: the nesting is deeper":       strings.Repeat("[", 1000),
		"f:1: an entry is larger":          `["` + strings.Repeat("a", 2*source.MaxEntrySize) + `"]`,
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestParseKeepsSpansAndEmptyArrays(t *testing.T) {
	const text = ` [ {"a": [ ], "b": {"c": 1}}, 2 ] `
	values, spans, err := jsontree.Parse(text)
	if err != nil || len(values) != 2 {
		t.Fatal(values, err)
	}
	for n, want := range map[*xmltree.Node]string{
		values[0]:            `{"a": [ ], "b": {"c": 1}}`,
		values[0].Child("a"): `[ ]`,
		values[0].Child("b"): `{"c": 1}`,
		values[1]:            "",
	} {
		if got := text[spans[n].Start:spans[n].End]; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
