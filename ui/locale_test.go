package ui

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v3"
)

func keysOf(t *testing.T, lang string) []string {
	var texts map[string]any
	names, _ := fs.Glob(files, "locales/*."+lang+".yaml")
	for _, name := range names {
		if strings.HasPrefix(name, "locales/messages.") {
			continue // their English is in the Go source, and cmd/aggregator compares the two
		}
		data, _ := files.ReadFile(name)
		if err := yaml.Unmarshal(data, &texts); err != nil {
			t.Fatal(err)
		}
	}
	return slices.Sorted(maps.Keys(texts))
}

func TestEveryTextIsInBothLanguages(t *testing.T) {
	english := keysOf(t, "en")
	if diff := cmp.Diff(english, keysOf(t, "de")); diff != "" {
		t.Error(diff)
	}
	use := regexp.MustCompile(`(?:[{(][tn] |\.T\()"([\w.]+\w)"`)
	var sources []string
	for _, pattern := range []string{"templates/*", "*/templates/*", "*.go", "*/*.go"} {
		found, _ := filepath.Glob(pattern)
		sources = append(sources, found...)
	}
	uses := 0
	for _, name := range sources {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range use.FindAllSubmatch(text, -1) {
			uses++
			if !slices.Contains(english, string(match[1])) {
				t.Errorf("%s uses %s, which has no text", name, match[1])
			}
		}
	}
	if uses < 300 {
		t.Errorf("only %d uses of texts were found", uses)
	}
}

func TestScriptsAndStylesAreSmall(t *testing.T) {
	var packed bytes.Buffer
	names, _ := fs.Glob(files, "static/*")
	for _, name := range names {
		data, _ := files.ReadFile(name)
		w := gzip.NewWriter(&packed)
		if _, err := w.Write(data); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
	}
	t.Log(packed.Len(), "bytes")
	if packed.Len() > 100_000 {
		t.Error("that is over 100 KB")
	}
}
