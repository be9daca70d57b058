package ui

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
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
	templates, _ := fs.Glob(files, "templates/*")
	for _, name := range templates {
		text, _ := files.ReadFile(name)
		for _, use := range regexp.MustCompile(`[{(][tn] "([\w.]+)"`).FindAllSubmatch(text, -1) {
			if !slices.Contains(english, string(use[1])) {
				t.Errorf("%s uses %s, which has no text", name, use[1])
			}
		}
	}
}

func TestFaultsAreTranslatedAndCorrected(t *testing.T) {
	locales, err := loadLocales()
	if err != nil {
		t.Fatal(err)
	}
	for query, want := range map[string]string{
		`lema = dog`: `lemma = dog`, `"car wash`: `"car wash"`, `(dog OR cat`: `(dog OR cat)`, `pos = NOUN AND`: `pos = NOUN`, `dog)`: `dog`,
		`definition = tame animal`: `definition = "tame animal"`, `lemma =/ignorAccents a`: `lemma =/ignoreAccents a`, `a\b`: `ab`,
		`[lemma = "dog"`: `[lemma = "dog"]`, `[pos = NOUN]`: `[pos = "NOUN"]`, `[lemma = "dog]`: `[lemma = "dog"]`,
	} {
		v := &results{page: &page{locale: locales["de"], r: httptest.NewRequest(http.MethodGet, "/search", nil)}, query: federation.Query{Text: query}}
		q, err := lexcql.ParseSearchBox(query)
		if err == nil {
			_, err = lexcql.Compile(q, nil)
		}
		if query[0] == '[' {
			_, err = fcsql.Parse(query)
			fault, _ := errors.AsType[*fcsql.Error](err)
			v.query.Type, err = sru.FCSQL, &lexcql.Error{Pos: fault.Pos, Message: fault.Message, Err: fault.Err}
		}
		if f := faultOf(v, err); f.Correction.Label != want || f.Message == message.Of(err).Text {
			t.Errorf("%s: %+v", query, f)
		}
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
	if t.Log(packed.Len(), "bytes"); packed.Len() > 100_000 {
		t.Error("that is over 100 KB")
	}
}
