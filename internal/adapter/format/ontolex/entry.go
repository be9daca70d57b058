package ontolex

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

type builder struct {
	*lexicon
	headword dataview.Value
	concepts map[rdf.Node]bool // those that already have a sense
}

func (l *lexicon) newBuilder(headword dataview.Value) (*builder, *input.Draft) {
	d := new(input.Draft)
	d.AddText(dataview.Lemma, headword.Text)
	return &builder{l, headword, map[rdf.Node]bool{}}, d
}

func (l *lexicon) entry(n rdf.Node) dataview.Entry {
	b, d := l.newBuilder(l.headwords[n])
	b.readSenses(n, d)
	for _, link := range l.links[n] {
		if l.isContinuation(link.target) && link.kind == subentry {
			b.readContinuation(link.target, d)
		}
	}
	b.read(n, d, func(concept rdf.Node) {
		if !b.concepts[concept] {
			b.readConcept(concept, d.Sense())
		}
	})
	return d.Entry(b.headword.Lang)
}

func (b *builder) readSenses(entry rdf.Node, d *input.Draft) (added []*input.Draft) {
	drafts := map[rdf.Node]*input.Draft{}
	var add func(sense rdf.Node, depth int) *input.Draft
	add = func(sense rdf.Node, depth int) *input.Draft {
		parent := d
		// The depth also ends a loop of parents.
		if above := b.parents[sense]; b.owners[above] == entry && drafts[sense] == nil && depth < input.MaxDepth {
			parent = add(above, depth+1)
		}
		if drafts[sense] == nil {
			draft := parent.Sense()
			drafts[sense] = draft
			added = append(added, draft)
			b.read(sense, draft, func(concept rdf.Node) { b.readConcept(concept, draft) })
		}
		return drafts[sense]
	}
	for _, sense := range b.senses[entry] {
		add(sense, 0)
	}
	return added
}

// isContinuation reports whether n is a subentry without a form of its own. In print it continues
// the main entry, often under another part of speech.
func (l *lexicon) isContinuation(n rdf.Node) bool {
	return l.headwords[n].Text == "" && slices.ContainsFunc(l.links[n], func(to link) bool {
		return to.kind == mainEntry && l.headwords[to.target].Text != ""
	})
}

func (b *builder) readContinuation(n rdf.Node, d *input.Draft) {
	b.out.Warnf(b.position(n), "a subentry has no written form, so its senses are added to %q", b.headword.Text)
	for _, sense := range b.readSenses(n, d) {
		for name, object := range b.from(n) {
			if properties[name] != "" {
				b.readProperty(name, object, sense)
			}
		}
	}
}

// read adds the properties of an entry, a sense or a concept, and calls onConcept with each concept that n expresses.
func (b *builder) read(n rdf.Node, d *input.Draft, onConcept func(concept rdf.Node)) {
	var notes []dataview.Value
	for name, object := range b.from(n) {
		switch {
		case name == "ontolex:canonicalForm":
			b.readCanonicalForm(object, d)
		case name == "ontolex:otherForm", name == "ontolex:lexicalForm":
			b.readOtherForm(object, d)
		case name == "skos:altLabel", name == "skosxl:altLabel", name == "skos:hiddenLabel", name == "skosxl:hiddenLabel":
			b.readLabel(name, object, d)
		case name == "skos:scopeNote":
			notes = append(notes, b.texts(object)...)
		case conceptLinks[name]:
			onConcept(object)
		case name == "lexinfo:ili", name == "skos:exactMatch", name == "owl:sameAs" && isSynset(object):
			addSenseRef(d, object)
		case !structural[name] && !senseLinks[name]:
			b.readProperty(name, object, d)
		}
	}
	// Notes come after the definitions, so that a note carries the sense's ID only if there is no definition.
	for _, v := range notes {
		v.Type = "scope note"
		d.Add(dataview.Definition, v)
	}
	for _, link := range b.links[n] {
		b.budget--
		if link.field == dataview.SenseRef {
			onConcept(link.target)
		} else {
			b.addWords(d, link)
		}
	}
}

func (b *builder) readCanonicalForm(form rdf.Node, d *input.Draft) {
	for _, v := range b.texts(form) {
		v.Type = dataview.Variant
		d.Add(dataview.Lemma, v)
	}
	for name, object := range b.from(form) {
		if !structural[name] && !textProperties[name] {
			b.readProperty(name, object, d)
		}
	}
}

// readOtherForm skips the form's number, case and pronunciation, which would appear to be the headword's.
func (b *builder) readOtherForm(form rdf.Node, d *input.Draft) {
	for _, v := range b.texts(form) {
		v.Type = dataview.Inflected
		d.Add(dataview.Lemma, v)
	}
	for name := range b.from(form) {
		if !structural[name] && !textProperties[name] {
			b.out.Skip(name + " of another form")
		}
	}
}

func (b *builder) readProperty(name string, object rdf.Node, d *input.Draft) {
	switch f := properties[name]; f {
	case "":
		f = relationNamed(name)
		if f == "" {
			b.out.Skip(name)
		} else {
			b.addWords(d, link{field: f, target: object})
		}
	case dataview.POS, dataview.Gender, dataview.Number, dataview.Case:
		if t := object.Term(); t.Kind == rdf.IRI && !isWikidata(t.Value) {
			d.Add(f, dataview.Value{Text: localName(t.Value), VocabValueRef: input.WebURL(t.Value)})
		} else {
			d.AddText(f, b.label(object))
		}
	case dataview.Ref:
		d.Add(f, dataview.Value{Text: input.WebURL(object.Term().Value), Type: "url"})
	case dataview.Citation:
		b.readExample(object, d)
	default:
		texts := b.texts(object)
		if f == dataview.Etymology {
			texts = b.etymology(object)
		}
		if len(texts) == 0 {
			b.out.Skip(name + " without text")
		}
		for _, v := range texts {
			if f == dataview.Phonetic {
				v.Lang = "" // as in en-fonipa, it names the alphabet
			}
			d.Add(f, v)
		}
	}
}

// readExample treats texts that are not in the entry's language as translations of the example.
func (b *builder) readExample(n rdf.Node, d *input.Draft) {
	texts := b.texts(n)
	originals := preferLanguage(b.headword.Lang, texts)
	var translations []dataview.Value
	for _, v := range texts {
		if len(originals) < len(texts) && !inLanguage(v, b.headword.Lang) {
			translations = append(translations, v)
		}
	}
	for _, v := range originals {
		v.Source = b.label(b.first(n, "dc:source", "dc:bibliographicCitation"))
		d.AddExample(v, translations...)
		translations = nil
	}
}

func (b *builder) etymology(n rdf.Node) (values []dataview.Value) {
	for _, etymon := range matching(b.from(n), equalTo("ety:etymon")) {
		if v := b.findHeadword(etymon); v.Text != "" {
			values = append(values, v)
		}
	}
	if values == nil {
		return b.texts(n)
	}
	return values
}
