package hunspell

import (
	"errors"
	"io"
	"strings"
)

func readEntries(r io.Reader, aff *affixFile) (entryTable, error) {
	text, err := readUndecoded(r)
	if err != nil {
		return entryTable{}, err
	}
	header, text, _ := strings.Cut(text, "\n")
	_, counted := leadingNumber(strings.TrimSpace(header))
	if !counted {
		return entryTable{}, errors.New("line 1: the number of entries is missing; start the file with it")
	}

	table := entryTable{rows: make([]row, 0, strings.Count(text, "\n")+1)}
	addFlags := func(text string) uint32 {
		table.flagSets = append(table.flagSets, aff.flagSet(text))
		return uint32(len(table.flagSets) - 1)
	}
	addMorphology := func(text string) uint32 {
		table.morphologies = append(table.morphologies, aff.morphology(fields(text)))
		return uint32(len(table.morphologies) - 1)
	}
	var words []byte
	flagSets, morphologies := map[string]uint32{}, map[string]uint32{}
	for line := range strings.Lines(text) {
		word, flags, morphology := splitEntry(line)
		word = aff.withoutIgnored(aff.decode(word))
		if word == "" {
			continue
		}
		words = append(words, word...)
		table.rows = append(table.rows, row{
			hash:       hashOf(keyOf(word)),
			wordEnd:    uint32(len(words)),
			flags:      memoised(flagSets, flags, addFlags),
			morphology: memoised(morphologies, morphology, addMorphology),
		})
	}
	if len(table.rows) == 0 {
		return entryTable{}, errors.New("line 2: there are no entries; list one word on each line")
	}
	table.words = string(words)
	table.link()
	return table, nil
}

// splitEntry parses "word[/flags] [morphology…]". The word is empty in a comment, which starts with a tab.
func splitEntry(line string) (word, flags, morphology string) {
	end := morphologyStart(line)
	word, morphology = strings.TrimRight(line[:end], " \r\n"), line[end:]
	for i := 1; i < len(word); i++ { // a slash at the start belongs to the word
		if word[i] == '/' && word[i-1] != '\\' {
			word, flags = word[:i], word[i+1:]
			break
		}
	}
	return strings.ReplaceAll(word, `\/`, "/"), flags, morphology
}

// morphologyStart finds the first tab, or the first space before a field such as po:noun. Any other
// space is part of the word.
func morphologyStart(line string) int {
	for i := range len(line) {
		if line[i] == '\t' || line[i] == ' ' && i+3 < len(line) && line[i+3] == ':' {
			return i
		}
	}
	return len(line)
}
