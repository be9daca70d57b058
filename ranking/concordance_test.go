package ranking_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

func TestATableMayBeSavedAsUnicodeText(t *testing.T) {
	table, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("i46360\t02084071-n\r\n")
	var c ranking.Concordance
	if err := c.Read(strings.NewReader(table), "senses.txt"); err != nil {
		t.Fatal(err)
	}
	q, _ := lexcql.Parse("senseRef = i46360")
	if widened := c.Widen(q).String(); !strings.Contains(widened, "02084071-n") {
		t.Error(widened)
	}
}
