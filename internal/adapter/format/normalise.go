package format

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// A Normaliser converts the entries of one source into the form that all formats share.
// It is not safe for concurrent use.
type Normaliser struct {
	out     *input.Sink
	lang    string            // the default language of entries
	tags    map[string]string // language tags by the source's labels
	pos     vocabulary
	genders vocabulary
	ids     map[string]bool // of the current entry

	headwordLangs, translationLangs []string
}

// NewNormaliser returns a normaliser for entries that do not come from a file. Their default language is lang.
func NewNormaliser(lang string) *Normaliser { return newNormaliser(new(input.Sink), lang) }

func newNormaliser(out *input.Sink, lang string) *Normaliser {
	return &Normaliser{
		out:     out,
		lang:    lang,
		tags:    map[string]string{},
		pos:     vocabulary{upos.Vocabulary, upos.Of, map[string]dataview.Value{}},
		genders: vocabulary{upos.GenderVocabulary, upos.Gender, map[string]dataview.Value{}},
		ids:     map[string]bool{},
	}
}

// Normalise changes item in place, and reports whether it has a headword.
func (t *Normaliser) Normalise(item *Item) bool { return t.normalise(item, input.Position{}) }

func (t *Normaliser) normalise(item *Item, at input.Position) bool {
	e := &item.Entry
	item.Ref = Clean(item.Ref)
	e.Lang = t.tag(cmp.Or(e.Lang, t.lang, t.out.Lang), at)
	clear(t.ids)
	linked := false
	for field, values := range e.Fields {
		values = t.cleanValues(values, e.Lang, at)
		switch field {
		case dataview.Lemma:
			values = headwordFirst(values)
		case dataview.POS:
			values = t.pos.normalise(values)
		case dataview.Gender:
			values = t.genders.normalise(values)
		}
		values = mergeDuplicates(values)
		if len(values) == 0 {
			delete(e.Fields, field)
			continue
		}
		e.Fields[field] = values
		linked = linked || slices.ContainsFunc(values, func(v dataview.Value) bool { return len(v.IDRefs) > 0 })
	}
	if len(e.Fields[dataview.Lemma]) == 0 {
		return false
	}
	if linked {
		t.dropDangling(e)
	}
	addLang(&t.headwordLangs, e.Lang)
	for _, v := range e.Fields[dataview.Translation] {
		addLang(&t.translationLangs, v.Lang)
	}
	return true
}

func (t *Normaliser) cleanValues(values []dataview.Value, entryLang string, at input.Position) []dataview.Value {
	blanks := false
	for i := range values {
		v := &values[i]
		v.Text = Clean(v.Text)
		if v.Text == "" {
			blanks = true
			continue
		}
		for _, attr := range [...]*string{&v.Type, &v.Ref, &v.VocabRef, &v.VocabValueRef, &v.Source, &v.SourceRef, &v.Date} {
			if *attr != "" {
				*attr = Clean(*attr)
			}
		}
		v.Lang = t.tag(v.Lang, at)
		if v.Lang == entryLang && v.LangURI == "" {
			v.Lang = ""
		}
		if v.ID != "" {
			t.ids[v.ID] = true
		}
	}
	if blanks {
		return slices.DeleteFunc(values, func(v dataview.Value) bool { return v.Text == "" })
	}
	return values
}

func (t *Normaliser) tag(label string, at input.Position) string {
	if label == "" {
		return ""
	}
	tag, seen := t.tags[label]
	if seen {
		return tag
	}
	name := strings.TrimSuffix(norm.NFKC.String(Clean(label)), ".")
	tag = cmp.Or(langcode.Tag(name), input.LanguageByName(name))
	if tag == "" && name != "" {
		tag = langcode.Undetermined
		t.out.Warnf(at, "%q is not a known language; use an ISO 639 code", name)
	}
	t.tags[strings.Clone(label)] = tag
	return tag
}

func (t *Normaliser) dropDangling(e *dataview.Entry) {
	dangles := func(id string) bool { return !t.ids[id] }
	for _, values := range e.Fields {
		for i := range values {
			if v := &values[i]; slices.ContainsFunc(v.IDRefs, dangles) {
				v.IDRefs = append([]string(nil), slices.DeleteFunc(slices.Clone(v.IDRefs), dangles)...)
			}
		}
	}
}

// Info returns the reader's metadata about the source, with the languages of its entries.
func (t *Normaliser) Info() Info {
	info := t.out.Info
	for _, text := range info.TextFields() {
		*text = Clean(*text)
	}
	info.Langs = slices.Clone(t.headwordLangs)
	for _, lang := range t.translationLangs {
		addLang(&info.Langs, lang)
	}
	return info
}

func addLang(langs *[]string, tag string) {
	code, _, _ := strings.Cut(tag, "-")
	if code != "" && code != langcode.Undetermined && !slices.Contains(*langs, code) {
		*langs = append(*langs, code)
	}
}

// headwordFirst moves the first untyped lemma to the front; if there is none, the first lemma loses its type.
// Other untyped lemmas become variants, and forms that repeat the headword are removed.
func headwordFirst(lemmas []dataview.Value) []dataview.Value {
	if len(lemmas) == 0 {
		return nil
	}
	i := max(slices.IndexFunc(lemmas, func(v dataview.Value) bool { return v.Type == "" }), 0)
	headword := lemmas[i]
	headword.Type = ""
	copy(lemmas[1:], lemmas[:i])
	lemmas[0] = headword
	kept := lemmas[:1]
	for _, v := range lemmas[1:] {
		if v.Text != headword.Text {
			v.Type = cmp.Or(v.Type, dataview.Variant)
			kept = append(kept, v)
		}
	}
	return kept
}

// A vocabulary is a set of UD terms.
type vocabulary struct {
	uri    string
	lookup func(tag string) (string, bool)
	terms  map[string]dataview.Value // by the source's tags; zero for a tag that has no term
}

// normalise returns the UD terms for the source's tags, followed by the tags that differ from their term.
func (voc vocabulary) normalise(tags []dataview.Value) []dataview.Value {
	values := make([]dataview.Value, 0, 2*len(tags))
	for _, tag := range tags {
		if term := voc.term(tag.Text); term.Text != "" {
			term.IDRefs = tag.IDRefs
			values = append(values, term)
		}
	}
	for _, tag := range tags {
		if voc.term(tag.Text).Text != tag.Text {
			tag.Type = "source"
			values = append(values, tag)
		}
	}
	return values
}

func (voc vocabulary) term(tag string) dataview.Value {
	term, seen := voc.terms[tag]
	if !seen {
		if ud, ok := voc.lookup(tag); ok {
			term = dataview.Value{Text: ud, VocabValueRef: voc.uri + ud}
		}
		voc.terms[strings.Clone(tag)] = term
	}
	return term
}
