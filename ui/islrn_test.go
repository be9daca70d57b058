package ui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The registry's messages for people are the texts in its source that are whole sentences.
func TestTheRegistrysMessagesAreTranslated(t *testing.T) {
	locales, err := loadLocales()
	if err != nil {
		t.Fatal(err)
	}
	sentence, verb := regexp.MustCompile(`"([A-Z“%][^"\n]* [^"\n]*\.)"[,)\n]`), regexp.MustCompile(`%[.\d]*[sd]`)
	own, _ := filepath.Glob("../internal/islrn/*.go")
	tables, _ := filepath.Glob("../internal/islrn/sheet/*.go")
	count := 0
	for _, name := range append(own, tables...) {
		source, err := os.ReadFile(name)
		if err != nil || strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, "outside.go") { // whose notice has a key of its own
			continue
		}
		for _, m := range sentence.FindAllStringSubmatch(string(source), -1) {
			count++
			if english := verb.ReplaceAllString(m[1], "7"); locales["de"].said(english) == english {
				t.Errorf("%s: %s", name, m[1])
			}
		}
	}
	if count < 50 {
		t.Errorf("only %d messages were found", count)
	}
}
