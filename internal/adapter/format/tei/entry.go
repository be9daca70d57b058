package tei

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

type entry struct {
	*reader
	node   *xmltree.Node
	parent *entry
	nested []*entry
	top    input.Draft

	headword, lang string
	// formSource is the element that holds the entry's forms: its own, or that of an enclosing entry.
	formSource        *xmltree.Node
	role              role // of the form that is the headword
	hasPOS, hasGender bool
	// definitionLang is the language of definitions that have no language tag.
	definitionLang string
	prose          map[*xmltree.Node]bool // the elements whose running text has been read
}

func (r *reader) readEntry(n *xmltree.Node, parent *entry) *entry {
	e := &entry{reader: r, node: n, parent: parent, formSource: n, prose: map[*xmltree.Node]bool{}}
	e.top.Record = n
	e.top.AddText(dataview.EntryID, n.Attr("id"))
	e.readHeadword()
	e.definitionLang = cmp.Or(e.language(n.Attr("lang")), e.working)
	// Definitions are in the other language of a bilingual dictionary, unless it has translations for that.
	if !hasTranslations(n) {
		e.definitionLang = cmp.Or(e.definitionLang, e.target)
	}
	if e.formSource != n {
		for c := range e.formSource.Children("") {
			if c.Name == "form" || c.Name == "orth" || (c.Name == "gramGrp" || c.Name == "etym") && n.Descendant(c.Name) == nil {
				e.readPart(c, &e.top)
			}
		}
	}
	e.readSense(n, &e.top)
	// A gender in place of a part of speech is how dictionaries mark nouns.
	if e.hasGender && !e.hasPOS {
		e.top.AddText(dataview.POS, "NOUN")
	}
	return e
}

// isContainer reports whether e only groups the entries within it.
func (e *entry) isContainer() bool {
	switch {
	case len(e.nested) == 0:
		return false
	case e.headword == "":
		return true
	case len(e.top.Senses()) > 0, e.top.Has(dataview.Definition), e.top.Has(dataview.Translation), e.top.Has(dataview.Citation):
		return false
	}
	return e.formSource != e.node || slices.ContainsFunc(e.nested, func(n *entry) bool { return n.headword == e.headword })
}

// A level is an open sense in a list whose level attributes stand for nesting, as at Perseus.
type level struct {
	depth int
	sense *input.Draft
}

func (e *entry) readSense(n *xmltree.Node, d *input.Draft) {
	if n.Child("def") == nil {
		e.readProse(n, d)
	}
	var open []level
	for c := range n.Children("") {
		if c.Name != "sense" {
			e.readPart(c, d)
			continue
		}
		depth, _ := strconv.Atoi(c.Attr("level"))
		open = slices.DeleteFunc(open, func(l level) bool { return l.depth >= depth })
		parent := d
		if len(open) > 0 {
			parent = open[len(open)-1].sense
		}
		open = append(open, level{depth, e.addSense(c, parent)})
	}
}

func (e *entry) addSense(n *xmltree.Node, parent *input.Draft) *input.Draft {
	sense := parent.Sense()
	sense.Record = n
	e.readSense(n, sense)
	return sense
}

// readHomograph makes the senses of a hom those of the entry, each with the grammar of the hom.
func (e *entry) readHomograph(hom *xmltree.Node, d *input.Draft) {
	if hom.Child("sense") == nil || hom.Child("def") != nil {
		e.addSense(hom, d)
		return
	}
	for c := range hom.Children("") {
		switch c.Name {
		case "sense":
			sense := e.addSense(c, d)
			for grammar := range hom.Children("gramGrp") {
				e.readPart(grammar, sense)
			}
		case "gramGrp":
		default:
			e.readPart(c, d)
		}
	}
}

func (e *entry) readPart(n *xmltree.Node, d *input.Draft) {
	switch n.Name {
	case "entry", "entryFree", "superEntry", "re":
		e.readNested(n, d)
	case "hom":
		e.readHomograph(n, d)
	case "sense":
		e.addSense(n, d)
	case "dictScrap":
		e.readSense(n, d)
	case "gramGrp", "trans":
		for c := range n.Children("") {
			e.readPart(c, d)
		}
		e.readTextOnlyGroup(n, d)
	case "form":
		e.readForm(n, d)
	case "orth":
		e.addOrth(n, d)
	case "pron":
		e.addPronunciation(n, d)
	case "hyph", "syll":
		d.AddText(dataview.Segmentation, e.text(n))
	case "gram", "pos", "gen", "number", "case":
		e.addGrammar(n, d)
	case "def":
		d.Add(dataview.Definition, e.definition(n, e.text(n)))
	case "gloss", "note":
		e.addGlossOrNote(n, d)
	case "etym":
		d.AddText(dataview.Etymology, e.text(n))
	case "tr":
		e.addTranslation(n, d)
	case "cit", "eg", "q", "quote":
		e.readCitation(n, d)
	case "xr":
		e.readCrossReference(n, d)
	case "ref", "ptr":
		e.addLink(n, d)
	case "pc", "metamark", "lbl", "num", "lb", "pb", "cb":
	default:
		if !e.prose[n.Parent] {
			e.skip(n)
		}
	}
}

func (e *entry) readTextOnlyGroup(n *xmltree.Node, d *input.Draft) {
	switch {
	case n.Child("") != nil:
	case n.Name == "trans":
		e.addTranslation(n, d)
	default:
		d.AddText(dataview.POS, e.text(n))
	}
}

func (e *entry) readNested(n *xmltree.Node, d *input.Draft) {
	nested := e.readEntry(n, e)
	e.nested = append(e.nested, nested)
	if nested.headword != e.headword {
		d.AddText(dataview.Related, nested.headword)
		nested.top.AddText(dataview.Related, e.headword)
	}
}

// readProse uses running text as the definition of a sense that has no def.
func (e *entry) readProse(n *xmltree.Node, d *input.Draft) {
	// Before the senses, a few words only connect the forms.
	if words := countProseWords(n); words == 0 || words < 4 && n.Child("sense") != nil && n.Name != "sense" {
		return
	}
	e.prose[n] = true
	orth := n.Child("orth")
	text := e.textWithout(n, func(c *xmltree.Node) bool {
		return c.Name == "sense" || c.Name == "hom" || c.Name == "form" || isEntry(c) || c == orth && n == e.node
	})
	d.Add(dataview.Definition, e.definition(n, strings.TrimRight(strings.TrimLeft(text, " ,;:."), " ,;:(")))
}

func (e *entry) addGlossOrNote(n *xmltree.Node, d *input.Draft) {
	switch {
	case e.prose[n.Parent] && n.Name == "gloss":
	case n.Name == "gloss" && n.Parent.Child("def") == nil, strings.HasPrefix(n.Attr("type"), "def"):
		d.Add(dataview.Definition, e.definition(n, e.text(n)))
	default:
		e.skip(n)
	}
}

func (e *entry) skip(n *xmltree.Node) {
	if kind := n.Attr("type"); kind != "" {
		e.out.Skip(n.Name + "[@type='" + kind + "']")
		return
	}
	e.out.Skip(n.Name)
}

func (e *entry) definition(n *xmltree.Node, text string) dataview.Value {
	return dataview.Value{Text: text, Lang: cmp.Or(e.taggedLang(n), e.definitionLang)}
}

// taggedLang returns the language of n or its nearest ancestor inside the entry.
func (e *entry) taggedLang(n *xmltree.Node) string {
	for ; n != nil && !isEntry(n); n = n.Parent {
		if lang := n.Attr("lang"); lang != "" {
			return e.language(lang)
		}
	}
	return ""
}
