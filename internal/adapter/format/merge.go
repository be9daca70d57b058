package format

import (
	"slices"

	"github.com/lexfed/lexfed/dataview"
)

// mergeDuplicates replaces equal values by one that belongs to the senses of all of them.
// A value with an ID represents a sense or an example, and absorbs only values that refer to it alone.
func mergeDuplicates(values []dataview.Value) []dataview.Value {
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
		if mergeIntoKept(v, kept, byText) {
			continue
		}
		if byText != nil {
			byText[v.Text] = append(byText[v.Text], len(kept))
		}
		kept = append(kept, *v)
	}
	return kept
}

func mergeIntoKept(v *dataview.Value, kept []dataview.Value, byText map[string][]int) bool {
	if v.ID != "" {
		return false
	}
	if byText != nil {
		return slices.ContainsFunc(byText[v.Text], func(i int) bool { return tryMerge(&kept[i], v) })
	}
	for i := range kept {
		if kept[i].Text == v.Text && tryMerge(&kept[i], v) {
			return true
		}
	}
	return false
}

func tryMerge(first, v *dataview.Value) bool {
	switch {
	case first.Lang != v.Lang, first.Type != v.Type, first.Ref != v.Ref, first.Source != v.Source,
		first.Date != v.Date, first.VocabRef != v.VocabRef:
		return false
	case first.ID != "":
		return slices.Equal(v.IDRefs, []string{first.ID})
	case len(first.IDRefs) == 0 || len(v.IDRefs) == 0:
		first.IDRefs = nil // the value applies to the whole entry
	default:
		for _, id := range v.IDRefs {
			if !slices.Contains(first.IDRefs, id) {
				first.IDRefs = append(first.IDRefs, id)
			}
		}
	}
	return true
}
