package morphology

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	maxWordLength = 100 // in bytes
	maxSteps      = 250 // results of rules for one word, which also ends cycles of sections
	maxPrefixes   = 2
	minBaseLength = 2 // in letters, for rules with a variable stem
)

// A proposal is a base form according to the rules, which a dictionary has yet to confirm.
type proposal struct {
	text       string
	tags       []string
	doubt      doubt
	unaccented bool // it assumes that accents were left out
}

// proposeForWord returns what a section makes of a normalised word, likeliest first.
func (t *table) proposeForWord(word, sectionName string) []proposal {
	d := derivation{table: t, rewritten: rewriteCache{}}
	d.apply(t.sections[sectionName], proposal{text: word})
	return d.proposals
}

// A derivation follows the rules depth first, so proposals are in the order of the table.
type derivation struct {
	table     *table
	proposals []proposal
	steps     int
	rewritten rewriteCache
}

func (d *derivation) apply(s section, from proposal) {
	for _, f := range s.formsEnding(from.text) {
		for _, base := range d.undo(f, from.text) {
			if d.steps == maxSteps {
				return
			}
			d.steps++
			p := proposal{base, f.rule.tags, max(from.doubt, f.rule.doubt), from.unaccented || f.unaccented}
			if p.tags != nil {
				d.proposals = append(d.proposals, p)
			}
			for _, next := range f.rule.next {
				d.apply(next, p)
			}
		}
	}
}

// formsEnding returns the forms whose suffix ends word, in the order of their rules.
func (s section) formsEnding(word string) []form {
	var forms []form
	for i := range word {
		forms = append(forms, s[word[i:]]...)
	}
	forms = append(forms, s[""]...)
	slices.SortStableFunc(forms, func(a, b form) int { return cmp.Compare(a.rule.rank, b.rule.rank) })
	return forms
}

// undo returns the base forms of a word that ends with the suffix of f.
func (d *derivation) undo(f form, word string) []string {
	rest := strings.TrimSuffix(word, f.suffix)
	starts := []int{0}
	if f.rule.prefixed {
		starts = d.table.prefixEnds(rest, maxPrefixes)
	}
	var bases []string
	for _, start := range starts {
		stem, ok := strings.CutPrefix(rest[start:], f.prefix)
		if ok && f.hasStem == (stem != "") {
			bases = append(bases, f.rule.basesOf(rest[:start], d.rewritten.apply(f.rule.patterns, stem))...)
		}
	}
	return bases
}

// prefixEnds returns the offsets in word at which up to n prefixes end, starting with 0 for none.
func (t *table) prefixEnds(word string, n int) []int {
	ends := []int{0}
	for end := 1; n > 0 && end <= len(word); end++ {
		if t.prefixes[word[:end]] {
			for _, further := range t.prefixEnds(word[end:], n-1) {
				ends = append(ends, end+further)
			}
		}
	}
	return ends
}

func (r *rule) basesOf(prefixes string, stems []string) []string {
	var bases []string
	for _, stem := range stems {
		for _, base := range r.bases {
			text := prefixes + base.prefix + stem + base.suffix
			if !base.hasStem || utf8.RuneCountInString(text) >= minBaseLength {
				bases = append(bases, text)
			}
		}
	}
	return bases
}
