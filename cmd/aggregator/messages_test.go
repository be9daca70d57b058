package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/text/message"
)

// The test is here because this program links every package whose messages the portal can show.
func TestEveryMessageIsTranslated(t *testing.T) {
	paths, _ := filepath.Glob("../../ui/locales/messages.*.yaml")
	if len(paths) == 0 {
		t.Fatal("there are no translations")
	}
	placeholder := regexp.MustCompile(`\{\{.*?\}\}`)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var translations map[string]string
		if err := yaml.Unmarshal(data, &translations); err != nil {
			t.Fatal(err)
		}
		for _, m := range message.Defined() {
			if translations[m.Code] == "" {
				t.Errorf("%s lacks %s: %s", path, m.Code, m.Text)
			}
			for _, argument := range placeholder.FindAllString(translations[m.Code], -1) {
				if !strings.Contains(m.Text, argument) {
					t.Errorf("%s: %s has no argument %s", path, m.Code, argument)
				}
			}
			delete(translations, m.Code)
		}
		for code := range translations {
			t.Errorf("%s translates %s, which no package defines", path, code)
		}
	}
}
