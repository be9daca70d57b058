//go:build w3c

package rdf_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// TestW3C runs the W3C's test suites, from the copy of w3c/rdf-tests that LEXFED_RDF_TESTS names.
func TestW3C(t *testing.T) {
	root := os.Getenv("LEXFED_RDF_TESTS")
	if root == "" {
		t.Fatal("set LEXFED_RDF_TESTS to a copy of w3c/rdf-tests")
	}
	for suite, read := range map[string]reader{"rdf-turtle": rdf.ReadTurtle, "rdf-xml": readXML} {
		file := func(name string) string {
			data, err := os.ReadFile(filepath.Join(root, "rdf", "rdf11", suite, name))
			if err != nil {
				t.Fatal(err)
			}
			return string(data)
		}
		cases := manifest(t, file("manifest.ttl"))
		for _, c := range cases {
			opts := rdf.Options{Base: "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/" + c["action"]}
			got, err := parse(read, file(c["action"]), opts)
			if negative := strings.Contains(c["type"], "Negative"); negative != (err != nil) {
				t.Errorf("%s/%s is a %s, but the error is %v", suite, c["action"], c["type"], err)
			} else if !negative && c["result"] != "" {
				sameGraph(t, suite+"/"+c["action"], got, file(c["result"]))
			}
		}
		t.Logf("%s: %d tests", suite, len(cases))
	}
}

// manifest returns the properties of each test, by their local names.
func manifest(t *testing.T, text string) (cases []map[string]string) {
	var g rdf.Graph
	if err := rdf.ReadTurtle(strings.NewReader(text), rdf.Options{}, func(t rdf.Triple) error { g.Add(t); return nil }); err != nil {
		t.Fatal(err)
	}
	for n := range g.Subjects() {
		c := map[string]string{}
		for predicate, object := range n.Out() {
			c[predicate[strings.LastIndexByte(predicate, '#')+1:]] = object.Term().Value
		}
		if c["action"] != "" {
			cases = append(cases, c)
		}
	}
	if len(cases) == 0 {
		t.Fatal("the manifest lists no test")
	}
	return cases
}
