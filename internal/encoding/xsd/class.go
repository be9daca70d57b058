package xsd

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"
)

// class reads what follows a "[".
func (t *translator) class() string {
	var out strings.Builder
	out.WriteByte('[')
	if t.take("^") {
		out.WriteByte('^')
	}
	for first := true; t.err == nil; first = false {
		switch {
		case !first && t.take("]"):
			return out.String() + "]"
		case !first && t.take("-["):
			subtracted := t.class()
			if t.next() != ']' {
				t.fail(errors.New("a subtraction is not at the end of its class; move it there"))
			}
			return "[^" + t.ranges(complement(out.String()+"]")) + t.ranges(subtracted) + "]"
		}
		out.WriteString(t.classRange())
	}
	return ""
}

func (t *translator) classRange() string {
	set, low := t.classMember()
	if low < 0 || !strings.HasPrefix(t.rest, "-") || strings.HasPrefix(t.rest, "-]") || strings.HasPrefix(t.rest, "-[") {
		return set
	}
	t.take("-")
	end, high := t.classMember()
	if high < low {
		t.fail(errors.New(`a range ends before it starts; write \- for a literal hyphen`))
	}
	return set + "-" + end
}

// classMember returns the contents of a class, and its character if it has only one, or else -1.
func (t *translator) classMember() (string, rune) {
	r := t.next()
	switch r {
	case '\\':
		return t.escape()
	case '[', ']':
		t.fail(fmt.Errorf(`unexpected "%c"; write \%[1]c for the literal character`, r))
	}
	return literal(r), r
}

// classEscapes holds the contents of the classes \s, \d and so on. Capitals stand for their complements.
var classEscapes = map[rune]string{'s': ` \t\n\r`, 'd': `\p{Nd}`, 'w': `\p{L}\p{M}\p{N}\p{S}`, 'i': nameStarts, 'c': nameParts}

// escape is classMember for what follows a backslash.
func (t *translator) escape() (string, rune) {
	r := t.next()
	set := classEscapes[r|0x20]
	switch {
	case r == 'p' || r == 'P':
		set = t.property()
	case set != "":
	case r == 'n' || r == 'r' || r == 't':
		r = rune("\n\r\t"[strings.IndexRune("nrt", r)])
		return literal(r), r
	case r < utf8.RuneSelf && (unicode.IsPunct(r) || unicode.IsSymbol(r)):
		if !strings.ContainsRune(`\|.?*+(){}-[]^`, r) {
			t.needlessEscape = r
		}
		return literal(r), r
	default:
		t.fail(fmt.Errorf(`unknown escape "\%c"; remove the backslash`, r))
	}
	t.cost += 200 * strings.Count(set, `\p`)
	if unicode.IsUpper(r) {
		set = t.ranges(complement("[" + set + "]"))
	}
	return set, -1
}

// blocks are the most common Unicode blocks, by their names in XSD.
var blocks = map[string][2]rune{
	"BasicLatin": {0, 0x7F}, "Latin-1Supplement": {0x80, 0xFF}, "LatinExtended-A": {0x100, 0x17F}, "LatinExtended-B": {0x180, 0x24F},
	"IPAExtensions": {0x250, 0x2AF}, "SpacingModifierLetters": {0x2B0, 0x2FF}, "CombiningDiacriticalMarks": {0x300, 0x36F},
	"Greek": {0x370, 0x3FF}, "Cyrillic": {0x400, 0x4FF}, "Armenian": {0x530, 0x58F}, "Hebrew": {0x590, 0x5FF}, "Arabic": {0x600, 0x6FF},
	"Devanagari": {0x900, 0x97F}, "Thai": {0xE00, 0xE7F}, "Georgian": {0x10A0, 0x10FF}, "LatinExtendedAdditional": {0x1E00, 0x1EFF},
	"GreekExtended": {0x1F00, 0x1FFF}, "GeneralPunctuation": {0x2000, 0x206F}, "Hiragana": {0x3040, 0x309F}, "Katakana": {0x30A0, 0x30FF},
	"CJKUnifiedIdeographs": {0x4E00, 0x9FFF},
}

func (t *translator) property() string {
	opened := t.take("{")
	property, rest, closed := strings.Cut(t.rest, "}")
	t.rest = rest
	block, isBlock := strings.CutPrefix(property, "Is")
	switch span, known := blocks[block]; {
	case !opened || !closed || !isBlock && unicode.Categories[property] == nil:
		t.fail(errors.New(`\p must be followed by a category such as {Lu} or a block such as {IsGreek}`))
	case !isBlock:
		return `\p{` + property + `}`
	case known:
		return literal(span[0]) + "-" + literal(span[1])
	default:
		t.fail(unsupportedError("the Unicode block " + quote(block)))
	}
	return ""
}

func complement(class string) string {
	if inside, negated := strings.CutPrefix(class, "[^"); negated {
		return "[" + inside
	}
	return "[^" + class[1:]
}

// ranges returns the contents of an equivalent class that is not negated.
func (t *translator) ranges(class string) string {
	if t.cost > maxParts/8 {
		t.fail(unsupportedError("a pattern with so many large classes"))
	}
	tree, err := syntax.Parse(class, syntax.Perl)
	if t.err != nil || err != nil {
		t.fail(err)
		return ""
	}
	var out strings.Builder
	out.WriteString(`\x{D800}`) // no text has it, and a class must not be empty
	switch tree.Op {
	case syntax.OpAnyChar:
		out.WriteString(`\x00-\x{10FFFF}`)
	case syntax.OpAnyCharNotNL:
		out.WriteString(`\x00-\x09\x0B-\x{10FFFF}`)
	case syntax.OpLiteral:
		out.WriteString(literal(tree.Rune[0]))
		if tree.Flags&syntax.FoldCase != 0 { // as [Aa] is parsed
			out.WriteString(literal(unicode.SimpleFold(tree.Rune[0])))
		}
	default:
		for i := 0; i < len(tree.Rune); i += 2 {
			out.WriteString(literal(tree.Rune[i]) + "-" + literal(tree.Rune[i+1]))
		}
	}
	t.cost += 4 * len(tree.Rune)
	return out.String()
}
