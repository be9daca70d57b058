package live

import (
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// A Candidate is one value of an entry, with the parts of the entry that affect its grade.
type Candidate struct {
	ID, Lang string
	Headword dataview.Value
	Value    dataview.Value // unused for the field lang
}

var placeholderHeadword = dataview.Value{Text: "-"}

func (c Candidate) item(f dataview.Field) *format.Item {
	item := &format.Item{Entry: dataview.Entry{Lang: c.Lang}}
	item.Entry.Add(dataview.Lemma, c.Headword)
	if f != dataview.Lang {
		item.Entry.Add(f, c.Value)
	}
	return item
}

// A Clause is a search clause that is being evaluated against a [Store].
type Clause struct {
	Field dataview.Field
	Limit int // the maximum number of candidates

	condition  *lexcql.Condition
	alphabet   *alphabet
	normaliser *format.Normaliser
	added      int
	found      graded
	tags       map[tag]lexcql.Grade
}

type tag struct{ entryLang, text, lang, vocabRef, vocabValueRef string }

// IsTag reports whether f has few distinct values, which normalisation may replace: "Subst." becomes
// NOUN. No [Prefilter] applies to them, but a store can test each with [Clause.Accepts].
func IsTag(f dataview.Field) bool {
	switch f {
	case dataview.Lang, dataview.POS, dataview.Gender, dataview.Number, dataview.Case:
		return true
	}
	return false
}

// MaxTags is the maximum number of distinct values to test with [Clause.Accepts].
const MaxTags = 2000

// Prefilter returns the prefilter for texts that are one value each or, if list is true, may contain several.
func (c *Clause) Prefilter(list bool) Prefilter { return c.alphabet.prefilter(c.condition, list) }

// Accepts reports whether v could match in an entry of this language.
func (c *Clause) Accepts(lang string, v dataview.Value) bool {
	if c.Field == dataview.Lemma {
		return true // it depends on the headword
	}
	return c.grade(Candidate{Headword: placeholderHeadword, Lang: lang, Value: v}) != lexcql.NoMatch
}

// Add grades a candidate. It returns a diagnostic if there are too many.
func (c *Clause) Add(candidate Candidate) error {
	c.added++
	if c.added > c.Limit {
		return TooMany(c.Limit)
	}
	if format.IsBlank(candidate.Headword.Text) {
		return nil
	}
	if grade := c.grade(candidate); grade > c.found[candidate.ID] {
		c.found[candidate.ID] = grade
	}
	return nil
}

func (c *Clause) grade(candidate Candidate) lexcql.Grade {
	v := candidate.Value
	key := tag{candidate.Lang, v.Text, v.Lang, v.VocabRef, v.VocabValueRef}
	grade, known := c.tags[key]
	if known {
		return grade
	}
	if item := candidate.item(c.Field); c.normaliser.Normalise(item) {
		grade = c.condition.Grade(&item.Entry)
	}
	if IsTag(c.Field) {
		c.tags[key] = grade
	}
	return grade
}
