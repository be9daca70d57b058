package format_test

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

func TestOnlyAWesternCodePageIsGuessed(t *testing.T) {
	for word, page := range map[string]*charmap.Charmap{"Größe „café“": charmap.Windows1252, "собака": charmap.Windows1251, "łąka": charmap.Windows1250} {
		text, _ := page.NewEncoder().String("lemma;pos\n" + strings.Repeat("plain;n\n", 20000) + word + ";n\n")
		source, err := format.Open(adaptertest.File(t, "words.csv", text), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var last format.Item
		for last, err = range source.Items() { //nolint:revive // only the last counts
		}
		if page != charmap.Windows1252 && !errors.Is(err, input.ErrNotUTF8) {
			t.Errorf("%s was read as %s", word, last.Entry.Headword().Text)
		}
		if page == charmap.Windows1252 && (last.Entry.Headword().Text != word || len(source.Info().Warnings) != 1) {
			t.Errorf("%s gave %+v, %v, %q", word, last, err, source.Info().Warnings)
		}
	}
}
