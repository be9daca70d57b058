package curate_test

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func realFile(t testing.TB, name string) []byte {
	return must(os.ReadFile(testenv.Data(t, "metadata/"+name)))
}

func realCurator(t testing.TB) *curate.Curator {
	return &curate.Curator{Reader: reader(t, cmdi.SchemaOptions{Dir: testenv.Data(t, "metadata/cmdi/profiles")})}
}

// The figures are those that the tests of CLARIN's curation dashboard expect.
func TestTEIHeaderUnderCLARINsMapping(t *testing.T) {
	c := new(curate.Curator)
	c.Reader.Mapping = must(cmdi.ReadMapping(bytes.NewReader(realFile(t, "vlo-mapping/mapping/facetConcepts.xml"))))
	p := submit(t, c, string(realFile(t, "curation/profile/teiHeader.xsd"))).Profile
	var uncovered []string
	for _, f := range p.Facets {
		if f.Path == "" {
			uncovered = append(uncovered, f.Name)
		}
	}
	if p.Elements.Total != 192 || p.WithConcept != 190 || p.Score != 2.59 || len(p.Facets) != 15 || strings.Join(uncovered, " ") != "keywords genre modality format country temporalCoverage" {
		t.Errorf("%d of %d have a concept, the score is %v, and it lacks %v", p.WithConcept, p.Elements.Total, p.Score, uncovered)
	}
}

func TestRealRecords(t *testing.T) {
	dir := testenv.Data(t, "metadata/cmdi")
	c := realCurator(t)
	c.Normalise = true
	var assessed, normalised int
	for _, line := range strings.Split(strings.TrimSpace(string(realFile(t, "cmdi/records.tsv"))), "\n")[1:] {
		column := strings.Split(line, "\t")
		original := must(os.ReadFile(filepath.Join(dir, column[0])))
		o := submit(t, c, string(original))
		r := o.Record
		switch assessment := column[5]; {
		case assessment == "valid" || assessment == "invalid":
			assessed++
			if r.Validity() != assessment {
				t.Errorf("%s is %s:\n%s", column[0], assessment, findingsText(r.Assessment))
			}
		case assessment == "" && (r.SchemaValid != nil || r.Fatal):
			t.Errorf("%s has no XSD, but %+v", column[0], r)
		}
		fixed := r.Score
		for _, f := range r.Findings {
			fixed += f.Gain
		}
		if math.Abs(fixed-r.Max) > 0.005 {
			t.Errorf("%s: the gains lead to %v of %v", column[0], fixed, r.Max)
		}
		if !bytes.Equal(o.Normalised, original) {
			normalised++
			if again := submit(t, c, string(o.Normalised)); again.Record.Score != r.Score || again.Record.Validity() != r.Validity() || !bytes.Equal(again.Normalised, o.Normalised) {
				t.Errorf("the normalised copy of %s gives\n%s", column[0], findingsText(again.Record.Assessment))
			}
		}
	}
	if assessed != 284 || normalised < 50 {
		t.Errorf("%d were assessed, and %d normalised", assessed, normalised)
	}
}

func BenchmarkRealRecords(b *testing.B) {
	c := realCurator(b)
	dir := testenv.Data(b, "metadata/cmdi/records")
	all, _ := collect(b, c, dir)
	b.SetBytes(all.Size)
	b.ReportAllocs()
	for b.Loop() {
		_, records := collect(b, c, dir)
		for _, r := range records {
			must(0, json.NewEncoder(io.Discard).Encode(r))
		}
	}
}
