package hunspell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A flag names a class of affixes, or a role.
type flag uint16

// A role is a meaning that the affix file gives to a flag. Roles combine as bits.
type role uint16

const (
	needAffix role = 1 << iota
	forbidden
	onlyInCompound
	keepCase
	noSuggest
	circumfix
	compoundBegin
	compoundMiddle
	compoundEnd
	compoundPermit
	compoundForbid

	compoundAnywhere = compoundBegin | compoundMiddle | compoundEnd
)

var roleDirectives = map[string]role{
	"NEEDAFFIX":          needAffix,
	"PSEUDOROOT":         needAffix,
	"FORBIDDENWORD":      forbidden,
	"ONLYINCOMPOUND":     onlyInCompound,
	"KEEPCASE":           keepCase,
	"NOSUGGEST":          noSuggest,
	"CIRCUMFIX":          circumfix,
	"COMPOUNDFLAG":       compoundAnywhere,
	"COMPOUNDBEGIN":      compoundBegin,
	"COMPOUNDMIDDLE":     compoundMiddle,
	"COMPOUNDEND":        compoundEnd,
	"COMPOUNDLAST":       compoundEnd,
	"COMPOUNDPERMITFLAG": compoundPermit,
	"COMPOUNDFORBIDFLAG": compoundForbid,
}

// A flagSet holds the flags of an entry, or the continuation classes of an affix.
type flagSet struct {
	sorted []flag
	roles  role
}

func (s flagSet) has(f flag) bool {
	_, found := slices.BinarySearch(s.sorted, f)
	return found
}

// is reports whether the set has any of the roles.
func (s flagSet) is(r role) bool { return s.roles&r != 0 }

// A flagSyntax splits text into flags. Published dictionaries have stray characters among their
// flags, which Hunspell passes over, so this cannot fail.
type flagSyntax func(text string) []flag

func flagSyntaxNamed(name string) (flagSyntax, error) {
	switch name {
	case "long":
		return longFlags, nil
	case "num":
		return numericFlags, nil
	case "UTF-8":
		return unicodeFlags, nil
	}
	return nil, fmt.Errorf("the flag type %q is unknown; use long, num or UTF-8", name)
}

func byteFlags(text string) []flag {
	flags := make([]flag, len(text))
	for i := range flags {
		flags[i] = flag(text[i])
	}
	return flags
}

func longFlags(text string) []flag {
	flags := make([]flag, len(text)/2)
	for i := range flags {
		flags[i] = flag(text[2*i])<<8 | flag(text[2*i+1])
	}
	return flags
}

func numericFlags(text string) []flag {
	flags := make([]flag, 0, strings.Count(text, ",")+1)
	for item := range strings.SplitSeq(text, ",") {
		number, ok := leadingNumber(item)
		if ok {
			flags = append(flags, flag(number))
		}
	}
	return flags
}

func unicodeFlags(text string) []flag {
	var flags []flag
	for _, r := range text {
		flags = append(flags, flag(r))
	}
	return flags
}

// leadingNumber returns the decimal number that text starts with.
func leadingNumber(text string) (int, bool) {
	end := 0
	for end < len(text) && '0' <= text[end] && text[end] <= '9' {
		end++
	}
	number, err := strconv.Atoi(text[:end])
	return number, err == nil
}
