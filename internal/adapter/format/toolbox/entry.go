package toolbox

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type entry struct {
	input.Draft
	out *input.Sink
	at  input.Position

	lexeme, citationForm, homonym string
	variants                      []dataview.Value
	etymologies                   []string
	tags                          []string // the parts of speech so far

	senses []*sense
	number string // of the last sense that is not a sub-sense
	top    *sense // that sense

	reference, function string // apply to the example or value that follows
}

type sense struct {
	*input.Draft
	tag      string
	tagged   bool // by a \ps of its own
	examples []exampleValue
}

type exampleValue struct {
	dataview.Value
	translations []dataview.Value
}

func newEntry(f field, out *input.Sink) *entry { return &entry{out: out, at: f.at, lexeme: f.text} }

// headword returns the form that MDF prints.
func (e *entry) headword() string { return cmp.Or(e.citationForm, e.lexeme) }

func (e *entry) add(f field, m meaning) {
	switch m.role {
	case citationForm:
		e.addForms(dataview.Variant, e.citationForm)
		e.citationForm = f.text
	case lexeme, variant:
		e.addForms(dataview.Variant, f.text)
	case inflected:
		e.addForms(dataview.Inflected, f.text)
	case homonym:
		e.homonym = f.text
	case identifier:
		e.AddText(dataview.EntryID, f.text)
	case phonetic:
		e.AddText(dataview.Phonetic, f.text)
	case morphemes:
		e.AddText(dataview.Segmentation, f.text)
	case partOfSpeech:
		e.addPOS(f.text)
	case senseNumber:
		e.startSense(f.text)
	case borrowed, etymon, etymonGloss, etymonNote:
		e.addEtymology(m.role, f.text)
	case gloss:
		e.addGlosses(f.text, m.lang)
	case definition:
		e.sense().Add(dataview.Definition, dataview.Value{Text: f.text, Lang: m.lang})
	case reference:
		e.reference = f.text
	case example, exampleTranslation:
		e.addExample(f, m)
	case synonym:
		e.link(e.sense().Draft, dataview.Synonym, "", f.text)
	case antonym:
		e.link(e.sense().Draft, dataview.Antonym, "", f.text)
	case crossReference:
		e.link(e.sense().Draft, dataview.Related, "", f.text)
	case mainEntry:
		e.link(&e.Draft, dataview.Related, "main entry", f.text)
	case function:
		// Before \lv was introduced, the value followed the label: \lf Syn = word.
		label, value, _ := strings.Cut(f.text, "=")
		e.function = strings.TrimSpace(label)
		e.addFunction(value)
	case functionValue:
		e.addFunction(f.text)
	default:
		e.out.Skip(`\` + f.marker)
	}
}

func (e *entry) addForms(kind, text string) {
	for _, form := range input.Split(text, ",;") {
		if kind == dataview.Inflected && form[0] == '-' && !strings.HasPrefix(e.lexeme, "-") {
			e.out.Skip("ending of an inflected form")
			continue
		}
		e.variants = append(e.variants, dataview.Value{Text: form, Type: kind})
	}
}

// sense returns the current sense, which in an entry with only one has no \sn before it.
func (e *entry) sense() *sense {
	if len(e.senses) == 0 {
		e.newSense(&e.Draft)
	}
	return e.senses[len(e.senses)-1]
}

func (e *entry) newSense(parent *input.Draft) *sense {
	s := &sense{Draft: parent.Sense()}
	if len(e.tags) > 0 {
		s.tag = e.tags[len(e.tags)-1]
	}
	e.senses = append(e.senses, s)
	return s
}

func (s *sense) hasMeaning() bool { return s.Has(dataview.Definition) || s.Has(dataview.Translation) }

func (e *entry) startSense(number string) {
	number = strings.TrimRight(number, ".)")
	rest, below := strings.CutPrefix(number, e.number)
	switch {
	case below && e.number != "" && rest != "" && !unicode.IsDigit(rune(rest[0])): // 1.1 or 1a after 1
		e.newSense(e.top.Draft)
	case e.number == "" && !e.sense().hasMeaning():
		e.top = e.sense()
		e.number = number
	default:
		e.top = e.newSense(&e.Draft)
		e.number = number
	}
}

// addPOS handles \ps, which is above its senses in the standard hierarchy and below a sense in
// the alternate hierarchy.
func (e *entry) addPOS(tag string) {
	s := e.sense()
	if s.hasMeaning() && (s.tagged || len(e.tags) > 0) {
		s = e.newSense(&e.Draft)
		e.number = ""
	} else if s.tagged {
		s.AddText(dataview.POS, s.tag)
	}
	s.tag, s.tagged = tag, true
	e.tags = append(e.tags, tag)
}

func (e *entry) addGlosses(text, lang string) {
	// An asterisk only excludes an entry from the reversal index.
	for _, word := range input.Split(strings.ReplaceAll(text, "_", " "), ";") {
		if word != "*" {
			e.sense().Add(dataview.Translation, dataview.Value{Text: word, Lang: lang})
		}
	}
}

func (e *entry) addExample(f field, m meaning) {
	s := e.sense()
	v := dataview.Value{Text: f.text, Lang: m.lang}
	switch {
	case m.role == example:
		v.Source = e.reference
		e.reference = ""
		s.examples = append(s.examples, exampleValue{Value: v})
	case len(s.examples) == 0:
		e.out.Skip(`\` + f.marker + " without an example")
	default:
		last := &s.examples[len(s.examples)-1]
		last.translations = append(last.translations, v)
	}
}

// addEtymology joins a form with the gloss and notes that follow it.
func (e *entry) addEtymology(r role, text string) {
	switch r {
	case borrowed:
		text = "from " + text
	case etymonGloss:
		text = "‘" + text + "’"
	}
	if n := len(e.etymologies); n > 0 && (r == etymonGloss || r == etymonNote) && len(e.etymologies[n-1]) < maxEtymology {
		e.etymologies[n-1] += " " + text
	} else {
		e.etymologies = append(e.etymologies, text)
	}
}

// maxEtymology is the length at which notes stop being joined, which copies the text each time.
const maxEtymology = 4096

func (e *entry) addFunction(text string) {
	if f, ok := functions[strings.ToLower(e.function)]; ok {
		e.link(e.sense().Draft, f, "", text)
	} else {
		e.link(e.sense().Draft, dataview.Related, e.function, text)
	}
}

var homonymNumber = regexp.MustCompile(`(\D)[ _]?\d\d?$`)

// link adds the headwords that text refers to. Where headwords have digits, these mark tones.
func (e *entry) link(to *input.Draft, f dataview.Field, kind, text string) {
	for _, word := range input.Split(text, ",;") {
		if !strings.ContainsAny(e.lexeme, "0123456789") {
			word = strings.TrimRight(homonymNumber.ReplaceAllString(word, "$1"), " _")
		}
		to.Add(f, dataview.Value{Text: word, Type: kind})
	}
}

func (e *entry) finish() dataview.Entry {
	e.AddText(dataview.Lemma, e.headword())
	if e.citationForm != "" {
		e.Add(dataview.Lemma, dataview.Value{Text: e.lexeme, Type: dataview.Variant})
	}
	if e.headword() != "" {
		for _, v := range e.variants {
			e.Add(dataview.Lemma, v)
		}
	}
	if e.homonym != "" && !e.Has(dataview.EntryID) {
		e.AddText(dataview.EntryID, e.lexeme+"_"+e.homonym)
	}
	for _, text := range e.etymologies {
		e.AddText(dataview.Etymology, text)
	}
	uniform := len(slices.Compact(e.tags)) == 1
	if uniform {
		e.AddText(dataview.POS, e.tags[0])
	}
	for _, s := range e.senses {
		if !uniform {
			s.AddText(dataview.POS, s.tag)
		}
		for _, x := range s.examples {
			s.AddExample(x.Value, x.translations...)
		}
	}
	return e.Entry("")
}
