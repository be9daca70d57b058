package hunspell

import (
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// letterKeys holds the keys of the characters of alphabetic scripts, Korean jamo included.
var letterKeys = sync.OnceValue(func() []string {
	keys := make([]string, 0x2000)
	for r := range keys {
		keys[r] = fold.IndexKey(string(rune(r)))
	}
	return keys
})

// keyOf returns [fold.IndexKey] by way of a table. The key of two joined texts is their keys joined,
// so affixes can be stripped from keys as they are from words.
func keyOf(text string) string {
	if fold.IsASCII(text) {
		return strings.ToLower(text)
	}
	keys := letterKeys()
	var key strings.Builder
	key.Grow(len(text))
	for _, r := range text {
		if int(r) < len(keys) {
			key.WriteString(keys[r])
		} else {
			key.WriteString(fold.IndexKey(string(r)))
		}
	}
	return key.String()
}
