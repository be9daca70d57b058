package hunspell

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// An affixFile is the state of reading an .aff file.
type affixFile struct {
	rules
	notation
	tables             map[string]bool // those whose header has been read
	classes            map[affixClass]*classHeader
	conditions         map[string]condition // shared between rules, as are the continuations
	continuations      map[string]flagSet
	prefixes, suffixes []*affix
	iconv, oconv       []replacement
}

func readAffixFile(r io.Reader) (*affixFile, error) {
	text, err := readUndecoded(r)
	if err != nil {
		return nil, err
	}
	f := &affixFile{
		rules:         rules{hyphenBreaks: true, compounding: compounding{minLength: 3}},
		notation:      notation{splitFlags: byteFlags, roles: map[flag]role{}},
		tables:        map[string]bool{},
		classes:       map[affixClass]*classHeader{},
		conditions:    map[string]condition{},
		continuations: map[string]flagSet{},
	}
	err = f.setEncoding(charset.Western) // the default, ISO 8859-1, is a subset
	if err != nil {
		return nil, err
	}
	var lines [][]string
	for line := range strings.Lines(text) {
		lines = append(lines, fields(line))
	}
	// Directives may come in any order, and each pass needs what those before it have read.
	for _, pass := range []func(string, []string) error{f.readNotation, f.readOption, f.readAffix} {
		for i, line := range lines {
			if len(line) == 0 {
				continue
			}
			err := pass(line[0], line[1:])
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", i+1, err)
			}
		}
	}
	f.affixes = indexAffixes(f.prefixes, f.suffixes)
	f.input = newConverter(f.iconv)
	f.output = newConverter(f.oconv)
	return f, nil
}

func (f *affixFile) readNotation(directive string, values []string) error {
	var err error
	switch directive {
	case "SET":
		err = f.setEncoding(first(values))
	case "FLAG":
		f.splitFlags, err = flagSyntaxNamed(first(values))
	}
	return err
}

func (f *affixFile) readOption(directive string, values []string) error {
	var err error
	switch directive {
	case "AF", "AM", "BREAK", "ICONV", "OCONV", "REP":
		f.readTableRow(directive, values)
	case "TRY":
		f.alphabet = alphabetOf(f.decode(first(values)))
	case "IGNORE":
		f.ignored = f.decode(first(values))
	case "LANG":
		if slices.Contains([]string{"tur", "aze", "crh"}, langcode.ISO3(first(values))) {
			f.specialCase = unicode.TurkishCase
		}
	case "FULLSTRIP":
		f.fullStrip = true
	case "CHECKSHARPS":
		f.sharpS = true
	case "COMPOUNDMIN":
		f.compounding.minLength, err = numberAfter(directive, values)
	case "COMPOUNDWORDMAX":
		f.compounding.maxParts, err = numberAfter(directive, values)
	case "CHECKCOMPOUNDCASE":
		f.compounding.checkCase = true
	case "CHECKCOMPOUNDDUP":
		f.compounding.checkDuplicate = true
	case "CHECKCOMPOUNDREP":
		f.compounding.checkMisspelling = true
	case "CHECKCOMPOUNDTRIPLE":
		f.compounding.checkTriple = true
	case "SIMPLIFIEDTRIPLE":
		f.compounding.simplifiedTriple = true
	default:
		err = f.readRole(directive, values)
	}
	return err
}

func (f *affixFile) readRole(directive string, values []string) error {
	r, found := roleDirectives[directive]
	if !found {
		return nil
	}
	named, err := f.flagAfter(directive, values)
	if err != nil {
		return err
	}
	f.roles[named] |= r
	if r&compoundBegin != 0 {
		f.compounding.enabled = true
	}
	return nil
}

// readTableRow reads a line of a table. The first only counts the others.
func (f *affixFile) readTableRow(table string, values []string) {
	if !f.tables[table] {
		f.tables[table] = true
		if table == "BREAK" {
			f.hyphenBreaks = false
		}
		return
	}
	switch table {
	case "AF":
		f.flagAliases = append(f.flagAliases, first(values))
	case "AM":
		f.morphologyAliases = append(f.morphologyAliases, f.decode(strings.Join(values, " ")))
	case "BREAK":
		f.hyphenBreaks = f.hyphenBreaks || first(values) == "-"
	case "ICONV":
		f.iconv = f.appendReplacement(f.iconv, values)
	case "OCONV":
		f.oconv = f.appendReplacement(f.oconv, values)
	case "REP":
		f.replacements = f.appendReplacement(f.replacements, values)
	}
}

func (f *affixFile) appendReplacement(table []replacement, values []string) []replacement {
	if len(values) < 2 {
		return table
	}
	return append(table, replacement{
		from: strings.ReplaceAll(f.decode(values[0]), "_", " "),
		to:   strings.ReplaceAll(f.decode(values[1]), "_", " "),
	})
}

func (f *affixFile) flagAfter(directive string, values []string) (flag, error) {
	flags := f.splitFlags(first(values))
	if len(flags) == 0 {
		return 0, fmt.Errorf("%s is followed by %q; write a flag of the type that FLAG declares", directive, first(values))
	}
	return flags[0], nil
}

func numberAfter(directive string, values []string) (int, error) {
	number, ok := leadingNumber(first(values))
	if !ok {
		return 0, fmt.Errorf("%s is followed by %q; write a number", directive, first(values))
	}
	return number, nil
}

func first(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}
