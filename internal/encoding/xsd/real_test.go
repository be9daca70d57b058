package xsd_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/encoding/xsd"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func compile(t testing.TB, schema []byte) *xsd.Schema {
	t.Helper()
	s, err := xsd.Compile(schema)
	if err != nil {
		t.Fatalf("%v\n%.1000s", err, schema)
	}
	return s
}

func validate(t testing.TB, s *xsd.Schema, document []byte) xsd.Result {
	t.Helper()
	result, err := s.ValidateBytes(document)
	if err != nil {
		t.Fatalf("%v\n%.1000s", err, document)
	}
	return result
}

// xmllint returns the verdict of one process on each file.
func xmllint(t testing.TB, schema string, files []string) []xsd.Verdict {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "xmllint"), append([]string{"--nonet", "--noout", "--schema", schema}, files...)...)
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+testenv.Data(t, "metadata/cmdi/envelope/catalog.xml"))
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	said := map[string]xsd.Verdict{}
	for line := range strings.Lines(string(out)) {
		if file, ok := strings.CutSuffix(line, " validates\n"); ok {
			said[file] = xsd.Valid
		} else if file, ok := strings.CutSuffix(line, " fails to validate\n"); ok {
			said[file] = xsd.Invalid
		}
	}
	var verdicts []xsd.Verdict
	for _, file := range files {
		if said[file] == xsd.NotValidated {
			t.Fatalf("xmllint gave no verdict on %s:\n%.2000s", file, out)
		}
		verdicts = append(verdicts, said[file])
	}
	return verdicts
}

// agree fails unless xmllint gives each document the same verdict. It returns how many are valid.
func agree(t *testing.T, schema string, documents []string, describe func(i int) string) (valid int) {
	t.Helper()
	s := compile(t, read(t, schema))
	dir := t.TempDir()
	var files []string
	for i, document := range documents {
		files = append(files, write(t, filepath.Join(dir, fmt.Sprint(i)), document))
	}
	failures := 0
	for i, want := range xmllint(t, schema, files) {
		if got := validate(t, s, []byte(documents[i])); got.Verdict() != want {
			failures++
			if failures <= 10 {
				t.Errorf("%s: xmllint says %v, got %+v", describe(i), want, got)
			}
		}
		if want == xsd.Valid {
			valid++
		}
	}
	return valid
}

type labelled struct{ file, verdict, firstError string }

// labelledRecords returns the real records that have a verdict, by the path of their schema.
func labelledRecords(t testing.TB) map[string][]labelled {
	dir := testenv.Data(t, "metadata/cmdi")
	bySchema := map[string][]labelled{}
	for line := range strings.Lines(string(read(t, filepath.Join(dir, "records.tsv")))) {
		if f := strings.Split(line, "\t"); f[5] == "valid" || f[5] == "invalid" {
			schema := filepath.Join(dir, "profiles", f[1], f[2]+".xsd")
			bySchema[schema] = append(bySchema[schema], labelled{filepath.Join(dir, f[0]), f[5], f[7]})
		}
	}
	return bySchema
}

func TestRealRecordsGetTheVerdictOfXmllint(t *testing.T) {
	t.Parallel()
	count := 0
	for schema, records := range labelledRecords(t) {
		s := compile(t, read(t, schema))
		for _, r := range records {
			count++
			got := validate(t, s, read(t, r.file))
			if got.Verdict().String() != r.verdict {
				t.Errorf("%s is %s, got %+v", r.file, r.verdict, got)
			} else if r.verdict == "invalid" && !slices.ContainsFunc(got.Errors, func(e xsd.Error) bool { return strings.Contains(r.firstError, e.Element+"'") }) {
				t.Errorf("%s: no error is about the element of %s: %v", r.file, r.firstError, got.Errors)
			}
		}
	}
	if count != 284 {
		t.Errorf("validated %d records, want 284", count)
	}
}

func TestAllProfilesCompileWithNothingUnsupported(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks 150 MB")
	}
	t.Parallel()
	testenv.Program(t, "xz")
	dir := t.TempDir()
	unpack := exec.CommandContext(t.Context(), testenv.Program(t, "tar"), "-xf", testenv.Data(t, "metadata/cmdi/all-profiles.tar.xz"), "-C", dir)
	if out, err := unpack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*", "*.xsd"))
	if len(files) < 270 {
		t.Fatalf("found %d profiles", len(files))
	}
	for _, file := range files {
		if s, err := xsd.Compile(read(t, file)); err != nil {
			t.Errorf("%s: %v", file, err)
		} else if unsupported := s.Unsupported(); len(unsupported) > 0 {
			t.Errorf("%s: %q", file, unsupported)
		}
	}
}

// BenchmarkRealRecords validates each labelled record once in an operation. The schemas are compiled
// beforehand, except for xmllint, which is given each record 20 times to make up for that.
func BenchmarkRealRecords(b *testing.B) {
	type job struct {
		schema *xsd.Schema
		text   string
		root   *xmltree.Node
	}
	var jobs []job
	var size int64
	bySchema := labelledRecords(b)
	for _, schema := range slices.Sorted(maps.Keys(bySchema)) {
		s := compile(b, read(b, schema))
		for _, r := range bySchema[schema] {
			text := string(bytes.TrimPrefix(read(b, r.file), []byte("\ufeff")))
			jobs = append(jobs, job{s, text, xmltree.Parse(text, new(xmltree.Violations))})
			size += int64(len(text))
		}
	}
	measure := func(name string, rounds int, run func()) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(size * int64(rounds))
			b.ReportAllocs()
			for b.Loop() {
				run()
			}
			b.ReportMetric(float64(b.N*rounds*len(jobs))/b.Elapsed().Seconds(), "records/s")
		})
	}
	measure("validate", 1, func() {
		for _, j := range jobs {
			j.schema.Validate(j.root, j.text)
		}
	})
	measure("parse+validate", 1, func() {
		for _, j := range jobs {
			j.schema.Validate(xmltree.Parse(j.text, new(xmltree.Violations)), j.text)
		}
	})
	measure("xmllint", 20, func() {
		for schema, records := range bySchema {
			var files []string
			for _, r := range records {
				files = append(files, r.file)
			}
			xmllint(b, schema, slices.Repeat(files, 20))
		}
	})
}

func BenchmarkCompile(b *testing.B) {
	schema := read(b, testenv.Data(b, "metadata/cmdi/profiles/1.2/p_1493735943947.xsd"))
	b.SetBytes(int64(len(schema)))
	b.ReportAllocs()
	for b.Loop() {
		compile(b, schema)
	}
}
