package corpus

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func (r *teiReader) token(n *xmltree.Node) {
	r.flush()
	join, joined := n.Attr("join"), len(r.tokens) > 0 && r.joined
	switch {
	case joined, join == "left", join == "both":
		r.glued = true
	case !r.spaced && n.Name == "w":
		r.glued = false
	}
	var words []Values
	for part := range n.Children("w") {
		values := annotation(part)
		values[Text] = cmp.Or(wording(part), values[Norm])
		words = append(words, values)
	}
	if words == nil {
		words = append(words, annotation(n))
	}
	text := wording(n)
	r.add(text, words...)
	r.glued, r.joined = !strings.HasSuffix(text, " "), join == "right" || join == "both"
}

// wording returns the text of a token, which a line may break.
func wording(n *xmltree.Node) string {
	var write func(*xmltree.Node)
	var text strings.Builder
	write = func(n *xmltree.Node) {
		switch {
		case n.IsText():
			text.WriteString(n.Text())
		case isBreak(n):
			text.WriteString(noBreak)
		case n.Name == "choice":
			write(chosen(n))
		case !isApparatus(n) && n.Name != "note":
			for child := range n.Nodes() {
				write(child)
			}
		}
	}
	write(n)
	return dehyphenate(text.String())
}

var uposFeature = regexp.MustCompile(`(?i)\bUPosTag=(\w+)`)

// annotation reads the attributes of att.linguistic, and those that corpora used before it.
func annotation(n *xmltree.Node) Values {
	values := Values{
		Lemma: n.Attr("lemma"), POS: n.Attr("pos"), Orth: n.Attr("orig"),
		Norm: cmp.Or(n.Attr("norm"), n.Attr("reg")), Phonetic: n.Attr("phon"),
	}
	if m := uposFeature.FindStringSubmatch(n.Attr("msd")); m != nil {
		values[POS], values[Tag] = m[1], values[POS]
	} else if values[POS] == "" {
		values[POS] = cmp.Or(n.Attr("ctag"), n.Attr("type"), strings.TrimPrefix(n.Attr("ana"), "#"))
	}
	return values
}
