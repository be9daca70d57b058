package live

import (
	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// A Candidate is one value of an entry, with as much of the entry as bears on its grade.
type Candidate struct {
	ID, Lang string
	Headword dataview.Value
	Value    dataview.Value // unused for the field lang
}

var anyWord = dataview.Value{Text: "-"}

func (c Candidate) item(f dataview.Field) *format.Item {
	item := &format.Item{Entry: dataview.Entry{Lang: c.Lang}}
	item.Entry.Add(dataview.Lemma, c.Headword)
	if f != dataview.Lang {
		item.Entry.Add(f, c.Value)
	}
	return item
}

// A Clause is one search term on its way through a store.
type Clause struct {
	Field dataview.Field

	condition *lexcql.Condition
	alphabet  *alphabet
	tidier    *format.Normaliser
	limit     int
	offered   int
	found     graded
	tags      map[tag]lexcql.Grade
}

type tag struct{ entryLang, text, lang, vocabRef, vocabValueRef string }

// IsTag reports whether f has few different values, which tidying may turn into other text: "Subst."
// is found as NOUN. No [Sieve] applies to them, but a store can ask [Clause.Accepts] about each.
func IsTag(f dataview.Field) bool {
	switch f {
	case dataview.Lang, dataview.POS, dataview.Gender, dataview.Number, dataview.Case:
		return true
	}
	return false
}

// MaxTags is how many different values are worth asking [Clause.Accepts] about.
const MaxTags = 2000

// Sieve returns the test for texts that are one value each.
func (c *Clause) Sieve() Sieve { return c.alphabet.sieve(c.condition, false) }

// ListSieve returns the test for texts of which a value may be any part.
func (c *Clause) ListSieve() Sieve { return c.alphabet.sieve(c.condition, true) }

// Accepts reports whether v could match in an entry of this language.
func (c *Clause) Accepts(lang string, v dataview.Value) bool {
	if c.Field == dataview.Lemma {
		return true // it depends on the headword
	}
	return c.grade(Candidate{Headword: anyWord, Lang: lang, Value: v}) != lexcql.NoMatch
}

// Offer grades a candidate. It returns a diagnostic once there have been too many.
func (c *Clause) Offer(candidate Candidate) error {
	if c.offered++; c.offered > c.limit {
		return TooMany(c.limit)
	}
	if format.IsBlank(candidate.Headword.Text) {
		return nil
	}
	if grade := c.grade(candidate); grade > c.found[candidate.ID] {
		c.found[candidate.ID] = grade
	}
	return nil
}

// Limit returns how many candidates may be offered.
func (c *Clause) Limit() int { return c.limit }

func (c *Clause) grade(candidate Candidate) lexcql.Grade {
	v := candidate.Value
	key := tag{candidate.Lang, v.Text, v.Lang, v.VocabRef, v.VocabValueRef}
	grade, known := c.tags[key]
	if known {
		return grade
	}
	if item := candidate.item(c.Field); c.tidier.Normalise(item) {
		grade = c.condition.Grade(&item.Entry)
	}
	if IsTag(c.Field) {
		c.tags[key] = grade
	}
	return grade
}
