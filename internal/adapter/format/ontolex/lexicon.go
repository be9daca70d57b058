package ontolex

import (
	"cmp"
	"errors"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

const (
	// maxVisits is how often a triple may be read on average. Each entry repeats the nodes that it
	// shares with others, so a small file could otherwise take very long.
	maxVisits = 1000
	// maxSynonyms is the maximum number of words that a concept makes synonyms. Larger groups
	// share a class or a subject rather than a meaning.
	maxSynonyms = 200
)

type lexicon struct {
	view
	path string
	out  *input.Sink

	langs     map[rdf.Node]string           // by lexicon or scheme
	headwords map[rdf.Node]dataview.Value   // by entry, and by sense
	senses    map[rdf.Node][]rdf.Node       // by entry
	owners    map[rdf.Node]rdf.Node         // by sense: its entry
	words     map[rdf.Node][]rdf.Node       // by concept: the senses and entries that express it
	labels    map[rdf.Node][]dataview.Value // by concept
	links     map[rdf.Node][]link           // by their source
	parents   map[rdf.Node]rdf.Node         // of sub-senses
}

func newLexicon(path string, out *input.Sink) *lexicon {
	return &lexicon{
		view: view{short: map[string]string{}}, path: path, out: out,
		headwords: map[rdf.Node]dataview.Value{}, senses: map[rdf.Node][]rdf.Node{}, words: map[rdf.Node][]rdf.Node{},
		owners: map[rdf.Node]rdf.Node{}, langs: map[rdf.Node]string{}, links: map[rdf.Node][]link{}, parents: map[rdf.Node]rdf.Node{},
		labels: map[rdf.Node][]dataview.Value{},
	}
}

func (l *lexicon) emit(g *rdf.Graph) error {
	l.budget = maxVisits * g.Len()
	for n := range g.Subjects() {
		if l.hasClass(n, memberOf(resourceClasses)) {
			l.readMetadata(n)
		}
	}
	var entries, concepts []rdf.Node
	for n := range g.Subjects() {
		switch _, isResource := l.langs[n]; {
		case isResource:
			continue
		case l.isEntry(n):
			entries = append(entries, n)
			l.indexEntry(n)
		case l.isConcept(n):
			concepts = append(concepts, n)
		}
		l.indexLinks(n)
		if l.budget < 0 {
			return l.budgetError(n)
		}
	}
	if len(entries)+len(concepts) == 0 {
		return input.Position{Path: l.path}.Errorf("the file is RDF, but none of its %d triples describes an ontolex:LexicalEntry or a skos:Concept; "+
			"check its namespaces", g.Len())
	}
	for _, n := range entries {
		if l.isContinuation(n) {
			continue
		}
		if err := l.emitItem(n, l.entry(n)); err != nil {
			return err
		}
	}
	for _, n := range concepts {
		// In a lexicon, concepts are the meanings and subjects of its entries.
		if len(entries) == 0 {
			if err := l.emitConcept(n); err != nil {
				return err
			}
		} else if len(l.words[n]) == 0 {
			l.out.Skip("concept that no entry refers to")
		}
	}
	return nil
}

func (l *lexicon) isEntry(n rdf.Node) bool {
	if l.hasClass(n, memberOf(etymonClasses)) {
		return len(matching(l.to(n), equalTo("ontolex:entry"))) > 0
	}
	return l.hasClass(n, memberOf(entryClasses)) || exists(l.first(n, "ontolex:canonicalForm", "ontolex:lexicalForm", "ontolex:sense"))
}

func (l *lexicon) isConcept(n rdf.Node) bool {
	return l.hasClass(n, equalTo("skos:Concept")) || exists(l.first(n, "skos:prefLabel", "skosxl:prefLabel")) && !l.hasClass(n, memberOf(groupClasses))
}

func (l *lexicon) readMetadata(n rdf.Node) {
	fill := func(text *string, properties ...string) {
		for _, property := range properties {
			var values []dataview.Value
			for _, object := range matching(l.from(n), equalTo(property)) {
				values = append(values, dataview.Value{Text: l.label(object), Lang: object.Term().Lang})
			}
			values = preferLanguage("en", values)
			if len(values) > 0 {
				*text = cmp.Or(*text, values[0].Text)
			}
		}
	}
	info := &l.out.Info
	fill(&info.Title, "dc:title", "skos:prefLabel", "rdfs:label")
	fill(&info.Description, "dc:description", "rdfs:comment")
	fill(&info.Institution, "dc:publisher")
	fill(&info.Licence, "dc:license", "dc:rights")
	fill(&info.Homepage, "foaf:homepage", "schema:url", "rdfs:seeAlso")
	if id := l.label(l.first(n, "dc:identifier")); strings.Contains(id, "doi.org/") || strings.Contains(id, "handle.net/") {
		info.PID = cmp.Or(info.PID, id)
	}
	l.langs[n] = l.language(n)
	l.out.Lang = cmp.Or(l.out.Lang, l.langs[n])
}

func (l *lexicon) emitItem(n rdf.Node, e dataview.Entry) error {
	item := input.Item{Entry: e}
	if t := n.Term(); t.Kind == rdf.IRI {
		item.Entry.Add(dataview.EntryID, dataview.Value{Text: strings.TrimPrefix(t.Value, "#")})
		item.Ref = input.WebURL(t.Value)
	}
	var err error
	item.Native, err = rdf.Describe(n, func(predicate string, object rdf.Node) bool {
		_, isWord := l.headwords[object]
		return nativeParts[l.name(predicate)] || object.Term().Kind == rdf.Blank && !isWord
	}, input.MaxEntrySize)
	if errors.Is(err, rdf.ErrTooLarge) {
		return l.position(n).Wrap(input.ErrTooLarge)
	}
	if l.budget < 0 {
		return l.budgetError(n)
	}
	return l.out.Emit(item, l.position(n))
}

func (l *lexicon) position(n rdf.Node) input.Position {
	return input.Position{Path: l.path, Line: n.Line()}
}

func (l *lexicon) budgetError(n rdf.Node) error {
	return l.position(n).Errorf("the entries share so much that each triple is read more than the limit of %d times; "+
		"give %.80s senses and concepts of its own", maxVisits, n.Term())
}
