// Package wnlmf reads wordnets in the XML format of the Global WordNet Association.
package wnlmf

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// Open recognises WN-LMF. Other dialects of LMF have the same root, but no attribute writtenForm.
func Open(file input.Candidate) (input.Reader, error) {
	if file.Root() != "LexicalResource" || strings.Contains(file.Head, "<feat ") {
		return nil, nil
	}
	return document{file.XML()}, nil
}

type document struct{ xmltree.Document }

// Read reads the file twice, because entries come before the synsets that hold their meaning.
func (d document) Read(out *input.Sink) error {
	w := &wordnet{synsets: map[string]*synset{}, lemmas: map[string]dataview.Value{}}
	if err := d.Document.Read(&input.Sink{}, xmltree.Named("LexicalEntry", "Synset"), w.collect); err != nil {
		return err
	}
	return d.Document.Read(out, xmltree.Named("LexicalEntry", "ExternalLexicalEntry", "ExternalSynset"), func(n *xmltree.Node) error {
		if n.Name != "LexicalEntry" {
			out.Skip(n.Name)
			return nil
		}
		if lexicon := n.Parent; out.Info.Title == "" {
			out.Info.Title = lexicon.Attr("label")
			out.Info.Description = lexicon.Attr("description")
			out.Info.Institution = lexicon.Attr("publisher")
			out.Info.Licence = lexicon.Attr("license")
			out.Info.Homepage = input.WebURL(lexicon.Attr("url"))
		}
		return out.EmitDraft(w.entry(n, out), input.Item{Entry: dataview.Entry{Lang: language(n)}}, n.Position())
	})
}

type wordnet struct {
	synsets map[string]*synset
	lemmas  map[string]dataview.Value // by sense ID
}

type synset struct {
	ili                            string
	members, definitions, examples []dataview.Value
	relations                      []relation
}

type relation struct {
	field  dataview.Field
	target string
}

func (w *wordnet) synset(id string) *synset {
	if w.synsets[id] == nil {
		w.synsets[id] = &synset{}
	}
	return w.synsets[id]
}

func (w *wordnet) collect(n *xmltree.Node) error {
	if n.Name == "LexicalEntry" {
		lemma := dataview.Value{Text: n.Child("Lemma").Attr("writtenForm"), Lang: language(n)}
		for sense := range n.Children("Sense") {
			s := w.synset(sense.Attr("synset"))
			s.members = append(s.members, lemma)
			w.lemmas[sense.Attr("id")] = lemma
		}
		return nil
	}
	s := w.synset(n.Attr("id"))
	s.ili = n.Attr("ili")
	s.definitions = texts(n, "Definition")
	s.examples = texts(n, "Example")
	s.relations = relations(n, "SynsetRelation")
	if ili := n.Child("ILIDefinition"); s.definitions == nil && ili != nil {
		s.definitions = []dataview.Value{{Text: ili.Text(), Lang: "eng"}}
	}
	return nil
}

// posCodes translates the WN-LMF codes that mean something else, or nothing, in printed dictionaries.
var posCodes = map[string]string{"s": "ADJ", "p": "ADP", "x": "X", "c": "conjunction", "t": "phrase", "z": "phrase"}

func (w *wordnet) entry(n *xmltree.Node, out *input.Sink) *input.Draft {
	d := &input.Draft{Record: n}
	lemma := n.Child("Lemma")
	d.AddText(dataview.EntryID, n.Attr("id"))
	d.AddText(dataview.Lemma, lemma.Attr("writtenForm"))
	if pos := lemma.Attr("partOfSpeech"); pos != "u" {
		d.AddText(dataview.POS, cmp.Or(posCodes[pos], pos))
	}
	for p := range lemma.Children("Pronunciation") {
		d.Add(dataview.Phonetic, dataview.Value{Text: p.Text(), Type: p.Attr("notation"), Ref: input.WebURL(p.Attr("audio"))})
	}
	for c := range n.Children("") {
		switch c.Name {
		case "Lemma":
		case "Form":
			kind := dataview.Inflected
			if c.Attr("script") != "" && c.Attr("script") != lemma.Attr("script") {
				kind = dataview.Variant
			}
			d.Add(dataview.Lemma, dataview.Value{Text: c.Attr("writtenForm"), Type: kind})
		case "Sense":
			w.readSense(d.Sense(), c)
		default:
			out.Skip(c.Name)
		}
	}
	return d
}

func (w *wordnet) readSense(sense *input.Draft, n *xmltree.Node) {
	sense.Record = n
	id := n.Attr("synset")
	own := w.lemmas[n.Attr("id")]
	s := w.synset(id)
	for _, v := range s.definitions {
		sense.Add(dataview.Definition, v)
	}
	// "in" marks a concept that is only proposed for the index.
	if s.ili != "" && s.ili != "in" {
		sense.Add(dataview.SenseRef, input.ILI(s.ili))
	} else {
		lexicon := n.Parent.Parent
		sense.Add(dataview.SenseRef, dataview.Value{Text: id, VocabRef: cmp.Or(lexicon.Attr("url"), "urn:x-wn-lmf:"+lexicon.Attr("id"))})
	}
	for _, v := range append(texts(n, "Example"), s.examples...) {
		sense.AddExample(v)
	}
	for _, v := range s.members {
		if v.Lang != own.Lang {
			sense.Add(dataview.Translation, v)
		} else if v.Text != own.Text {
			sense.Add(dataview.Synonym, v)
		}
	}
	for _, r := range append(relations(n, "SenseRelation"), s.relations...) {
		sense.Add(r.field, w.lemmas[r.target])
		if target := w.synsets[r.target]; target != nil {
			for _, v := range target.members {
				sense.Add(r.field, v)
			}
		}
	}
	for count := range n.Children("Count") {
		sense.AddText(dataview.Frequency, count.Text())
	}
}

func language(n *xmltree.Node) string {
	for ; n != nil; n = n.Parent {
		if lang := n.Attr("language"); lang != "" {
			return lang
		}
	}
	return ""
}

func texts(n *xmltree.Node, name string) (values []dataview.Value) {
	for c := range n.Children(name) {
		v := dataview.Value{Text: c.Text(), Lang: language(c)}
		if name == "Example" {
			v.Source = c.Attr("source")
		}
		values = append(values, v)
	}
	return values
}

// relations omits the members of a domain: there are hundreds, and each points to the domain.
func relations(n *xmltree.Node, name string) (found []relation) {
	for c := range n.Children(name) {
		field := dataview.Related
		switch kind := c.Attr("relType"); {
		case strings.HasPrefix(kind, "has_domain"), kind == "is_exemplified_by":
			continue
		case strings.HasSuffix(kind, "hypernym"):
			field = dataview.Hypernym
		case strings.HasSuffix(kind, "hyponym"):
			field = dataview.Hyponym
		case strings.HasPrefix(kind, "mero"):
			field = dataview.Meronym
		case strings.HasPrefix(kind, "holo"):
			field = dataview.Holonym
		case strings.HasPrefix(kind, "anto"):
			field = dataview.Antonym
		case strings.HasSuffix(kind, "_synonym"):
			field = dataview.Synonym
		}
		found = append(found, relation{field, c.Attr("target")})
	}
	return found
}
