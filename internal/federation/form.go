package federation

import (
	"cmp"
	"slices"
	"strings"
)

// A Form is a headword that was searched in addition to a plain word, and has hits.
type Form struct {
	Word   string     `json:"word"`
	Reason FormReason `json:"reason" enum:"baseForm,spelling"`
}

// A FormReason says how a [Form] is related to the word that was typed.
type FormReason string

// The reasons.
const (
	BaseForm FormReason = "baseForm"
	Spelling FormReason = "spelling"
)

// addForm appends a form, unless its word is there in any case.
func addForm(forms []Form, form Form) []Form {
	if slices.ContainsFunc(forms, func(f Form) bool { return strings.EqualFold(f.Word, form.Word) }) {
		return forms
	}
	return append(forms, form)
}

func wordsOf(forms []Form) (words []string) {
	for _, form := range forms {
		words = append(words, form.Word)
	}
	return words
}

// formsOf returns the forms of all answers. Dictionaries of one language may capitalise a word differently, and then
// the spelling is preferred that starts as the typed word does.
func (s *Search) formsOf(answers []Answer) (forms []Form) {
	type word struct{ lang, folded string }
	places := map[word]int{}
	for i := range answers {
		for _, form := range answers[i].forms {
			key := word{cmp.Or(answers[i].Resource.Languages...), strings.ToLower(form.Word)}
			place, known := places[key]
			switch {
			case slices.ContainsFunc(forms, func(f Form) bool { return f.Word == form.Word }):
			case !known:
				places[key] = len(forms)
				forms = append(forms, form)
			case strings.HasPrefix(form.Word, string([]rune(s.Word())[0])):
				forms[place] = form
			}
		}
	}
	return forms
}
