package lexcql

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func sampleQueries(t *testing.T, folder string) []string {
	files, _ := filepath.Glob(filepath.Join(testenv.Data(t, "queries/"+folder), "*.txt"))
	var queries []string
	for _, file := range files {
		content, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(content)) {
			line = strings.TrimSpace(line)
			if line != "" && line[0] != '#' {
				queries = append(queries, line)
			}
		}
	}
	if len(queries) == 0 {
		t.Fatal("no queries in", folder)
	}
	return queries
}

func TestLabelledLexCQLSamples(t *testing.T) {
	for _, text := range sampleQueries(t, "lexcql/valid") {
		compile(t, text, nil)
	}
	for _, text := range sampleQueries(t, "lexcql/invalid") {
		if q, err := Parse(text); err == nil {
			t.Errorf("%q is invalid, but parses as %s", text, q)
		}
	}
}

func TestCQLSamplesAreJudgedAsYAZJudgesThem(t *testing.T) {
	queries := sampleQueries(t, "cql")
	testenv.Installed(t, "/usr/include/yaz/cql.h")
	judge := filepath.Join(t.TempDir(), "judge")
	if out, err := exec.Command(testenv.Program(t, "cc"), "testdata/yaz-strict.c", "-o", judge, "-lyaz").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, text := range queries {
		accepted := exec.Command(judge, text).Run() == nil
		if text == `title = ("illegal parentheses")` {
			// The CQL grammar has no such clause, and the samples list it as invalid. YAZ takes it as an extension.
			accepted = false
		}
		if _, err := Parse(text); (err == nil) != accepted {
			t.Errorf("%s: YAZ accepts it: %v; we say %v", text, accepted, err)
		}
	}
}
