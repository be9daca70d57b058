package morphology

import (
	"slices"
	"strings"
	"testing"
)

// A misspelt name after @ would make an empty section.
func TestEverySectionHasRules(t *testing.T) {
	for lang, load := range tables {
		for name, s := range load().sections {
			if len(s) == 0 {
				t.Errorf("%s: section %s has no rules", lang, name)
			}
		}
	}
}

func TestExpand(t *testing.T) {
	got, err := sets{"$x": {"1", "2"}}.expand("a{b,c{,d}}", "{$x,e}f")
	want := []string{"ab", "ac", "acd", "1f", "2f", "ef"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestInvalidTables(t *testing.T) {
	for text, want := range map[string]string{
		"* < *s NOUN":            "nor a rule in a section",
		"[word]\n* < *s":         "neither a part of speech",
		"[word]\n* < *$s NOUN":   "undefined set",
		"[word]\n* < *{s NOUN":   "unbalanced brace",
		"[word]\n* < *s} NOUN":   "unbalanced brace",
		"[word]\n* < *s /x NOUN": "undefined pattern",
		"/x = (":                 "missing closing",
		"stemmer = klingon":      "unknown setting",
		"include = nothing":      "does not exist",
	} {
		err := newParser("und").parse(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, lang := range []string{"eng", "deu", "fra", "lat"} {
		b.Run(lang, func(b *testing.B) {
			for b.Loop() {
				mustLoad(lang)
			}
		})
	}
}
