package ontolex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// A link is a relation that is not stated at its source node.
type link struct {
	field  dataview.Field
	kind   string
	target rdf.Node
}

// The kinds of link between an entry and those printed inside it.
const subentry, mainEntry = "subentry", "main entry"

func (l *lexicon) indexEntry(n rdf.Node) {
	headword := l.findHeadword(n)
	l.headwords[n] = headword
	queue := append(matching(l.from(n), memberOf(senseLinks)), matching(l.to(n), equalTo("ontolex:isSenseOf"))...)
	seen := map[rdf.Node]bool{n: true}
	for i := 0; i < len(queue); i++ {
		sense := queue[i]
		if seen[sense] || isLiteral(sense) {
			continue
		}
		seen[sense] = true
		l.senses[n] = append(l.senses[n], sense)
		l.headwords[sense] = headword
		l.owners[sense] = n
		for _, below := range matching(l.from(sense), equalTo("ontolex:subsense")) {
			l.parents[below] = sense
			queue = append(queue, below)
		}
	}
}

func (l *lexicon) findHeadword(n rdf.Node) dataview.Value {
	var headword dataview.Value
	// A canonical form may be a lemma of another dataset, which leaves only the entry's label.
	for _, source := range []rdf.Node{l.first(n, "ontolex:canonicalForm"), n, l.first(n, "ontolex:lexicalForm", "ontolex:otherForm")} {
		if texts := l.texts(source); len(texts) > 0 {
			headword = texts[0]
			break
		}
	}
	headword.Lang = cmp.Or(headword.Lang, l.language(n))
	for _, lexicon := range matching(l.to(n), equalTo("ontolex:entry")) {
		headword.Lang = cmp.Or(headword.Lang, l.langs[lexicon])
	}
	return headword
}

// indexLinks records the statements of n that affect other nodes.
func (l *lexicon) indexLinks(n rdf.Node) {
	described := l.first(n, "lexicog:describes")
	for name, object := range l.from(n) {
		switch {
		case conceptLinks[name]:
			l.words[object] = append(l.words[object], n)
		case wordLinks[name]:
			l.words[n] = append(l.words[n], object)
			l.addLink(object, link{dataview.SenseRef, "", n})
		case inverses[name] != "":
			l.addLink(object, link{inverses[name], "", n})
		case name == "lexinfo:isTranslationOf":
			l.addLink(object, link{dataview.Translation, "", n})
		case name == "lexicog:subComponent", name == "rdfs:member", strings.HasPrefix(name, "rdf:_"):
			l.indexComponent(described, l.first(object, "lexicog:describes"))
		}
	}
	l.indexRelation(n)
}

func (l *lexicon) addLink(source rdf.Node, to link) { l.links[source] = append(l.links[source], to) }

// indexComponent links the nodes that two nested components of the lexicog module describe.
func (l *lexicon) indexComponent(outer, inner rdf.Node) {
	switch {
	case !exists(outer) || !exists(inner) || outer == inner:
	case l.isEntry(outer) && l.isEntry(inner):
		l.addLink(outer, link{dataview.Related, subentry, inner})
		l.addLink(inner, link{dataview.Related, mainEntry, outer})
	default:
		l.parents[inner] = outer
	}
}

// indexRelation records a relation that the vartrans module states as a resource.
func (l *lexicon) indexRelation(n rdf.Node) {
	source, target := l.first(n, "vartrans:source"), l.first(n, "vartrans:target")
	if ends := matching(l.from(n), equalTo("vartrans:relates")); len(ends) == 2 && !exists(source) {
		source, target = ends[0], ends[1]
	}
	if !exists(source) || !exists(target) {
		return
	}
	category := l.first(n, "vartrans:category").Term().Value
	f := relationNamed(category)
	kind := ""
	if l.hasClass(n, equalTo("vartrans:Translation")) {
		f = dataview.Translation
	}
	if f == "" || f == dataview.Related {
		f = dataview.Related
		kind = localName(category)
	}
	l.addLink(source, link{f, kind, target})
	if slices.Contains([]dataview.Field{dataview.Translation, dataview.Synonym, dataview.Antonym}, f) {
		l.addLink(target, link{f, kind, source})
	}
}
