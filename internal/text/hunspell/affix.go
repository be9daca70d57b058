package hunspell

import (
	"iter"
	"slices"
	"strings"
)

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

// An affixGroup holds the rules that make the same change to a key, and so share one look-up.
type affixGroup struct {
	strip   string
	affixes []*affix
}

// An affixIndex finds affixes by the key of their text.
type affixIndex struct {
	groups  map[string][]affixGroup
	longest int
}

func (x *affixIndex) add(a *affix) {
	if x.groups == nil {
		x.groups = map[string][]affixGroup{}
	}
	text, strip := keyOf(a.text), keyOf(a.strip)
	groups := x.groups[text]
	i := slices.IndexFunc(groups, func(g affixGroup) bool { return g.strip == strip })
	if i < 0 {
		i = len(groups)
		groups = append(groups, affixGroup{strip: strip})
	}
	groups[i].affixes = append(groups[i].affixes, a)
	x.groups[text] = groups
	x.longest = max(x.longest, len(text))
}

// atStart yields each group of prefixes that key may start with, and the key before they applied.
func (x *affixIndex) atStart(key string) iter.Seq2[string, []*affix] {
	return func(yield func(string, []*affix) bool) {
		for size := range min(len(key), x.longest) + 1 {
			for _, group := range x.groups[key[:size]] {
				if !yield(group.strip+key[size:], group.affixes) {
					return
				}
			}
		}
	}
}

// atEnd yields each group of suffixes that key may end with, and the key before they applied.
func (x *affixIndex) atEnd(key string) iter.Seq2[string, []*affix] {
	return func(yield func(string, []*affix) bool) {
		for size := range min(len(key), x.longest) + 1 {
			cut := len(key) - size
			for _, group := range x.groups[key[cut:]] {
				if !yield(key[:cut]+group.strip, group.affixes) {
					return
				}
			}
		}
	}
}

// affixes indexes the rules by the places that they can take in a word.
type affixes struct {
	prefixes, suffixes affixIndex
	inner, outer       affixIndex // the first and the second of two suffixes
}

func indexAffixes(prefixes, suffixes []*affix) affixes {
	var x affixes
	for _, prefix := range prefixes {
		x.prefixes.add(prefix)
	}
	var isSuffix, isContinuation [1 << 16]bool
	for _, suffix := range suffixes {
		isSuffix[suffix.class] = true
		for _, class := range suffix.continuation.sorted {
			isContinuation[class] = true
		}
	}
	for _, suffix := range suffixes {
		x.suffixes.add(suffix)
		if isContinuation[suffix.class] {
			x.outer.add(suffix)
		}
		if slices.ContainsFunc(suffix.continuation.sorted, func(class flag) bool { return isSuffix[class] }) {
			x.inner.add(suffix)
		}
	}
	return x
}
