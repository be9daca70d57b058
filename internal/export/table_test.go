package export_test

import (
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/lexfed/lexfed/internal/export"
)

func TestTerminalTable(t *testing.T) {
	long := strings.Repeat("長い説明 ", 30) + "end"
	hits := result(t, "q", entry("Hund", "ein \x1b[31mTier"), entry("犬", long), corpusHit())
	for _, width := range []int{0, 100} {
		var out strings.Builder
		if err := export.Table(&out, hits, width); err != nil {
			t.Fatal(err)
		}
		text := out.String()
		for _, want := range []string{"Hund", "Tier", "im [Haus] & <so>", "Wörter"} {
			if !strings.Contains(text, want) {
				t.Errorf("width %d: no %q in\n%s", width, want, text)
			}
		}
		if strings.Contains(text, "\x1b") || strings.Contains(text, long) != (width == 0) {
			t.Errorf("width %d: escape codes must be removed, and text cut only to fit a width:\n%s", width, text)
		}
		for line := range strings.Lines(text) {
			if width > 0 && uniseg.StringWidth(line) > width {
				t.Errorf("wider than %d: %s", width, line)
			}
		}
	}
}
