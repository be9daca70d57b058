package hunspell_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lexfed/lexfed/internal/text/hunspell"
)

func Example() {
	const aff = `SET UTF-8
PFX R Y 1
PFX R 0 re .
SFX S Y 1
SFX S 0 s .`
	const dic = `3
write/RS
wrote st:write
café/S`
	d, err := hunspell.Read(strings.NewReader(aff), strings.NewReader(dic))
	if err != nil {
		log.Fatal(err)
	}
	for _, word := range []string{"Rewrites", "wrote"} {
		for _, analysis := range d.Analyse(word) {
			fmt.Println(word, analysis.Stem, analysis.WithPrefix)
		}
	}
	fmt.Println(d.Respellings("cafes"), d.Corrections("wxite"))
	// Output:
	// Rewrites write rewrite
	// wrote write write
	// [cafés] [write]
}
