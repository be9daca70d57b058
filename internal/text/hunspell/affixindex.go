package hunspell

import (
	"bytes"
	"iter"
	"slices"
)

// affixes indexes the rules by the places that they can take in a word.
type affixes struct {
	prefixes, suffixes affixTrie
	inner, outer       affixTrie // the first and the second of two suffixes
}

func indexAffixes(prefixes, suffixes []*affix) affixes {
	var x affixes
	for _, prefix := range prefixes {
		x.prefixes.add([]byte(keyOf(prefix.text)), prefix)
	}
	var isSuffix, isContinuation [1 << 16]bool
	for _, suffix := range suffixes {
		isSuffix[suffix.class] = true
		for _, class := range suffix.continuation.sorted {
			isContinuation[class] = true
		}
	}
	for _, suffix := range suffixes {
		path := []byte(keyOf(suffix.text))
		slices.Reverse(path)
		x.suffixes.add(path, suffix)
		if isContinuation[suffix.class] {
			x.outer.add(path, suffix)
		}
		if slices.ContainsFunc(suffix.continuation.sorted, func(class flag) bool { return isSuffix[class] }) {
			x.inner.add(path, suffix)
		}
	}
	return x
}

// An affixTrie finds affixes by the bytes of their keys, read from the edge of the word inwards.
type affixTrie struct {
	groups   []affixGroup
	labels   []byte
	children []*affixTrie // one for each label
}

// An affixGroup holds the rules that make the same change to a key, and so share one look-up.
type affixGroup struct {
	strip   string
	affixes []*affix
}

func (t *affixTrie) child(label byte) *affixTrie {
	i := bytes.IndexByte(t.labels, label)
	if i < 0 {
		return nil
	}
	return t.children[i]
}

func (t *affixTrie) add(path []byte, a *affix) {
	for _, label := range path {
		if t.child(label) == nil {
			t.labels = append(t.labels, label)
			t.children = append(t.children, &affixTrie{})
		}
		t = t.child(label)
	}
	strip := keyOf(a.strip)
	i := slices.IndexFunc(t.groups, func(g affixGroup) bool { return g.strip == strip })
	if i < 0 {
		i = len(t.groups)
		t.groups = append(t.groups, affixGroup{strip: strip})
	}
	t.groups[i].affixes = append(t.groups[i].affixes, a)
}

// atStart yields each group of prefixes that key may start with, and the key before they applied.
func (t *affixTrie) atStart(key string) iter.Seq2[string, []*affix] {
	return func(yield func(string, []*affix) bool) {
		for node, rest := t, key; node != nil; node, rest = node.child(rest[0]), rest[1:] {
			for _, group := range node.groups {
				if !yield(group.strip+rest, group.affixes) {
					return
				}
			}
			if rest == "" {
				return
			}
		}
	}
}

// atEnd yields each group of suffixes that key may end with, and the key before they applied.
func (t *affixTrie) atEnd(key string) iter.Seq2[string, []*affix] {
	return func(yield func(string, []*affix) bool) {
		for node, end := t, len(key); node != nil; node, end = node.child(key[end-1]), end-1 {
			for _, group := range node.groups {
				if !yield(key[:end]+group.strip, group.affixes) {
					return
				}
			}
			if end == 0 {
				return
			}
		}
	}
}
