package tei

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// repeated is the ana attribute of a value that an earlier sense has too.
const repeated = "urn:lexfed:repeated"

// maxDepth keeps a chain of sub-senses within what XML parsers accept.
const maxDepth = 20

type step struct{ name, kind, subtype string }

func relation(kind, subtype, target string) []step {
	return []step{{"xr", kind, subtype}, {"ref", target, ""}}
}

func grammar(kind string) []step { return []step{{name: "gramGrp"}, {"gram", kind, ""}} }

// paths holds the elements around a value of each field, outermost first.
var paths = map[dataview.Field][]step{
	dataview.EntryID:       {{"note", "entryId", ""}},
	dataview.Lemma:         {{"form", "variant", ""}, {name: "orth"}},
	dataview.Phonetic:      {{name: "form"}, {name: "pron"}},
	dataview.Translation:   {{"cit", "translationEquivalent", ""}, {name: "form"}, {name: "orth"}},
	dataview.Transcription: {{name: "form"}, {"orth", "transcription", ""}},
	dataview.Definition:    {{name: "def"}},
	dataview.Etymology:     {{name: "etym"}},
	dataview.Case:          grammar("case"),
	dataview.Number:        grammar("number"),
	dataview.Gender:        grammar("gender"),
	dataview.POS:           grammar("pos"),
	dataview.Baseform:      {{"form", "base", ""}, {name: "orth"}},
	dataview.Segmentation:  {{name: "form"}, {name: "hyph"}},
	dataview.Sentiment:     {{"usg", "attitude", ""}},
	dataview.Frequency:     {{"usg", "frequency", ""}},
	dataview.Antonym:       relation("antonymy", "", "entry"),
	dataview.Hyponym:       relation("hyponymy", "", "entry"),
	dataview.Hypernym:      relation("hypernymy", "", "entry"),
	dataview.Meronym:       relation("meronymy", "", "entry"),
	dataview.Holonym:       relation("related", "holonymy", "entry"),
	dataview.Synonym:       relation("synonymy", "", "entry"),
	dataview.Related:       relation("related", "", "entry"),
	dataview.Ref:           {{"note", "ref", ""}},
	dataview.SenseRef:      relation("related", "senseRef", "sense"),
	dataview.Citation:      {{"cit", "example", ""}, {name: "quote"}},
}

type valueNode struct {
	dataview.Value
	field    dataview.Field
	n        int
	children []*valueNode
	written  bool
}

func (s *valueNode) startsSense() bool {
	return s.ID != "" && (s.field == dataview.Definition || s.field == dataview.Translation || s.field == dataview.SenseRef)
}

func (s *valueNode) canHaveChildren() bool {
	return s.startsSense() || s.ID != "" && s.field == dataview.Citation
}

type entryWriter struct {
	*xmltree.Writer
	id     string
	senses int
}

// WriteEntry writes an entry in TEI Lex-0, so that reading it gives the same entry. It takes an
// xml:id, the URL of the entry's own page if it has one, and further attributes.
func WriteEntry(out *xmltree.Writer, e *dataview.Entry, id, ref string, attrs ...string) {
	all, top := buildTree(e)
	w := entryWriter{Writer: out, id: id}
	whole := dataview.Value{LangURI: e.LangURI, Ref: ref}
	if e.Lang == "" {
		whole.Type = noLanguage
	}
	w.Start("entry", slices.Concat([]string{"xml:id", id, "xml:lang", langcode.Short(cmp.Or(e.Lang, langcode.Undetermined))}, attrs,
		[]string{"ana", encodeAna(wholeEntry, 1, whole)})...)
	headword := e.Headword().Text
	if i := slices.IndexFunc(all, func(s *valueNode) bool { return s.field == dataview.Lemma && s.Text == headword }); i >= 0 {
		w.Start("form", "type", "lemma")
		w.leaf(all[i], step{name: "orth"})
		for _, s := range top {
			if path := paths[s.field]; path[0] == (step{name: "form"}) {
				w.leaf(s, path[1])
			}
		}
		w.End()
	}
	// Senses come last. Any value that remains after them is nested too deeply, or in a reference cycle.
	for _, s := range slices.Concat(slices.DeleteFunc(slices.Clone(top), (*valueNode).startsSense), top, all) {
		if !s.written {
			w.write(s, 0)
		}
	}
	w.End()
}

// buildTree returns all values of an entry, and those that belong to no sense or example.
func buildTree(e *dataview.Entry) (all, top []*valueNode) {
	parents := map[string]*valueNode{}
	for field, values := range e.All() {
		for i, v := range values {
			s := &valueNode{Value: v, field: field, n: i + 1}
			all = append(all, s)
			if s.canHaveChildren() {
				parents[s.ID] = s
			}
		}
	}
	for _, s := range all {
		placed := false
		for _, id := range s.IDRefs {
			if h := parents[id]; h != nil && (h.startsSense() || s.field == dataview.Citation) {
				h.children = append(h.children, s)
				placed = true
			}
		}
		if !placed {
			top = append(top, s)
		}
	}
	return all, top
}

func (w *entryWriter) write(s *valueNode, depth int) {
	// Lex-0 has definitions only in senses.
	inSense := s.startsSense() || depth == 0 && s.field == dataview.Definition
	if inSense {
		w.senses++
		w.Start("sense", "xml:id", w.id+".s"+strconv.Itoa(w.senses))
		defer w.End()
	}
	path := slices.Clone(paths[s.field])
	if s.field == dataview.Lemma && s.Type == dataview.Inflected || s.field == dataview.Citation && s.Type == "translation" {
		path[0].kind = s.Type
	}
	outer := path[:len(path)-1]
	for _, e := range outer {
		w.Start(e.name, "type", e.kind, "subtype", e.subtype)
	}
	w.leaf(s, path[len(outer)])
	if s.field == dataview.Citation {
		if source := strings.Trim(s.Source+", "+s.Date, ", "); source != "" {
			w.Leaf("bibl", source)
		}
		w.writeChildren(s, depth)
	}
	for range outer {
		w.End()
	}
	if inSense {
		w.writeChildren(s, depth)
	}
}

func (w *entryWriter) writeChildren(parent *valueNode, depth int) {
	for _, senses := range []bool{false, true} {
		for _, s := range parent.children {
			if s.startsSense() == senses && depth < maxDepth && (!s.written || !s.canHaveChildren()) {
				w.write(s, depth+1)
			}
		}
	}
}

func (w *entryWriter) leaf(s *valueNode, e step) {
	ana, target := repeated, ""
	if !s.written {
		ana = encodeAna(string(s.field), s.n, s.Value)
		s.written = true
	}
	if e.name == "ref" && s.Ref != "" {
		target = xmltree.URI(s.Ref)
	}
	w.Leaf(e.name, s.Text, "type", e.kind, "xml:lang", langcode.Short(s.Lang), "target", target, "ana", ana)
}
