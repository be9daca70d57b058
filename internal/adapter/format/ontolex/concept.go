package ontolex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// emitConcept emits a concept of a thesaurus once for each language, since an entry has only one.
func (l *lexicon) emitConcept(n rdf.Node) error {
	labels := l.preferredLabels(n)
	if len(labels) == 0 {
		labels = []dataview.Value{{}} // to be reported as an entry without a headword
	}
	var done []string
	for _, label := range labels {
		if slices.Contains(done, label.Lang) {
			continue
		}
		done = append(done, label.Lang)
		b, d := l.newBuilder(label)
		b.readConcept(n, d)
		if err := l.emitItem(n, d.Entry(label.Lang)); err != nil {
			return err
		}
	}
	return nil
}

// preferredLabels sorts by language, as the order of triples is arbitrary.
func (l *lexicon) preferredLabels(n rdf.Node) []dataview.Value {
	labels, known := l.labels[n]
	if known {
		l.budget -= len(labels)
		return labels
	}
	for name, object := range l.from(n) {
		if name == "skos:prefLabel" || name == "skosxl:prefLabel" {
			labels = append(labels, l.texts(object)...)
		}
	}
	if labels == nil {
		labels = l.texts(n)
	}
	slices.SortStableFunc(labels, func(a, b dataview.Value) int { return strings.Compare(a.Lang, b.Lang) })
	l.labels[n] = labels
	return labels
}

func (b *builder) readConcept(n rdf.Node, d *input.Draft) {
	b.concepts[n] = true
	if isLiteral(n) {
		d.Add(dataview.Definition, literal(n))
		return
	}
	if len(b.words[n]) > maxSynonyms {
		b.out.Skip("synonyms over the limit")
		addSenseRef(d, n)
		return
	}
	for _, v := range b.wordsFor(n) {
		if !inLanguage(v, b.headword.Lang) {
			d.Add(dataview.Translation, v)
		} else if v.Text != b.headword.Text {
			d.Add(dataview.Synonym, v)
		}
	}
	b.read(n, d, func(other rdf.Node) { addSenseRef(d, other) })
	addSenseRef(d, n)
}

// readLabel adds an alternative or hidden label, which finds the entry just as its
// headword does. A hidden label, such as a misspelling, is not a synonym.
func (b *builder) readLabel(name string, label rdf.Node, d *input.Draft) {
	hidden := strings.HasSuffix(name, ":hiddenLabel")
	for _, v := range b.texts(label) {
		switch own := inLanguage(v, b.headword.Lang); {
		case own && !hidden:
			d.Add(dataview.Synonym, v)
			fallthrough
		case own:
			v.Type = dataview.Variant
			d.Add(dataview.Lemma, v)
		case !hidden:
			v.Type = "alternative"
			d.Add(dataview.Translation, v)
		}
	}
}

func (b *builder) wordsFor(n rdf.Node) (words []dataview.Value) {
	if headword, ok := b.headwords[n]; ok {
		return []dataview.Value{headword}
	}
	if isLiteral(n) {
		return b.texts(n)
	}
	if senses := b.words[n]; len(senses) <= maxSynonyms {
		for _, sense := range senses {
			words = append(words, b.headwords[sense])
		}
	}
	b.budget -= len(words)
	if words == nil {
		return b.preferredLabels(n)
	}
	return words
}

func (b *builder) addWords(d *input.Draft, to link) {
	words := b.wordsFor(to.target)
	if len(words) == 0 {
		b.out.Skip(string(to.field) + " that has no word in the file")
	}
	if to.field != dataview.Translation {
		words = preferLanguage(b.headword.Lang, words)
	}
	for _, v := range words {
		v.Type = to.kind
		if v.Lang == "" && to.field == dataview.Translation {
			v.Lang = langcode.Undetermined
		}
		d.Add(to.field, v)
	}
}

var (
	iliConcept = regexp.MustCompile(`globalwordnet\.org/(?:ili/)?(i\d+)$`)
	synset30   = regexp.MustCompile(`/(?:pwn30|wn30)/(\d{8}-[nvasr])$`)
)

func isSynset(n rdf.Node) bool {
	return iliConcept.MatchString(n.Term().Value) || synset30.MatchString(n.Term().Value)
}

func isWikidata(iri string) bool { return strings.Contains(iri, "wikidata.org/") }

// addSenseRef ignores a concept without an HTTP URL, since its IRI means nothing outside its file.
func addSenseRef(d *input.Draft, concept rdf.Node) {
	iri := input.WebURL(concept.Term().Value)
	if m := iliConcept.FindStringSubmatch(iri); m != nil {
		d.Add(dataview.SenseRef, input.ILI(m[1]))
	} else if m := synset30.FindStringSubmatch(iri); m != nil {
		d.Add(dataview.SenseRef, input.Synset30(strings.Replace(m[1], "-s", "-a", 1)))
	} else {
		d.Add(dataview.SenseRef, dataview.Value{Text: iri, VocabValueRef: iri})
	}
}
