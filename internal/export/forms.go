package export

import (
	"strings"

	"github.com/lexfed/lexfed/internal/federation"
)

// alsoSearched says, in one sentence for each, which other forms of plain words were searched.
func (e *Export) alsoSearched() (sentences []string) {
	for _, r := range e.Results {
		sentences = append(sentences, alsoSearched(r)...)
	}
	return sentences
}

func alsoSearched(r *federation.Result) (sentences []string) {
	for _, form := range r.AlsoSearched {
		relation := " was also searched as "
		if form.Reason == federation.BaseForm {
			relation = " is a form of "
		}
		sentences = append(sentences, r.Query+relation+form.Word)
	}
	return sentences
}

// formsNote is [Export.alsoSearched] as one paragraph. It is empty if all words were searched only as typed.
func (e *Export) formsNote() string {
	return labelled("Other forms: ", strings.Join(e.alsoSearched(), "; "))
}
