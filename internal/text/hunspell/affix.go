package hunspell

import "strings"

// An affix is one PFX or SFX rule: if the condition holds, strip is replaced by text.
type affix struct {
	class        flag
	crossProduct bool // a prefix and a suffix combine only if both allow it
	strip, text  string
	condition    condition
	continuation flagSet
	morphology   string
}

// noAffix stands for an absent affix. It changes no word and has no flags.
var noAffix = &affix{crossProduct: true}

// prefixTo returns word with the affix as its prefix, if the rule applies.
func (a *affix) prefixTo(word string, fullStrip bool) (string, bool) {
	rest, found := strings.CutPrefix(word, a.strip)
	if !found || rest == "" && !fullStrip || !a.condition.matchesStart(word) {
		return "", false
	}
	return a.text + rest, true
}

// suffixTo returns word with the affix as its suffix, if the rule applies.
func (a *affix) suffixTo(word string, fullStrip bool) (string, bool) {
	rest, found := strings.CutSuffix(word, a.strip)
	if !found || rest == "" && !fullStrip || !a.condition.matchesEnd(word) {
		return "", false
	}
	return rest + a.text, true
}
