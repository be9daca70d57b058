package tei

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A renderer converts elements to the text that a reader would see.
type renderer struct {
	strings.Builder
	headword   string
	omit       func(*xmltree.Node) bool
	decodeBeta bool // whether Beta Code is decoded
}

func plainText(n *xmltree.Node) string { return (&renderer{}).render(n) }

func (e *entry) text(n *xmltree.Node) string { return e.textWithout(n, nil) }

func (e *entry) textWithout(n *xmltree.Node, omit func(*xmltree.Node) bool) string {
	r := renderer{headword: e.headword, omit: omit, decodeBeta: true}
	return r.render(n)
}

// punctuationSpacing removes the spaces that indented markup leaves around punctuation.
var punctuationSpacing = strings.NewReplacer(" ,", ",", " ; ", "; ", " )", ")", "( ", "(", " . ", ". ")

func (r *renderer) render(n *xmltree.Node) string {
	if n == nil {
		return ""
	}
	r.content(n)
	if n.First == nil || n.First.Next == nil {
		return strings.TrimSpace(r.String())
	}
	return strings.TrimSpace(punctuationSpacing.Replace(strings.Join(strings.Fields(r.String()), " ") + " "))
}

// separatesChildren matches the elements whose children are separate words even without a space between them.
var separatesChildren = xmltree.Named("etym", "bibl", "cit", "xr", "gramGrp", "availability", "abstract")

func (r *renderer) content(n *xmltree.Node) {
	beta := r.decodeBeta && isBetaCode(n)
	afterElement := false
	for c := range n.Nodes() {
		switch {
		case c.IsText() && beta && n.Name == "pron":
			r.WriteString(decodeBetaCode(c.Text()))
		case c.IsText() && beta:
			r.WriteString(decodeBetaCode(lengthMarks.Replace(c.Text())))
		case c.IsText():
			r.WriteString(c.Text())
		case r.omit == nil || !r.omit(c):
			if afterElement && c.Name != "pc" && separatesChildren(n) {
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
		r.writeReference(n)
	case "ptr":
		r.WriteString(strings.TrimPrefix(n.Attr("target"), "#"))
	default:
		r.content(n)
	}
}

// writeReference replaces a symbol that stands for the headword by the headword.
func (r *renderer) writeReference(n *xmltree.Node) {
	toHeadword := n.Name != "ref" || n.Attr("type") == "oRef" || n.Attr("scope") == "currentEntry"
	if toHeadword && !strings.ContainsFunc(n.Text(), unicode.IsLetter) {
		r.WriteString(cmp.Or(n.Attr("value"), r.headword))
		return
	}
	r.content(n)
}

// countProseWords counts the words that are directly in n, or are only highlighted.
func countProseWords(n *xmltree.Node) int {
	count := 0
	for c := range n.Nodes() {
		if c.Name == "hi" || c.Name == "emph" || c.Name == "p" || c.Name == "seg" || c.Name == "foreign" {
			count += countProseWords(c)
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

func hasProse(n *xmltree.Node) bool { return countProseWords(n) > 0 }
