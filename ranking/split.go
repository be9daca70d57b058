package ranking

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A part is one sense of one entry, or what the entry says apart from its senses.
type part struct {
	hit         int
	resource    string
	id          string
	depth       int
	definitions []dataview.Value
	values      []fieldValue // all others
}

type fieldValue struct {
	field dataview.Field
	*dataview.Value
}

// A splitter follows an entry's idRefs from its values to their senses.
type splitter struct {
	byID   map[string]fieldValue
	senses map[*dataview.Value]*part // by the value that starts each
}

func split(h *Hit, position int) (senses []*part, rest *part) {
	s := splitter{map[string]fieldValue{}, map[*dataview.Value]*part{}}
	var all []fieldValue
	for f, values := range h.Entry.All() {
		for i := range values {
			all = append(all, fieldValue{f, &values[i]})
			if values[i].ID != "" {
				s.byID[values[i].ID] = all[len(all)-1]
			}
		}
	}
	for _, v := range all {
		if s.starts(v) {
			s.senses[v.Value] = &part{hit: position, resource: h.Resource, id: v.ID, depth: s.depth(v)}
			senses = append(senses, s.senses[v.Value])
		}
	}
	rest = &part{hit: position}
	for _, v := range all {
		owners := s.owners(v)
		if v.field == dataview.SenseRef && owners == nil {
			owners = s.senseForRef(&senses, part{hit: position, resource: h.Resource}, len(h.Entry.Fields[dataview.SenseRef]))
		}
		if owners == nil {
			owners = []*part{rest}
		}
		if v.field == dataview.Definition {
			owners[0].definitions = append(owners[0].definitions, *v.Value)
			continue
		}
		for _, p := range owners {
			p.values = append(p.values, v)
		}
	}
	inSourceOrder(senses)
	return withoutStrayDefinitions(senses), rest
}

// senseForRef finds a sense for a senseRef that names none: the entry's only one, or else a new one.
func (s splitter) senseForRef(senses *[]*part, fresh part, senseRefs int) []*part {
	if len(*senses) != 1 || len(s.senses) == 0 && senseRefs > 1 {
		*senses = append(*senses, &fresh)
	}
	return (*senses)[len(*senses)-1:]
}

func isSenseField(f dataview.Field) bool {
	return f == dataview.Definition || f == dataview.Translation || f == dataview.SenseRef
}

// parent returns the first value that v refers to and that could be a sense.
func (s splitter) parent(v fieldValue) (fieldValue, bool) {
	for _, ref := range v.IDRefs {
		if p, ok := s.byID[ref]; ok && p.Value != v.Value && isSenseField(p.field) {
			return p, true
		}
	}
	return fieldValue{}, false
}

// starts reports whether v is the first value of a sense. A definition is, unless it only adds to another.
func (s splitter) starts(v fieldValue) bool {
	p, dependent := s.parent(v)
	if v.field == dataview.Definition {
		return v.ID != "" || !dependent || !s.starts(p) // p has an ID, so this ends
	}
	return v.ID != "" && isSenseField(v.field) && (!dependent || v.field == p.field)
}

func (s splitter) depth(v fieldValue) (depth int) {
	for p, ok := s.parent(v); ok && depth < 5; p, ok = s.parent(p) {
		depth++
	}
	return depth
}

// owners returns the senses that v belongs to, also by way of one other value, as the translation
// of an example does.
func (s splitter) owners(v fieldValue) (owners []*part) {
	if own := s.senses[v.Value]; own != nil {
		return []*part{own}
	}
	for _, ref := range v.IDRefs {
		target, ok := s.byID[ref]
		if ok && s.senses[target.Value] == nil {
			target, _ = s.parent(target)
		}
		if owner := s.senses[target.Value]; owner != nil && !slices.Contains(owners, owner) {
			owners = append(owners, owner)
		}
	}
	return owners
}

// inSourceOrder sorts senses by IDs such as s2.1, if all have one. Otherwise they stay as their fields list them.
func inSourceOrder(senses []*part) {
	numbers := make(map[*part][]int, len(senses))
	for _, p := range senses {
		for step := range strings.SplitSeq(strings.TrimPrefix(p.id, "s"), ".") {
			n, err := strconv.Atoi(step)
			if err != nil {
				return
			}
			numbers[p] = append(numbers[p], n)
		}
	}
	slices.SortStableFunc(senses, func(a, b *part) int { return slices.Compare(numbers[a], numbers[b]) })
}
