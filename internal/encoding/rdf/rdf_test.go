package rdf_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

type reader func(io.Reader, rdf.Options, func(rdf.Triple) error) error

func readXML(r io.Reader, opts rdf.Options, emit func(rdf.Triple) error) error {
	return rdf.ReadXML(xmltree.Document{Open: func(string) (io.ReadCloser, error) { return io.NopCloser(r), nil }}, opts, emit)
}

type warningCount int

func (w *warningCount) Warnf(source.Position, string, ...any) { *w++ }

func parse(read reader, text string, opts rdf.Options) (triples []rdf.Triple, err error) {
	err = read(strings.NewReader(text), opts, func(t rdf.Triple) error {
		triples = append(triples, t)
		return nil
	})
	return triples, err
}

// canonical returns the sorted triples, with each blank node named after its surroundings.
func canonical(triples []rdf.Triple) []string {
	names := map[rdf.Term]string{}
	name := func(t rdf.Term) string {
		if t.Kind == rdf.Blank {
			return "_:" + names[t]
		}
		return t.String()
	}
	var lines []string
	for range 8 {
		around := map[rdf.Term][]string{}
		lines = lines[:0]
		for _, t := range triples {
			line := name(t.Subject) + " <" + t.Predicate + "> " + name(t.Object)
			lines = append(lines, line)
			around[t.Subject] = append(around[t.Subject], "s"+line)
			around[t.Object] = append(around[t.Object], "o"+line)
		}
		for t, edges := range around {
			names[t] = fmt.Sprintf("%.4x", sha256.Sum256(fmt.Append(nil, slices.Compact(slices.Sorted(slices.Values(edges))))))
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func sameGraph(t *testing.T, name string, got []rdf.Triple, nTriples string) {
	t.Helper()
	want, err := parse(rdf.ReadTurtle, nTriples, rdf.Options{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if g, w := canonical(got), canonical(want); !slices.Equal(g, w) {
		t.Errorf("%s: got\n%s\nwant\n%s", name, strings.Join(g, "\n"), strings.Join(w, "\n"))
	}
}

const (
	turtleHead = "@prefix : <x:> . "
	xmlHead    = `<rdf:RDF xmlns:rdf="` + rdf.NS + `" xmlns="x:">`
	xmlFoot    = `</rdf:RDF>`
)

var shorthand = strings.NewReplacer("<rdf:", "<"+rdf.NS, "<xsd:", "<"+rdf.XSD, " . ", " .\n")

var turtleCases = map[string]string{
	`:s a :C ; :p :o , _:b ;; .`:                `<x:s> <rdf:type> <x:C> . <x:s> <x:p> <x:o> . <x:s> <x:p> _:b .`,
	`:s :p 1, -2.5, .5e3, 1.E2, true, 7.`:       `<x:s> <x:p> "1"^^<xsd:integer> . <x:s> <x:p> "-2.5"^^<xsd:decimal> . <x:s> <x:p> ".5e3"^^<xsd:double> . <x:s> <x:p> "1.E2"^^<xsd:double> . <x:s> <x:p> "true"^^<xsd:boolean> . <x:s> <x:p> "7"^^<xsd:integer> .`,
	":s :p '''a\n'b'\\u00E9'''@de-AT, ''^^:t .": `<x:s> <x:p> "a\n'b'é"@de-AT . <x:s> <x:p> ""^^<x:t> .`,
	`:a.b :c\/d%20: :é.# comment`:               `<x:a.b> <x:c/d%20:> <x:é> .`,
	`[ :p [] ] . [] :q ( 'a' () ) .`:            `_:a <x:p> _:b . _:c <x:q> _:l . _:l <rdf:first> "a" . _:l <rdf:rest> _:m . _:m <rdf:first> <rdf:nil> . _:m <rdf:rest> <rdf:nil> .`,
	`BASE <h://a/b/c?q> prefix r: <../> <#ü> r:p <>, <//z/./y>, <?r>, <../../..> .`: `<h://a/b/c?q#ü> <h://a/p> <h://a/b/c?q> . <h://a/b/c?q#ü> <h://a/p> <h://z/y> . ` +
		`<h://a/b/c?q#ü> <h://a/p> <h://a/b/c?r> . <h://a/b/c?q#ü> <h://a/p> <h://a/> .`,
}

var xmlCases = map[string]string{
	`<C rdf:about="x:s" xml:lang="de" xmlns:x="x:" x:a="v"><p>t</p><p xml:lang=""/><p rdf:datatype="x:t">1</p></C>`:                     `<x:s> <rdf:type> <x:C> . <x:s> <x:a> "v"@de . <x:s> <x:p> "t"@de . <x:s> <x:p> "" . <x:s> <x:p> "1"^^<x:t> .`,
	`<rdf:Description xml:base="h://a/b#c" rdf:ID="s"><rdf:li rdf:resource=""/><rdf:li rdf:nodeID="n" rdf:type="t"/></rdf:Description>`: `<h://a/b#s> <rdf:_1> <h://a/b> . <h://a/b#s> <rdf:_2> _:n . _:n <rdf:type> <h://a/t> .`,
	`<rdf:Description><p rdf:parseType="Resource"><q><C/></q></p></rdf:Description>`:                                                    `_:a <x:p> _:b . _:b <x:q> _:c . _:c <rdf:type> <x:C> .`,
	`<rdf:Description><p rdf:parseType="Collection"><rdf:Description rdf:about="x:i"/></p></rdf:Description>`:                           `_:a <x:p> _:l . _:l <rdf:first> <x:i> . _:l <rdf:rest> <rdf:nil> .`,
	`<rdf:Description><p rdf:parseType="Literal">a &lt; <b k="v"><i/></b></p></rdf:Description>`:                                        `_:a <x:p> "a &lt; <b k=\"v\" xmlns=\"x:\"><i></i></b>"^^<rdf:XMLLiteral> .`,
	`<rdf:Description rdf:about="x:s" xml:base="x:"><p rdf:ID="r">t</p></rdf:Description>`:                                              `<x:s> <x:p> "t" . <x:#r> <rdf:type> <rdf:Statement> . <x:#r> <rdf:subject> <x:s> . <x:#r> <rdf:predicate> <x:p> . <x:#r> <rdf:object> "t" .`,
}

func TestSyntaxes(t *testing.T) {
	check := func(read reader, text, want string) {
		got, err := parse(read, text, rdf.Options{})
		if err != nil {
			t.Errorf("%s: %v", text, err)
		}
		sameGraph(t, text, got, shorthand.Replace(want))
	}
	for text, want := range turtleCases {
		check(rdf.ReadTurtle, "\uFEFF"+turtleHead+text, want)
	}
	for text, want := range xmlCases {
		check(readXML, xmlHead+text+xmlFoot, want)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range []struct {
		read       reader
		text, want string
		tolerable  bool
	}{
		{rdf.ReadTurtle, "\r\n\r:s :p :o .", `line 3: the prefix "" is not declared`, false},
		{rdf.ReadTurtle, turtleHead + ":s :p :o\n:t :p :o .", "line 2: found ':' where a full stop", false},
		{rdf.ReadTurtle, turtleHead + "\n:s :p '''a\nb\nc", "line 2: a string is not closed", false},
		{rdf.ReadTurtle, turtleHead + ":s :p :o ;", "the text ends where a predicate", false},
		{rdf.ReadTurtle, turtleHead + ":s :p 'caf\xe9' .", "not UTF-8", false},
		{rdf.ReadTurtle, turtleHead + ":s :p word .", `"word" is not an object`, false},
		{rdf.ReadTurtle, turtleHead + ":s :p " + strings.Repeat("(", 1e6), "limit of 200 levels", false},
		{rdf.ReadTurtle, turtleHead + ":s :p '" + strings.Repeat("a", rdf.MaxTermSize+1), "limit of 16 MiB", false},
		{rdf.ReadTurtle, "@base <" + strings.Repeat("a", 5000) + "> .", "limit of 4096 bytes", false},
		{rdf.ReadTurtle, turtleHead + ":s :p <a b> .", "write it as %20", true},
		{rdf.ReadTurtle, turtleHead + `:s :p "\uD83D\uDE00" .`, "two surrogates", true},
		{rdf.ReadTurtle, "<x:s> <x:p> <x:o> <x:g> .", "where a full stop", false},
		{readXML, xmlHead + "\n<C>stray</C>" + xmlFoot, `line 2: the text "stray"`, true},
		{readXML, xmlHead + `<C><p><C/><C/></p></C>` + xmlFoot, "several resources", true},
		{readXML, xmlHead + `<C rdf:ID="a"/><C rdf:ID="a"/>` + xmlFoot, "used twice", true},
		{readXML, xmlHead + `<C rdf:ID="a" rdf:about="b"/>` + xmlFoot, "only one of", false},
		{readXML, xmlHead + "\n\n<C>" + xmlFoot, "line 3: found </rdf:RDF> where <C>", false},
		{readXML, xmlHead + strings.Repeat("<C><p>", 200), "limit of 200 levels", false},
	} {
		_, err := parse(c.read, c.text, rdf.Options{})
		if _, ok := errors.AsType[*source.Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %s", c.text, err, c.want)
		}
		if len(c.text) > rdf.MaxTermSize {
			continue
		}
		var warnings warningCount
		triples, err := parse(c.read, c.text, rdf.Options{Warnings: &warnings})
		if tolerated := err == nil && warnings == 1 && len(triples) > 0; tolerated != c.tolerable {
			t.Errorf("%.80q: with tolerance, got %d warnings and %v", c.text, warnings, err)
		}
	}
}

func TestCallerErrorsAreReturned(t *testing.T) {
	failure := errors.New("failure")
	calls := 0
	emit := func(rdf.Triple) error { calls++; return failure }
	if err := rdf.ReadTurtle(strings.NewReader("<s> <p> 1, 2 ."), rdf.Options{}, emit); !errors.Is(err, failure) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
	if err := rdf.ReadTurtle(iotest.ErrReader(failure), rdf.Options{}, emit); !errors.Is(err, failure) {
		t.Errorf("got %v from a reader that fails", err)
	}
}

func TestOneThesaurusInTwoSyntaxes(t *testing.T) {
	var graphs [][]string
	for name, read := range map[string]reader{"ttl": rdf.ReadTurtle, "rdf": readXML} {
		data, err := os.ReadFile(testenv.Data(t, "lexical/skos/yso-archaeology."+name))
		if err != nil {
			t.Fatal(err)
		}
		triples, err := parse(read, string(data), rdf.Options{})
		if err != nil {
			t.Fatal(err)
		}
		graphs = append(graphs, canonical(triples))
	}
	if !slices.Equal(graphs[0], graphs[1]) || len(graphs[0]) < 1000 {
		t.Errorf("the graphs differ, with %d and %d triples", len(graphs[0]), len(graphs[1]))
	}
}

func ExampleGraph() {
	const text = `@prefix : <http://example.org/> . :owl :eats :mouse, :vole, :mouse .`
	var g rdf.Graph
	err := rdf.ReadTurtle(strings.NewReader(text), rdf.Options{}, func(t rdf.Triple) error {
		g.Add(t)
		return nil
	})
	fmt.Println(g.Len(), err)
	for subject := range g.Subjects() {
		for _, object := range subject.Out() {
			for predicate, back := range object.In() {
				fmt.Println(back.Term(), predicate, object.Term())
			}
		}
	}
	// Output:
	// 2 <nil>
	// <http://example.org/owl> http://example.org/eats <http://example.org/mouse>
	// <http://example.org/owl> http://example.org/eats <http://example.org/vole>
}

// FuzzRead checks that any text gives an error with a line, or a graph that can be written and read back.
func FuzzRead(f *testing.F) {
	for text := range turtleCases {
		f.Add(turtleHead + text)
	}
	for text, nTriples := range xmlCases {
		f.Add(xmlHead + text + xmlFoot)
		f.Add(shorthand.Replace(nTriples))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []reader{rdf.ReadTurtle, readXML} {
			triples, err := parse(read, text, rdf.Options{Base: "h://base/", Warnings: source.Ignore{}})
			if syntax, ok := errors.AsType[*source.Error](err); ok && syntax.Position.Line < 1 {
				t.Errorf("no line in %v", err)
			}
			if _, err := roundTrip(triples); err != nil {
				t.Error(err)
			}
		}
	})
}

func roundTrip(triples []rdf.Triple) (back []rdf.Triple, err error) {
	var g rdf.Graph
	for _, t := range triples {
		g.Add(t)
	}
	for n := range g.Subjects() {
		text, err := rdf.Describe(n, func(string, rdf.Node) bool { return true }, 1<<30)
		if err != nil {
			return nil, err
		}
		return parse(readXML, text, rdf.Options{})
	}
	return nil, nil
}

func TestDescribe(t *testing.T) {
	const text = `<x:s> <x:p> "a < \"b\""@en .
		<x:s> <http://example.org/1st#p-2> _:loop .
		_:loop <x:q> _:loop .
		_:loop <x:q> "1"^^<x:t> .
		<x:s> <x:p> <x:o?a&b> .`
	triples, err := parse(rdf.ReadTurtle, text+"\n<x:other> <x:p> <x:s> .", rdf.Options{})
	if err != nil {
		t.Fatal(err)
	}
	back, err := roundTrip(triples)
	if err != nil {
		t.Fatal(err)
	}
	sameGraph(t, "round trip", back, text)
}
