package dataview

import (
	"slices"

	"github.com/lexfed/lexfed/internal/text/upos"
)

// PartsOfSpeech returns the Universal Dependencies tags of an entry, each once. If none of its tags has an
// equivalent there, it returns the first as it is.
func (e *Entry) PartsOfSpeech() []string {
	values := e.Fields[POS]
	var tags []string
	for _, v := range values {
		tag, known := upos.Of(v.Text)
		if !known {
			tag, known = upos.Of(v.VocabValueRef)
		}
		if known && !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
	}
	if tags == nil && len(values) > 0 {
		return []string{values[0].Text}
	}
	return tags
}
