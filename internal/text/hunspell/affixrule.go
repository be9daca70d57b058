package hunspell

import (
	"fmt"
	"strings"
)

// An affixClass identifies a class. A prefix class and a suffix class may have the same flag.
type affixClass struct {
	directive string
	flag      flag
}

type classHeader struct {
	crossProduct bool
	remaining    int // rules that are announced and not yet read
}

// readAffix reads a PFX or SFX line, which is either the header of a class or one of its rules.
func (f *affixFile) readAffix(directive string, values []string) error {
	if directive != "PFX" && directive != "SFX" {
		return nil
	}
	if len(values) < 3 {
		return fmt.Errorf("the line is incomplete; write %q or %q",
			directive+" flag Y|N count", directive+" flag strip affix condition")
	}
	named, err := f.flagAfter(directive, values)
	if err != nil {
		return err
	}
	class := affixClass{directive, named}
	count, isNumber := leadingNumber(values[2])
	header := f.classes[class]
	looksLikeHeader := isNumber && (values[1] == "Y" || values[1] == "N")
	if looksLikeHeader && (header == nil || header.remaining <= 0) {
		f.classes[class] = &classHeader{crossProduct: values[1] == "Y", remaining: count}
		return nil
	}
	if header == nil {
		return fmt.Errorf("the class %q has no header; write %q before its rules",
			values[0], directive+" "+values[0]+" Y|N count")
	}
	header.remaining--

	rule := f.parseRule(values[1], values[2], values[3:])
	rule.class = named
	rule.crossProduct = header.crossProduct
	if directive == "PFX" {
		f.prefixes = append(f.prefixes, rule)
	} else {
		f.suffixes = append(f.suffixes, rule)
	}
	return nil
}

// parseRule parses "strip affix[/flags] [condition [morphology…]]".
func (f *affixFile) parseRule(strip, text string, rest []string) *affix {
	text, flags, _ := strings.Cut(text, "/")
	rule := &affix{
		strip:        f.affixText(strip),
		text:         f.withoutIgnored(f.affixText(text)),
		continuation: memoised(f.continuations, flags, f.flagSet),
	}
	if len(rest) > 0 {
		rule.condition = memoised(f.conditions, f.decode(rest[0]), parseCondition)
		rule.morphology = f.morphology(rest[1:])
	}
	return rule
}

// affixText decodes what a rule strips or adds, where 0 stands for nothing.
func (f *affixFile) affixText(text string) string {
	if text == "0" {
		return ""
	}
	return f.decode(text)
}

// memoised returns compute(key), which it calls only once for each key.
func memoised[T any](results map[string]T, key string, compute func(string) T) T {
	result, found := results[key]
	if !found {
		result = compute(key)
		results[key] = result
	}
	return result
}
