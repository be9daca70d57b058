package tei

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A renderer writes elements as they would be read.
type renderer struct {
	strings.Builder
	headword string
	omit     func(*xmltree.Node) bool
	greek    bool // whether Beta Code is decoded
}

func plain(n *xmltree.Node) string { return (&renderer{}).render(n) }

func (e *entry) text(n *xmltree.Node) string { return e.textWithout(n, nil) }

func (e *entry) textWithout(n *xmltree.Node, omit func(*xmltree.Node) bool) string {
	r := renderer{headword: e.headword, omit: omit, greek: true}
	return r.render(n)
}

// indented mends what the indentation of markup leaves around punctuation.
var indented = strings.NewReplacer(" ,", ",", " ; ", "; ", " )", ")", "( ", "(", " . ", ". ")

func (r *renderer) render(n *xmltree.Node) string {
	if n == nil {
		return ""
	}
	r.content(n)
	if n.First == nil || n.First.Next == nil {
		return strings.TrimSpace(r.String())
	}
	return strings.TrimSpace(indented.Replace(strings.Join(strings.Fields(r.String()), " ") + " "))
}

// listed holds the elements whose children are separate words even with no space between them.
var listed = xmltree.Named("etym", "bibl", "cit", "xr", "gramGrp", "availability", "abstract")

func (r *renderer) content(n *xmltree.Node) {
	beta := r.greek && holdsBetaCode(n)
	afterElement := false
	for c := range n.Nodes() {
		switch {
		case c.IsText() && beta && n.Name == "pron":
			r.WriteString(greek(c.Text()))
		case c.IsText() && beta:
			r.WriteString(greek(quantities.Replace(c.Text())))
		case c.IsText():
			r.WriteString(c.Text())
		case r.omit == nil || !r.omit(c):
			if afterElement && c.Name != "pc" && listed(n) {
				r.WriteByte(' ')
			}
			r.element(c)
		}
		afterElement = !c.IsText()
	}
}

func (r *renderer) element(n *xmltree.Node) {
	switch n.Name {
	case "del", "metamark", "fw":
	case "note":
		if n.Parent.Name == "etym" {
			r.content(n)
		}
	case "lb", "pb", "cb":
		if n.Attr("break") != "no" {
			r.WriteByte(' ')
		}
	case "choice":
		if reading := cmp.Or(n.Child("corr"), n.Child("reg"), n.Child("expan"), n.Child("")); reading != nil {
			r.content(reading)
		}
	case "oRef", "oVar", "ref":
		r.mention(n)
	case "ptr":
		r.WriteString(strings.TrimPrefix(n.Attr("target"), "#"))
	default:
		r.content(n)
	}
}

// mention writes a reference, with the headword in the place of a sign that stands for it.
func (r *renderer) mention(n *xmltree.Node) {
	toHeadword := n.Name != "ref" || n.Attr("type") == "oRef" || n.Attr("scope") == "currentEntry"
	if toHeadword && !strings.ContainsFunc(n.Text(), unicode.IsLetter) {
		r.WriteString(cmp.Or(n.Attr("value"), r.headword))
		return
	}
	r.content(n)
}

// looseWords counts the words that stand directly in n, or are only highlighted.
func looseWords(n *xmltree.Node) int {
	count := 0
	for c := range n.Nodes() {
		if c.Name == "hi" || c.Name == "emph" || c.Name == "p" || c.Name == "seg" || c.Name == "foreign" {
			count += looseWords(c)
		}
		if !c.IsText() {
			continue
		}
		for word := range strings.FieldsSeq(c.Text()) {
			if strings.ContainsFunc(word, unicode.IsLetter) {
				count++
			}
		}
	}
	return count
}

func hasProse(n *xmltree.Node) bool { return looseWords(n) > 0 }
