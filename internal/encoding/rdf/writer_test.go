package rdf_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

const written = `@prefix : <x:> . :s a :C ; :p "a \"b\""@en, [ a :D, :E ; :q [] ] ; <y:p> "1"^^:t ; :p <y:o> .`

func write(t *testing.T, out io.Writer, format string) error {
	t.Helper()
	triples, err := parse(rdf.ReadTurtle, written, rdf.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var g rdf.Graph
	for _, triple := range triples {
		g.Add(triple)
	}
	w, err := rdf.NewWriter(out, format, map[string]string{"e": "x:"})
	if err != nil {
		return err
	}
	return errors.Join(w.Write(g.Node(rdf.Term{Kind: rdf.IRI, Value: "x:s"})), w.Close())
}

func TestWrittenTriplesAreReadBack(t *testing.T) {
	for _, format := range []string{"ttl", "nt"} {
		var text strings.Builder
		if err := write(t, &text, format); err != nil {
			t.Fatal(err)
		}
		back, err := parse(rdf.ReadTurtle, text.String(), rdf.Options{})
		if err != nil {
			t.Fatalf("%v in %s", err, &text)
		}
		sameGraph(t, format, back, written)
	}
}

func TestJSONLD(t *testing.T) {
	const want = `{"@context":{"e":"x:"},"@graph":[` + "\n" + `{"@id":"x:s","@type":"e:C","e:p":[{"@value":"a \"b\"","@language":"en"},` +
		`{"` + rdf.Type + `":[{"@id":"x:D"},{"@id":"x:E"}],"e:q":[{}]},{"@id":"y:o"}],"y:p":[{"@value":"1","@type":"e:t"}]}` + "\n]}\n"
	var text strings.Builder
	if err := write(t, &text, "jsonld"); err != nil || text.String() != want {
		t.Errorf("got %s and %v, want %s", &text, err, want)
	}
}

func TestWriterErrors(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := write(t, w, "ttl"); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v from a closed pipe", err)
	}
	if err := write(t, io.Discard, "n3"); err == nil || !strings.Contains(err.Error(), "use ttl, nt or jsonld") {
		t.Errorf("got %v for an unknown format", err)
	}
}
