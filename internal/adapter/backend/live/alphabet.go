package live

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

// An alphabet knows which characters can stand for which letters of a key.
type alphabet struct {
	// respelled holds the letters that spelling rules may add or remove. They count for nothing.
	respelled string
	glyphs    func() []glyph
}

// A glyph is a character whose key is other letters: Ä, ſ, ß, ﬁ or a Hangul syllable.
type glyph struct {
	char rune
	key  []rune
}

// lastGlyph ends the planes in which characters have a case or a decomposition.
const lastGlyph = 0x2FFFF

func newAlphabet(spelling map[string]string) *alphabet {
	a := new(alphabet)
	for from, to := range spelling {
		a.respelled += lexcql.Key(from + to)
	}
	a.glyphs = plainGlyphs
	if a.respelled != "" {
		a.glyphs = sync.OnceValue(a.findGlyphs)
	}
	return a
}

var plainGlyphs = sync.OnceValue(new(alphabet).findGlyphs)

func (a *alphabet) findGlyphs() (glyphs []glyph) {
	for r := range rune(lastGlyph + 1) {
		if key := a.key(string(r)); key != "" && key != string(r) && utf8.ValidRune(r) {
			glyphs = append(glyphs, glyph{r, []rune(key)})
		}
	}
	return glyphs
}

// key also leaves out the control characters, which tidying removes.
func (a *alphabet) key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF || a.respelled != "" && strings.ContainsRune(a.respelled, r) {
			return -1
		}
		return r
	}, lexcql.Key(text))
}
