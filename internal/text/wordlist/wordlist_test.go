package wordlist_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/text/wordlist"
)

func TestParse(t *testing.T) {
	for list, want := range map[string]string{
		"Käse\n\n  Hund \r\nκύων\r":                 "Käse|Hund|κύων",
		"K\xe4se\r\nT\xfcr\r\n":                     "Käse|Tür",
		"\xff\xfeK\x00\xe4\x00\r\x00\n\x00\x3a\x04": "Kä|к",
		"\ufeffKäse\nHu\xffnd\nκύων\rT\xfcr\nschön": "Käse|Huÿnd|κύων|Tür|schön",
	} {
		if got := strings.Join(wordlist.Parse([]byte(list)), "|"); got != want {
			t.Errorf("Parse(%q) = %q, want %q", list, got, want)
		}
	}
}
