package harmonise

import (
	"slices"
	"strings"
	"sync"
)

// otherNames are the outdated, local and neighbours' names of languages, in any order of their words.
var otherNames = sync.OnceValue(func() nameTable {
	t := make(nameTable, 30_000)
	for row := range rows("language-alternatives") {
		for _, text := range row[1:] {
			t.add(unordered(strings.Fields(text)), lects()[row[0]], true)
		}
	}
	return t
})

// alternative returns the one language that is also known by these words. What has the name of a
// major language in it, or is a slip away from one, more likely means that than some creole.
func alternative(words []string) *lect {
	l := otherNames()[unordered(words)].only()
	if l == nil || notLanguages[strings.Join(words, "")] {
		return nil
	}
	for _, word := range words {
		if code := MajorLanguageNamed(word); code != "" && !slices.Contains([]string{l.code, l.macro}, code) {
			return nil
		}
	}
	if near := misspelt(words, true); near != nil && near.code != l.macro {
		return near
	}
	return l
}
