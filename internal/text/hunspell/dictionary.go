package hunspell

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// maxWordSize is the size in bytes of the longest word that is analysed. It bounds all work.
const maxWordSize = 100

// A Dictionary holds the words of one language. It is immutable, and safe for concurrent use.
type Dictionary struct {
	rules
	entries entryTable
}

// Open reads the files path.aff and path.dic.
func Open(path string) (*Dictionary, error) {
	aff, err := os.Open(path + ".aff")
	if err != nil {
		return nil, fmt.Errorf("%w; a Hunspell dictionary needs both an .aff and a .dic file", err)
	}
	defer aff.Close()
	dic, err := os.Open(path + ".dic")
	if err != nil {
		return nil, fmt.Errorf("%w; a Hunspell dictionary needs both an .aff and a .dic file", err)
	}
	defer dic.Close()
	return read(path, aff, dic)
}

// Read reads a dictionary from the contents of its .aff and .dic files.
func Read(aff, dic io.Reader) (*Dictionary, error) { return read("", aff, dic) }

func read(path string, aff, dic io.Reader) (*Dictionary, error) {
	file, err := readAffixFile(aff)
	if err != nil {
		return nil, fmt.Errorf("reading %s.aff: %w", path, err)
	}
	entries, err := readEntries(dic, file)
	if err != nil {
		return nil, fmt.Errorf("reading %s.dic: %w", path, err)
	}
	if len(file.alphabet) == 0 {
		file.alphabet = alphabetOf(entries.words)
	}
	return &Dictionary{rules: file.rules, entries: entries}, nil
}

// readUndecoded returns the bytes of a file without a byte-order mark. Files cannot be decoded as a
// whole, because flags are single bytes even where the text around them is UTF-8.
func readUndecoded(r io.Reader) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, r)
	return strings.TrimPrefix(text.String(), charset.BOM), err
}

// fields splits a line at ASCII white space. Other spaces may be part of an affix.
func fields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' })
}
