package format

import (
	"cmp"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A Tidier gives entries that come from no file the form of those that do.
// It is not safe for concurrent use.
type Tidier struct {
	tidier *tidier
	lang   string
}

// NewTidier returns a tidier for entries that are in lang unless they mark their own language.
func NewTidier(lang string) Tidier { return Tidier{newTidier(new(input.Sink)), lang} }

// Tidy tidies item in place, and reports whether it has a headword.
func (t Tidier) Tidy(item *Item) bool {
	item.Entry.Lang = cmp.Or(item.Entry.Lang, t.lang)
	return t.tidier.tidy(item, input.Place{})
}

// Langs returns the languages that were seen, as in [Info].
func (t Tidier) Langs() []string { return t.tidier.info().Langs }

// Clean returns a text as tidying leaves it.
func Clean(text string) string { return clean(text) }

// IsBlank reports whether tidying leaves nothing of a text.
func IsBlank(text string) bool { return clean(text) == "" }
