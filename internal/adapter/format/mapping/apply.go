package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// fill applies the rules of the fields to d.Record, and adds the values to d or to its item.
func (m *mapper) fill(d *input.Draft, item *input.Item, fields []field) (err error) {
	var current *rule
	// The XPath library panics where a function gets an argument of the wrong type.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: the path cannot be evaluated: %v; correct the path", current.key, cause)
		}
	}()
	for _, f := range fields {
		for _, current = range f.rules {
			for _, n := range current.path(d.Record.(*xmltree.Node)) {
				m.add(d, item, f.name, current, n)
			}
		}
	}
	return nil
}

func (m *mapper) add(d *input.Draft, item *input.Item, f dataview.Field, r *rule, n *xmltree.Node) {
	for _, v := range m.values(r, n, f) {
		r.applied = true
		switch {
		case f == dataview.Lang:
			item.Entry.Lang = v.Text
		case f == page:
			item.Ref = v.Text
		case f == dataview.Citation && r.Type == "":
			d.AddExample(v, m.translations(r, n)...)
		case f == dataview.Lemma && item != nil && !d.Has(f):
			item.Entry.Lang = cmp.Or(item.Entry.Lang, v.Lang)
			fallthrough
		default:
			d.Add(f, v)
		}
	}
}

func (m *mapper) values(r *rule, n *xmltree.Node, f dataview.Field) (values []dataview.Value) {
	textNodes := []*xmltree.Node{n}
	if r.text != nil {
		textNodes = r.text(n)
	}
	for _, textNode := range textNodes {
		for _, text := range m.transform(r, m.read(textNode, r.omit)) {
			v := dataview.Value{Text: text}
			if f == dataview.SenseRef {
				v = input.SenseRef(text)
			}
			if hasLanguage(f) {
				v.Lang = cmp.Or(m.first(r.langFrom, n), r.Lang, markedLang(textNode))
			}
			v.Type = r.Type
			v.VocabRef = cmp.Or(r.Vocabulary, v.VocabRef)
			v.Source = m.first(r.source, n)
			v.Ref = input.WebURL(m.first(r.ref, n))
			v.SourceRef = input.WebURL(v.Source)
			values = append(values, v)
		}
	}
	return values
}

// hasLanguage reports whether the values of f are in a natural language, unlike tags and IDs.
func hasLanguage(f dataview.Field) bool {
	switch f {
	case dataview.Lemma, dataview.Translation, dataview.Transcription, dataview.Baseform, dataview.Synonym,
		dataview.Antonym, dataview.Hypernym, dataview.Hyponym, dataview.Meronym, dataview.Holonym, dataview.Related:
		return true
	}
	return f.IsProse()
}

// markedLang ignores the root element, whose language is often only that of the metadata.
func markedLang(n *xmltree.Node) string {
	for ; n.Parent != nil && n.Parent.Parent != nil; n = n.Parent {
		if lang := n.Attr("lang"); lang != "" {
			return lang
		}
	}
	return ""
}

func (m *mapper) translations(r *rule, n *xmltree.Node) (values []dataview.Value) {
	if r.translation == nil {
		return nil
	}
	for _, t := range r.translation(n) {
		values = append(values, dataview.Value{Text: m.read(t, r.omit), Lang: markedLang(t)})
	}
	return values
}

func (m *mapper) transform(r *rule, text string) (texts []string) {
	parts := []string{text}
	if r.Split != "" {
		parts = strings.Split(text, r.Split)
	}
	for _, part := range parts {
		part = strings.TrimSpace(part)
		if r.pattern != nil {
			part = extract(r.pattern.FindStringSubmatch(part))
		}
		if mapped, ok := r.Map[part]; ok {
			part = mapped
		}
		if r.Link && part != "" {
			part = m.headwords[part]
		}
		if part != "" {
			texts = append(texts, part)
		}
	}
	return texts
}

func extract(match []string) string {
	if len(match) > 1 {
		match = match[1:]
	}
	return cmp.Or(match...)
}

func (m *mapper) first(p path, from *xmltree.Node) string {
	if p != nil {
		for _, n := range p(from) {
			return strings.TrimSpace(m.read(n, nil))
		}
	}
	return ""
}

func (m *mapper) read(n *xmltree.Node, omit []string) string {
	m.used[n] = true
	for above := n.Parent; above != nil; above = above.Parent {
		if _, noted := m.used[above]; noted {
			break
		}
		m.used[above] = false
	}
	return textWithout(n, omit)
}

func textWithout(n *xmltree.Node, omit []string) string {
	if len(omit) == 0 || n.First == nil {
		return n.Text()
	}
	var b strings.Builder
	for c := range n.Nodes() {
		if !slices.Contains(omit, c.Name) {
			b.WriteString(textWithout(c, omit))
		}
	}
	return b.String()
}

func (m *mapper) countUnmapped(n *xmltree.Node, out *input.Sink) {
	if m.used[n] {
		return
	}
	for c := range n.Children("") {
		if _, noted := m.used[c]; noted {
			m.countUnmapped(c, out)
		} else if c.First != nil || len(c.Attrs) > 0 {
			out.Skip(c.Name)
		}
	}
}

// warnUnusedRules reports rules without any value, which usually have a mistake in their path.
func (m *mapper) warnUnusedRules(at input.Position, out *input.Sink) {
	for _, f := range slices.Concat(m.fields, m.senseFields) {
		for _, r := range f.rules {
			if !r.applied {
				out.Warnf(at, "%s selects no value in any entry; check the path %q", r.key, r.Path)
			}
		}
	}
}
