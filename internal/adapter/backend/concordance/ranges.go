package concordance

import (
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// These keep a pattern such as [ab][ab][ab]… from multiplying without end.
const (
	maxRanges = 256
	maxClass  = 16 // characters
)

// ranges returns ranges of keys that between them hold every match of an expression.
func ranges(re *syntax.Regexp) []index.Range {
	var list []index.Range
	switch re.Op {
	case syntax.OpLiteral:
		text := string(re.Rune)
		if re.Flags&syntax.FoldCase != 0 {
			// The parser keeps the lowest of a letter's cases, which for iota is a combining mark.
			text = strings.ReplaceAll(text, "\u0345", "ι")
		}
		return []index.Range{{Prefix: fold.IndexKey(text), Whole: true}}
	case syntax.OpEmptyMatch, syntax.OpBeginText, syntax.OpEndText:
		return []index.Range{{Whole: true}}
	case syntax.OpCapture:
		return ranges(re.Sub[0])
	case syntax.OpQuest:
		list = append(ranges(re.Sub[0]), index.Range{Whole: true})
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			list = append(list, ranges(sub)...)
		}
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			for r := re.Rune[i]; r <= re.Rune[i+1]; r++ {
				if len(list) == maxClass {
					return []index.Range{{}}
				}
				list = append(list, index.Range{Prefix: fold.IndexKey(string(r)), Whole: true})
			}
		}
	case syntax.OpConcat:
		list = []index.Range{{Whole: true}}
		for _, sub := range re.Sub {
			list = concatenate(list, ranges(sub))
		}
	}
	if list = distinct(list); len(list) == 0 || len(list) > maxRanges || slices.Contains(list, index.Range{}) {
		return []index.Range{{}}
	}
	return list
}

func concatenate(left, right []index.Range) (list []index.Range) {
	if len(left)*len(right) > maxRanges {
		right = []index.Range{{}}
	}
	for _, a := range left {
		for _, b := range right {
			list = append(list, follow(a, b))
		}
	}
	return distinct(list)
}

// follow returns the range of a key from a with one from b after it.
func follow(a, b index.Range) index.Range {
	switch {
	case a.Whole:
		b.Prefix = a.Prefix + b.Prefix
		return b
	case b.Whole:
		return index.Range{Prefix: a.Prefix, Suffix: a.Suffix + b.Prefix}
	}
	return index.Range{Prefix: a.Prefix, Suffix: b.Suffix}
}

func distinct(list []index.Range) []index.Range {
	slices.SortFunc(list, func(a, b index.Range) int { return strings.Compare(a.Prefix, b.Prefix) })
	return slices.Compact(list)
}
