package concordance

import (
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// These limit the number of ranges for a pattern such as [ab][ab][ab]…
const (
	maxRanges = 256
	maxClass  = 16 // characters
)

// ranges returns key ranges that together contain every match of an expression.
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
	list = distinct(list)
	if len(list) == 0 || len(list) > maxRanges || slices.Contains(list, index.Range{}) {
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
			list = append(list, concatRange(a, b))
		}
	}
	return distinct(list)
}

// concatRange returns the range of a key from a followed by a key from b.
func concatRange(a, b index.Range) index.Range {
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
