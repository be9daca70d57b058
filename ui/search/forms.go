package search

import (
	"slices"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/ui"
)

// otherForms says what was searched in addition to a plain word.
type otherForms struct {
	Word                 string
	BaseForms, Spellings []otherForm
	AsTyped              string // the link to the search without them
}

type otherForm struct {
	ui.Choice
	Lang string // if the hits are in several languages
}

func (v *results) otherForms() *otherForms {
	if len(v.Result.AlsoSearched) == 0 {
		return nil
	}
	words := v.Result.Words
	multilingual := slices.ContainsFunc(words, func(w ranking.Word) bool { return w.Lang != words[0].Lang })
	forms := &otherForms{Word: v.search.Word(), AsTyped: v.Refined("expand", "false")}
	for _, found := range v.Result.AlsoSearched {
		form := otherForm{Choice: v.choiceOf(found.Word)}
		if i := slices.IndexFunc(words, func(w ranking.Word) bool { return w.Lemma == found.Word }); i >= 0 && multilingual {
			form.Lang = words[i].Lang
		}
		if found.Reason == federation.BaseForm {
			forms.BaseForms = append(forms.BaseForms, form)
		} else {
			forms.Spellings = append(forms.Spellings, form)
		}
	}
	return forms
}
