package lexcql

import (
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A Grade says how well a value matches a condition. Greater is better.
type Grade int

// The grades.
const (
	NoMatch Grade = iota
	Partial       // through a mask or regular expression, or as words within prose
	Loose         // through another form of the headword, a spelling rule, or by ignoring accents
	Folded        // ignoring case, ligatures, long s and ß
	Exact
)

type relation string

const (
	lenient  relation = "="
	exact    relation = "=="
	identity relation = "is"
)

// A Condition is a compiled search clause.
type Condition struct {
	field     dataview.Field
	relation  relation
	modifiers []string
	lang      string
	term      Word
	word      string // see [Condition.Word]

	// A value is compared in one of these ways, or in the first and last.
	whole  comparer // with its whole text
	phrase phrase   // with a run of its words
	uri    string   // with the URI that it refers to

	edge Edge // set if comparing the edge is equivalent to comparing the whole text
}

// A comparer grades a text, which is in NFC.
type comparer interface {
	grade(text string) Grade
	ranges() []KeyRange
}

// Field returns the field that c searches.
func (c *Condition) Field() dataview.Field { return c.field }

func (c *Condition) has(modifier string) bool { return slices.Contains(c.modifiers, modifier) }

func (c *Condition) prepare(leniency *Leniency) error {
	if c.relation == identity {
		c.uri = canonicalURI(c.term.Text)
		return nil
	}
	if c.relation == lenient && !c.field.IsProse() && strings.Contains(c.term.Text, "://") {
		c.uri = canonicalURI(c.term.Text)
	}
	ignoreCase := c.has("ignoreCase") || c.relation == lenient && !c.has("respectCase")
	ignoreAccents := c.has("ignoreAccents") || c.relation == lenient && leniency.ignoresAccents() && !c.has("respectAccents")
	within := c.has("partialMatch") || c.field.IsProse() && c.relation == lenient && !c.has("fullMatch")
	if c.has("regexp") {
		var err error
		c.whole, err = compileRegexp(c.term, ignoreCase, ignoreAccents, within, c.has("fullMatch"))
		return err
	}
	p, err := parsePattern(c.term, c.has("unmasked"), c.has("honorWhitespace"))
	if err != nil {
		return err
	}
	steps := leniency.steps(c.relation == lenient, ignoreCase, ignoreAccents)
	if c.has("partialMatch") {
		p = p.anywhere()
	} else if within {
		for _, word := range p.words() {
			c.phrase = append(c.phrase, newTieredPattern(word, steps))
		}
	}
	if c.phrase == nil {
		c.whole = newTieredPattern(p, steps)
		c.setWord(p)
	}
	// A spelling rule may span the place where an edge ends.
	if c.field == dataview.Lemma && c.uri == "" && !leniency.respells() {
		c.edge = p.edge()
	}
	return nil
}

// Grade returns the best grade among the values of e in the condition's field.
func (c *Condition) Grade(e *dataview.Entry) Grade {
	if c.field == dataview.Lang {
		return c.gradeValue(languageOf(e))
	}
	best := NoMatch
	for _, v := range e.Fields[c.field] {
		if v.Lang == "" {
			v.Lang = e.Lang
		}
		best = max(best, c.gradeValue(v))
	}
	return best
}

func languageOf(e *dataview.Entry) dataview.Value {
	return dataview.Value{Text: e.Lang, Lang: e.Lang, VocabValueRef: e.LangURI}
}

func (c *Condition) gradeValue(v dataview.Value) Grade {
	if !c.admits(v) {
		return NoMatch
	}
	if c.uri != "" && slices.Contains(references(v), c.uri) {
		return Exact
	}
	if c.field == dataview.Lang && c.namesLanguage(v.Text) {
		return Exact
	}
	text := v.Text
	if !fold.IsASCII(text) {
		text = norm.NFC.String(text)
	}
	if !c.has("honorWhitespace") {
		text = collapseSpace(text)
	}
	switch {
	case c.phrase != nil:
		return c.phrase.grade(text)
	case c.whole == nil:
		return NoMatch
	case c.field == dataview.Lemma:
		return c.gradeForm(c.whole.grade(text), v.Type)
	}
	return c.whole.grade(text)
}

func (c *Condition) admits(v dataview.Value) bool {
	return v.Text != "" && (c.lang == "" || langcode.Covers(c.lang, v.Lang))
}

func (c *Condition) namesLanguage(tag string) bool {
	if c.relation == exact {
		return langcode.Covers(c.term.Text, tag) && langcode.Covers(tag, c.term.Text)
	}
	return c.relation == lenient && langcode.Covers(c.term.Text, tag)
}

// gradeForm ranks variants and inflected forms below the headword. An inflected form matches only with the relation
// = and without masks: *ing must not find "run".
func (c *Condition) gradeForm(g Grade, form string) Grade {
	switch {
	case form == dataview.Inflected && (g == Partial || c.relation == exact):
		return NoMatch
	case form == dataview.Inflected, form == dataview.Variant:
		return min(g, Loose)
	}
	return g
}

func references(v dataview.Value) []string {
	var uris []string
	if strings.Contains(v.Text, "://") || strings.HasPrefix(v.Text, "urn:") {
		uris = append(uris, canonicalURI(v.Text))
	}
	switch {
	case v.VocabValueRef != "":
		uris = append(uris, canonicalURI(v.VocabValueRef))
	case strings.HasSuffix(v.VocabRef, "#"):
		uris = append(uris, canonicalURI(v.VocabRef+v.Text))
	case v.VocabRef != "" && !strings.Contains(v.VocabRef, "#"):
		uris = append(uris, canonicalURI(strings.TrimSuffix(v.VocabRef, "/")+"/"+v.Text))
	}
	return uris
}

// canonicalURI drops what varies between citations of one URI: http or https, and a trailing slash.
func canonicalURI(uri string) string {
	uri = strings.TrimSuffix(strings.TrimSpace(uri), "/")
	return strings.TrimPrefix(strings.TrimPrefix(uri, "https:"), "http:")
}

// Spans yields the byte offsets of the start and end of each run of words that matches c in a text
// of prose, which is in NFC. It yields nothing if c compares whole values.
func (c *Condition) Spans(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if c.phrase == nil {
			return
		}
		var starts []int
		var words []string
		for start, word := range Words(text) {
			starts = append(starts, start)
			words = append(words, word)
		}
		for i, n := 0, len(c.phrase); i+n <= len(words); i++ {
			found := slices.EqualFunc(c.phrase, words[i:i+n], func(l tieredPattern, word string) bool { return l.grade(word) != NoMatch })
			if found && !yield(starts[i], starts[i+n-1]+len(words[i+n-1])) {
				return
			}
		}
	}
}
