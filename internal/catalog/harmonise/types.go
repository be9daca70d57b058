package harmonise

import (
	"regexp"
	"strings"
)

var (
	types = &vocabulary{file: "types"}
	uses  = &vocabulary{file: "uses"}
)

var (
	// typeWrapping is the vocabulary in a URI such as DCMI's, or in "info:eu-repo/semantics/book".
	typeWrapping  = regexp.MustCompile(`^(?:https?:|[Ii]nfo:)\S*[/#]`)
	mediaType     = regexp.MustCompile(`(?i)^(text|audio|image|video)/[-+.\w]+$`)
	listSeparator = regexp.MustCompile(`(?i)[,;:/+&()|]|\. | - | (?:and|und|et) `)
	complement    = regexp.MustCompile(`(?i) (?:for|of|with|from|in|on|that|which|based|to|für|mit|pour|voor) .*`)
	quantity      = regexp.MustCompile(`(?i)\b(?:suite|set|series|collection) of (.*)`)
	alternatives  = regexp.MustCompile(`(\pL+) ?(?:/| and | & ) ?(\pL+)`)
)

// resourceTypes takes the head of each noun phrase: a "corpus tool" is a tool, and so is a
// "tool for corpora". A narrow type comes with its broader one.
func resourceTypes(label string) (ids []string) {
	label = mediaType.ReplaceAllString(typeWrapping.ReplaceAllString(label, ""), "$1")
	for _, part := range listSeparator.Split(label, -1) {
		found := types.find(complement.ReplaceAllString(part, ""))
		if m := quantity.FindStringSubmatch(part); m != nil && types.find(m[1]) != nil {
			found = types.find(complement.ReplaceAllString(m[1], ""))
		}
		if len(found) > 0 {
			head := found[len(found)-1]
			// In "lexical database" and "corpus data", the last word is the least specific.
			if len(found) > 1 && (head == "dataset" || head == "collection") {
				head = found[len(found)-2]
			}
			ids = append(ids, types.concepts[head].Broader, head)
		}
		if complement.MatchString(part) && len(found) > 0 { // what follows is a part of the complement
			break
		}
	}
	return ids
}

// intendedUses returns all uses that a label includes. "Emotion recognition/generation" is read both ways.
func intendedUses(label string) (ids []string) {
	for _, reading := range []string{label, alternatives.ReplaceAllString(label, "$1"), alternatives.ReplaceAllString(label, "$2")} {
		for part := range strings.FieldsFuncSeq(reading, func(r rune) bool { return strings.ContainsRune(",;/()", r) }) {
			ids = append(ids, uses.find(part)...)
		}
	}
	return ids
}
