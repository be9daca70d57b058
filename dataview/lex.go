package dataview

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

const (
	lexNamespace = "http://clarin.eu/fcs/dataview/lex"

	// noVocabulary is a placeholder where LexFCS requires a vocabulary and the source names none.
	noVocabulary = "urn:lexfed:vocabulary:none"
)

func readLex(entry *xmltree.Node, violations *xmltree.Violations) *Entry {
	e := Entry{Lang: langcode.Tag(entry.Attr("lang")), LangURI: entry.Attr("langUri")}
	for field := range entry.Children("Field") {
		f, known := ParseField(field.Attr("type"))
		if !known {
			violations.Addf("the Lex field %.40q is unknown", field.Attr("type"))
			continue
		}
		for value := range field.Children("Value") {
			e.read(f, readValue(value))
		}
	}
	if e.resolveIDs() {
		violations.Add("an idRefs attribute names no value of its entry")
	}
	if e.orNil() == nil {
		violations.Add("a Lex entry has no lemma")
	}
	e.Lang = cmp.Or(e.Lang, e.Headword().Lang)
	return &e
}

// read is like Add, but takes the language as a field too, as some endpoints send it.
func (e *Entry) read(f Field, v Value) {
	if f == Lang {
		e.Lang = cmp.Or(e.Lang, langcode.Tag(v.Text))
	} else {
		e.Add(f, v)
	}
}

func (e *Entry) orNil() *Entry {
	if len(e.Fields[Lemma]) == 0 {
		return nil
	}
	return e
}

func readValue(n *xmltree.Node) Value {
	v := Value{Text: n.Value()}
	for _, a := range n.Attrs {
		switch value := strings.TrimSpace(a.Value); a.Name {
		case "id":
			v.ID = value
		case "idRefs":
			v.IDRefs = strings.Fields(value)
		case "lang":
			v.Lang = langcode.Tag(value)
		case "langUri":
			v.LangURI = value
		case "preferred":
			v.Preferred = value == "true" || value == "1"
		case "type":
			v.Type = value
		case "ref":
			v.Ref = value
		case "vocabRef":
			v.VocabRef = strings.TrimPrefix(value, noVocabulary)
		case "vocabValueRef":
			v.VocabValueRef = value
		case "source":
			v.Source = value
		case "sourceRef":
			v.SourceRef = value
		case "date":
			v.Date = value
		}
	}
	return v
}

// recordPrefix is what an Encoder puts before IDs, to keep those of a response apart.
var recordPrefix = regexp.MustCompile(`^r\d+\.`)

// resolveIDs takes the record's prefix off the IDs, drops dangling references,
// and reports whether there were any.
func (e *Entry) resolveIDs() (dangling bool) {
	ids := e.ids()
	prefix := ""
	if len(ids) > 0 {
		if first := recordPrefix.FindString(ids[0]); strings.HasPrefix(ids[len(ids)-1], first) && len(ids[0]) > len(first) {
			prefix = first
		}
	}
	for _, values := range e.Fields {
		for i := range values {
			v := &values[i]
			refs := v.IDRefs[:0]
			for _, ref := range v.IDRefs {
				if _, found := slices.BinarySearch(ids, ref); found {
					refs = append(refs, ref[len(prefix):])
				} else {
					dangling = true
				}
			}
			v.ID = strings.TrimPrefix(v.ID, prefix)
			v.IDRefs = refs
			if len(refs) == 0 {
				v.IDRefs = nil
			}
		}
	}
	return dangling
}

func (e *Entry) ids() []string {
	var ids []string
	for f, values := range e.Fields {
		for i := range values {
			if id := values[i].ID; id != "" && slices.Contains(fields, f) {
				ids = append(ids, id)
			}
		}
	}
	slices.Sort(ids)
	return ids
}

// A lexWriter writes one entry, with prefix before its IDs.
type lexWriter struct {
	*xmltree.Writer
	prefix string
	ids    []string
	taken  []bool
}

func writeLex(w *xmltree.Writer, e *Entry, prefix string) {
	lex := lexWriter{Writer: w, prefix: prefix, ids: e.ids()}
	lex.taken = make([]bool, len(lex.ids))
	w.Start("lex:Entry", "xmlns:lex", lexNamespace, "xml:lang", language(e.Lang, e.LangURI), "langUri", xmltree.URI(e.LangURI))
	for f, values := range e.All() {
		w.Start("lex:Field", "type", string(f))
		for _, v := range values {
			lex.value(f, v)
		}
		w.End()
	}
	w.End()
}

func (w *lexWriter) value(f Field, v Value) {
	var id, refs, preferred string
	if i, found := slices.BinarySearch(w.ids, v.ID); found && !w.taken[i] {
		id = xmltree.Name(w.prefix + v.ID)
		w.taken[i] = true
	}
	for _, ref := range v.IDRefs {
		if _, found := slices.BinarySearch(w.ids, ref); found {
			refs = strings.TrimPrefix(refs+" "+xmltree.Name(w.prefix+ref), " ")
		}
	}
	if v.Preferred {
		preferred = "true"
	}
	if (f == POS || f == SenseRef) && v.VocabValueRef == "" {
		v.VocabRef = cmp.Or(v.VocabRef, noVocabulary)
	}
	if f == Ref {
		v.Type = cmp.Or(v.Type, "link")
	}
	if f != Citation {
		v.Source, v.SourceRef, v.Date = "", "", ""
	}
	if xmltree.IsBlank(v.Text) {
		v.Text = " " // CLARIN's client fails on a field whose values are all empty
	}
	w.Leaf("lex:Value", v.Text, "xml:id", id, "xml:lang", language(v.Lang, v.LangURI), "langUri", xmltree.URI(v.LangURI),
		"preferred", preferred, "ref", xmltree.URI(v.Ref), "idRefs", refs,
		"vocabRef", xmltree.URI(v.VocabRef), "vocabValueRef", xmltree.URI(v.VocabValueRef), "type", v.Type,
		"source", v.Source, "sourceRef", xmltree.URI(v.SourceRef), "date", v.Date)
}

// language returns a value for xml:lang, which is required beside a langUri.
func language(tag, uri string) string {
	if tag != "" {
		tag = langcode.Tag(tag)
	}
	if tag == "" && uri != "" {
		return langcode.Undetermined
	}
	return tag
}
