package export_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/export"
)

func TestCitingARecord(t *testing.T) {
	r := &record.Record{Links: []record.Link{{URL: "https://example.org/tiger", Role: record.LandingPage}}, Fields: map[record.Field][]record.Value{
		record.Creator:      {{Original: "Trees and Leaves Group"}, {Original: "R&D"}},
		record.Organisation: {{Original: "Academy"}},
		record.Version:      {{Original: "v2.1"}},
		record.Year:         {{Original: "May 2004", Value: "2004"}},
		record.Identifier:   {{Original: "islrn.org/resources/123-456-789-012-3"}, {Original: "doi:10.1234/tiger"}},
	}}
	c := export.CiteRecord(r, "Tiger", nil, time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC))
	same(t, c.String(), "Trees and Leaves Group; R&D. 2004. Tiger, v2.1. Academy. ISLRN 123-456-789-012-3. https://doi.org/10.1234/tiger")
	same(t, export.CiteRecord(&record.Record{}, "Bare", nil, time.Now()).String(), "Bare.")

	var file bytes.Buffer
	bibtex, _ := export.Named("bibtex")
	if err := bibtex.Cite(&file, c); err != nil {
		t.Fatal(err)
	}
	const read = `import json, sys, pybtex.database as d
[e] = d.parse_string(sys.argv[1], "bibtex").entries.values()
json.dump([*map(str, e.persons["author"]), e.fields["doi"], e.fields["note"]], sys.stdout)`
	same(t, decode[[]string](t, python(t, "pybtex", "-c", read, file.String())), []string{"{Trees and Leaves Group}", `{R\&D}`, "10.1234/tiger", "ISLRN 123-456-789-012-3"})
}
