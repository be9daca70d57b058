package format

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
)

// merge makes one value of those that say the same; it belongs to the senses of all of them.
// A value with an ID stands for a sense or an example of its own, and only absorbs its own repeats.
func merge(values []dataview.Value) []dataview.Value {
	if len(values) < 2 {
		return values
	}
	// Most fields are short, and a map would cost more than it saves.
	var byText map[string][]int
	if len(values) > 32 {
		byText = make(map[string][]int, len(values))
	}
	kept := values[:0]
	for i := range values {
		v := &values[i]
		if absorbed(v, kept, byText) {
			continue
		}
		if byText != nil {
			byText[v.Text] = append(byText[v.Text], len(kept))
		}
		kept = append(kept, *v)
	}
	return kept
}

func absorbed(v *dataview.Value, kept []dataview.Value, byText map[string][]int) bool {
	if v.ID != "" {
		return false
	}
	if byText != nil {
		return slices.ContainsFunc(byText[v.Text], func(i int) bool { return absorb(&kept[i], v) })
	}
	for i := range kept {
		if kept[i].Text == v.Text && absorb(&kept[i], v) {
			return true
		}
	}
	return false
}

// absorb makes first stand for v as well, which has the same text, if it can.
func absorb(first, v *dataview.Value) bool {
	switch {
	case first.Lang != v.Lang, first.Type != v.Type, first.Ref != v.Ref, first.Source != v.Source,
		first.Date != v.Date, first.VocabRef != v.VocabRef:
		return false
	case first.ID != "":
		return slices.Equal(v.IDRefs, []string{first.ID})
	case len(first.IDRefs) == 0 || len(v.IDRefs) == 0:
		first.IDRefs = nil // it holds for the whole entry
	default:
		for _, id := range v.IDRefs {
			if !slices.Contains(first.IDRefs, id) {
				first.IDRefs = append(first.IDRefs, id)
			}
		}
	}
	return true
}
