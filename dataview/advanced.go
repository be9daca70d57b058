package dataview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const advancedNamespace = "http://clarin.eu/fcs/dataview/advanced"

func readAdvanced(advanced *xmltree.Node, violations *xmltree.Violations) []Layer {
	// The schema has the unit on Segments, and the reference implementation on Advanced.
	timed := strings.HasPrefix(advanced.Attr("unit")+advanced.Child("Segments").Attr("unit"), "time")
	segments := map[string]Token{}
	for s := range advanced.Child("Segments").Children("Segment") {
		segments[s.Attr("id")] = Token{Start: readOffset(s.Attr("start")), End: readOffset(s.Attr("end")), Ref: s.Attr("ref")}
	}
	var layers []Layer
	for l := range advanced.Child("Layers").Children("Layer") {
		layer := Layer{ID: l.Attr("id"), Timed: timed}
		for span := range l.Children("Span") {
			token, found := segments[span.Attr("ref")]
			if !found {
				violations.Add("a span of an Advanced view names no segment")
				continue
			}
			token.Value = span.Value()
			token.Hit = span.Attr("highlight") != ""
			token.Alt = span.Attr("alt-value")
			layer.Tokens = append(layer.Tokens, token)
		}
		if layer.Tokens != nil {
			layers = append(layers, layer)
		}
	}
	return layers
}

// readOffset reads a whole number as it is, and a time such as 0:01:02.500 as milliseconds.
func readOffset(text string) int {
	if n, err := strconv.Atoi(text); err == nil {
		return max(n, 0)
	}
	seconds := 0.0
	for part := range strings.SplitSeq(text, ":") {
		n, _ := strconv.ParseFloat(part, 64)
		seconds = seconds*60 + n
	}
	if seconds > 0 && seconds < 1e6 {
		return int(math.Round(seconds * 1000))
	}
	return 0
}

func (l Layer) offset(n int) string {
	n = max(n, 0)
	if l.Timed {
		return fmt.Sprintf("%d:%02d:%02d.%03d", n/3600000, n/60000%60, n/1000%60, n%1000)
	}
	return strconv.Itoa(n)
}

func (l Layer) text() Text {
	var text Text
	for _, token := range l.Tokens {
		text = text.with(Span{Text: " "}).with(Span{Text: token.Value, Hit: token.Hit})
	}
	return text.trim()
}

func writeAdvanced(w *xmltree.Writer, layers []Layer) {
	unit := "item"
	if layers[0].Timed {
		unit = "timestamp"
	}
	// CLARIN's clients require the unit on Advanced, and the schema on Segments.
	w.Start("adv:Advanced", "xmlns:adv", advancedNamespace, "unit", unit)
	w.Start("adv:Segments", "unit", unit)
	refs := writeSegments(w, layers)
	w.End()
	w.Start("adv:Layers")
	for _, layer := range layers {
		w.Start("adv:Layer", "id", xmltree.StrictURI(layer.ID))
		for _, token := range layer.Tokens {
			highlight := ""
			if token.Hit {
				highlight = "h1"
			}
			w.Leaf("adv:Span", token.Value, "ref", refs[0], "highlight", highlight, "alt-value", token.Alt)
			refs = refs[1:]
		}
		w.End()
	}
	w.End()
	w.End()
}

// writeSegments returns the segment of each token in turn. Layers share segments, but the tokens of
// one layer do not, even where they are the words of one contraction and have the same offsets.
func writeSegments(w *xmltree.Writer, layers []Layer) (refs []string) {
	type segment struct{ start, end, repeat int }
	ids := map[segment]string{}
	for _, layer := range layers {
		repeats := map[segment]int{}
		for _, token := range layer.Tokens {
			span := segment{start: token.Start, end: max(token.Start, token.End)}
			s := segment{span.start, span.end, repeats[span]}
			repeats[span]++
			if ids[s] == "" {
				ids[s] = "s" + strconv.Itoa(len(ids)+1)
				w.Leaf("adv:Segment", "", "id", ids[s], "start", layers[0].offset(s.start), "end", layers[0].offset(s.end), "ref", xmltree.StrictURI(token.Ref))
			}
			refs = append(refs, ids[s])
		}
	}
	return refs
}

// writable returns the layers that the schema allows: those with an ID and tokens.
func writable(layers []Layer) []Layer {
	return slices.DeleteFunc(slices.Clone(layers), func(l Layer) bool { return l.ID == "" || len(l.Tokens) == 0 })
}
