package xmltree_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func ExampleParse() {
	var violations xmltree.Violations
	root := xmltree.Parse(`<entry><form>R&D</entry>`, &violations)
	fmt.Println(root.Child("form").Text())
	fmt.Println(strings.Join(violations, "\n"))
	// Output:
	// R&D
	// the text has an "&" that is not escaped
	// start and end tags do not match
}

func TestNodesStaySmall(t *testing.T) {
	if size := reflect.TypeFor[xmltree.Node]().Size(); size > 96 {
		t.Errorf("a node takes %d bytes, which raises the aggregator's memory per response", size)
	}
}

func TestBothReadersGiveTheSameTree(t *testing.T) {
	const text = `<r xmlns="urn:r" xmlns:p="urn:p" xml:lang="de">a<p:e p:x="1" y="&lt;">b<e/>&#228;</p:e><f xmlns=""/></r>`
	const want = `<e xmlns="urn:p" xml:lang="de" xmlns:p="urn:p" p:x="1" y="&lt;">b<e xmlns="urn:r"/>ä</e>`
	check := func(root *xmltree.Node) error {
		if got := root.Descendant("e").XML(); got != want || root.Text() != "abä" || root.Child("f").Space() != "" {
			t.Errorf("got %s in %s", got, root.XML())
		}
		return nil
	}
	_ = check(xmltree.ParseExact(text, new(xmltree.Violations)))
	if err := xmltree.InMemory(text).Read(nil, xmltree.Named("r"), check); err != nil {
		t.Error(err)
	}
}

func TestSplit(t *testing.T) {
	for text, want := range map[string]string{
		`<r><a x="1"><a/><a>t</a><ab></a> <b/></r>`:         `<a x="1"><a/><a>t</a><ab>|<b/>`,
		`<r><a><!-- </a> --><![CDATA[</a>]]></r></a x><b/>`: `<a><!-- </a> --><![CDATA[</a>]]></r>|<b/>`,
		`<r><a>1 < 2</a><b>t`:                               `<a>1 < 2|<b>t (truncated)`,
		`<!-- <r><a/>`:                                      ``,
	} {
		var got []string
		for child := range xmltree.Split(text).Children("") {
			source := child.Text()
			if child.Truncated {
				source += " (truncated)"
			}
			got = append(got, source)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s: got %q, want %s", text, got, want)
		}
	}
}
