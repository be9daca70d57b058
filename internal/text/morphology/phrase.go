package morphology

import "strings"

const (
	separators = " -"

	// maxPairs bounds the proposals for each of two words that are both inflected.
	maxPairs = 6
)

// propose returns what a section makes of a normalised word or phrase, likeliest first. In a phrase,
// the last word may be inflected (post offices), or the first (gave up), or both (cartes postales).
func (t *table) propose(text, sectionName string) []proposal {
	proposals := t.proposeForWord(text, sectionName)
	firstEnd := strings.IndexAny(text, separators)
	if firstEnd < 0 {
		return proposals
	}
	lastStart := strings.LastIndexAny(text, separators) + 1
	firsts := t.proposeForWord(text[:firstEnd], sectionName)
	lasts := t.proposeForWord(text[lastStart:], sectionName)
	for _, last := range lasts {
		last.text = text[:lastStart] + last.text
		proposals = append(proposals, last)
	}
	for _, first := range firsts {
		first.text += text[firstEnd:]
		proposals = append(proposals, first)
	}
	for _, first := range firsts[:min(len(firsts), maxPairs)] {
		for _, last := range lasts[:min(len(lasts), maxPairs)] {
			proposals = append(proposals, proposal{
				text:       first.text + text[firstEnd:lastStart] + last.text,
				tags:       []string{anyTag},
				doubt:      ambiguous,
				unaccented: first.unaccented || last.unaccented,
			})
		}
	}
	return proposals
}
