package search

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/bidi"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ui"
)

// contextLength is how many characters a line has on either side. It opens to show all.
const contextLength = 120

type line struct {
	Hit                  hit
	Left, Keyword, Right string
	CutLeft, CutRight    bool
	Lang, Dir            string
	Layers               []layer
}

// A layer has a cell for each token of the longest layer, so that the layers align.
type layer struct {
	Name  string
	Cells []dataview.Token
}

func (v *results) concordance() (lines []line) {
	for _, h := range v.Hits {
		if h.Entry != nil {
			continue
		}
		lines = append(lines, lineOf(h, v.Params.Has("layers")))
	}
	if side := v.Params.Get("context"); len(lines) > 0 && (side == "left" || side == "right") {
		collator := collate.New(language.Make(ui.ValidTag(lines[0].Lang)), collate.IgnoreCase)
		slices.SortStableFunc(lines, func(a, b line) int {
			return slices.CompareFunc(a.nearestFirst(side), b.nearestFirst(side), collator.CompareString)
		})
	}
	return lines
}

// nearestFirst returns the words on one side, the nearest first.
func (l line) nearestFirst(side string) []string {
	words := strings.FieldsFunc(map[string]string{"left": l.Left, "right": l.Right}[side], func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) })
	if side == "left" {
		slices.Reverse(words)
	}
	return words
}

func lineOf(h hit, withLayers bool) line {
	l := line{Hit: h, Dir: "ltr"}
	l.Left, l.Keyword, l.Right = h.Text.KWIC()
	if left := []rune(l.Left); len(left) > contextLength {
		l.Left = string(left[len(left)-contextLength:])
		l.CutLeft = true
	}
	if right := []rune(l.Right); len(right) > contextLength {
		l.Right = string(right[:contextLength])
		l.CutRight = true
	}
	if languages := h.Answer.Resource.Languages; len(languages) == 1 {
		l.Lang = languages[0]
	}
	if first, _ := bidi.LookupString(l.Keyword + " "); first.Class() == bidi.R || first.Class() == bidi.AL {
		l.Dir = "rtl"
	}
	if !withLayers || len(h.Layers) == 0 {
		return l
	}
	columns := slices.MaxFunc(h.Layers, func(a, b dataview.Layer) int { return len(a.Tokens) - len(b.Tokens) }).Tokens
	for _, annotation := range h.Layers {
		cells := make([]dataview.Token, len(columns))
		tokens := annotation.Tokens
		for i, column := range columns {
			if len(tokens) > 0 && tokens[0].Start <= column.Start {
				cells[i], tokens = tokens[0], tokens[1:]
			}
		}
		l.Layers = append(l.Layers, layer{annotation.Name, cells})
	}
	return l
}
