package format_test

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// documents returns the files in a directory or zip of the test data. A page of OAI-PMH gives its payloads.
func documents(t testing.TB, name string) (all [][]byte) {
	t.Helper()
	path := testenv.Data(t, "metadata/"+name)
	files := os.DirFS(path)
	if strings.HasSuffix(name, ".zip") {
		archive, err := zip.OpenReader(path)
		if err != nil {
			t.Fatal(err)
		}
		defer archive.Close()
		files = archive
	}
	err := fs.WalkDir(files, ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || strings.HasSuffix(path, ".tsv") {
			return err
		}
		data, err := fs.ReadFile(files, path)
		all = append(all, payloads(data)...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func payloads(data []byte) (all [][]byte) {
	root := xmltree.Parse(string(data), new(xmltree.Violations))
	if root == nil || root.Name != "OAI-PMH" && root.Name != "Repository" {
		return [][]byte{data}
	}
	for verb := range root.Children("") {
		for r := range verb.Children("record") {
			if payload := r.Child("metadata").Child(""); payload != nil {
				var w xmltree.Writer
				w.Copy(payload)
				all = append(all, w.Bytes)
			}
		}
	}
	return all
}

func withSchemas(t testing.TB) *format.Reader {
	t.Helper()
	schemas, err := cmdi.NewSchemas(cmdi.SchemaOptions{Dir: testenv.Data(t, "metadata/cmdi/profiles")})
	if err != nil {
		t.Fatal(err)
	}
	return &format.Reader{Schemas: schemas}
}

// With -v this prints the table in docs/metadata.md.
func TestRealRecords(t *testing.T) {
	fields := []record.Field{record.Title, record.Description, record.Language, record.Type, record.Licence}
	for _, c := range []struct {
		data, format string
		reader       *format.Reader
		records      int
		minimum      []int // how many have each field
	}{
		{"cmdi/records", "CMDI", withSchemas(t), 452, []int{447, 415, 394, 346, 286}},
		{"cmdi/records", "CMDI", new(format.Reader), 452, []int{447, 415, 393, 346, 286}},
		{"metashare/oai-pages.zip", "META-SHARE", new(format.Reader), 2442, []int{2442, 2442, 2312, 2442, 2420}},
		{"metashare/single", "META-SHARE", new(format.Reader), 34, []int{34, 34, 15, 34, 30}},
		{"olac", "OLAC", new(format.Reader), 483, []int{483, 279, 483, 482, 1}},
		{"datacite", "DataCite", new(format.Reader), 36, []int{36, 36, 5, 36, 35}},
		{"lremap", "LRE Map", new(format.Reader), 761, []int{761, 0, 0, 744, 0}},
		{"ckan", "CKAN", new(format.Reader), 29, []int{29, 29, 1, 2, 16}},
		{"croissant", "Croissant", new(format.Reader), 6, []int{5, 5, 0, 6, 4}},
	} {
		t.Run(c.data, func(t *testing.T) {
			if testing.Short() && c.records > 1000 {
				t.Skip("slow")
			}
			var all []*record.Record
			for _, document := range documents(t, c.data) {
				records, err := read(c.reader, document)
				all = append(all, records...)
				if err != nil {
					t.Fatalf("%v in %.200s", err, document)
				}
			}
			if len(all) != c.records || slices.ContainsFunc(all, func(r *record.Record) bool { return !strings.HasPrefix(r.Format, c.format) }) {
				t.Errorf("got %d records, want %d, all in %s", len(all), c.records, c.format)
			}
			for i, f := range fields {
				have := len(slices.DeleteFunc(slices.Clone(all), func(r *record.Record) bool { return r.Fields[f] == nil }))
				t.Logf("%s: %d", f, have)
				if have < c.minimum[i] {
					t.Errorf("want %s in at least %d", f, c.minimum[i])
				}
			}
		})
	}
}

// BenchmarkRead compares reading with the time that encoding/xml takes only to split the same records into tokens.
func BenchmarkRead(b *testing.B) {
	reader := withSchemas(b)
	for _, name := range []string{"cmdi/records", "metashare/oai-pages.zip", "olac"} {
		all := documents(b, name)
		for _, document := range all {
			_, _ = read(reader, document) // loads the profiles
		}
		run := func(kind string, each func([]byte) error) {
			b.Run(name+"/"+kind, func(b *testing.B) {
				for b.Loop() {
					for _, document := range all {
						if err := each(document); err != nil {
							b.Fatal(err)
						}
					}
				}
				b.ReportMetric(float64(b.N*len(all))/b.Elapsed().Seconds(), "records/s")
			})
		}
		run("read", func(document []byte) error {
			_, err := read(reader, document)
			return err
		})
		run("tokens", func(document []byte) (err error) {
			d := xml.NewDecoder(strings.NewReader(string(document)))
			d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
			for err == nil {
				_, err = d.Token()
			}
			return nil
		})
	}
}
