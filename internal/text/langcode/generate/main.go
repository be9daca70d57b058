// Command generate writes iso6393.txt from IANA's Language Subtag Registry, which has the current
// codes of ISO 639-3. Its argument is a node_modules directory with the npm package language-subtag-registry.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/language"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate NODE-MODULES-DIRECTORY")
	}
	data, err := os.ReadFile(filepath.Join(os.Args[1], "language-subtag-registry/data/json/registry.json"))
	if err != nil {
		log.Fatal(err)
	}
	var subtags []struct{ Type, Subtag, Scope, Deprecated string }
	if err := json.Unmarshal(data, &subtags); err != nil {
		log.Fatal(err)
	}
	var codes []string
	for _, s := range subtags {
		if s.Type != "language" || s.Deprecated != "" || s.Scope == "collection" || s.Scope == "private-use" {
			continue
		}
		if len(s.Subtag) == 2 {
			s.Subtag = language.MustParseBase(s.Subtag).ISO3()
		}
		codes = append(codes, s.Subtag)
	}
	slices.Sort(codes)

	var text strings.Builder
	for line := range slices.Chunk(codes, 30) {
		text.WriteString(strings.Join(line, " ") + "\n")
	}
	if err := os.WriteFile("iso6393.txt", []byte(text.String()), 0o644); err != nil {
		log.Fatal(err)
	}
}
