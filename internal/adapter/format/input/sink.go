package input

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	maxWarnings = 20
	maxUnmapped = 200
)

// A Sink receives the entries, metadata and warnings of a [Reader].
type Sink struct {
	// Info is for the reader to fill in, except for Name, Langs, Unmapped and Warnings.
	Info Info
	// Lang is the reader's guess at the language of entries that have no language tag.
	Lang string
	// Emit receives an entry and the position at which it starts.
	Emit func(Item, Position) error
	// Override, if set, replaces fields of an entry according to the operator's mapping.
	Override func(*Draft, *Item) error

	warnings int
}

// EmitDraft emits item with the fields of d. A format whose fields can be overridden must use it,
// and set [Draft.Record].
func (s *Sink) EmitDraft(d *Draft, item Item, at Position) error {
	if s.Override != nil {
		if err := s.Override(d, &item); err != nil {
			return at.Wrap(err)
		}
	}
	item.Entry = d.Entry(item.Entry.Lang)
	return s.Emit(item, at)
}

// Skip counts an element, column or marker that is not mapped to any field.
func (s *Sink) Skip(name string) {
	if s.Info.Unmapped == nil {
		s.Info.Unmapped = map[string]int{}
	}
	if len(s.Info.Unmapped) >= maxUnmapped && s.Info.Unmapped[name] == 0 {
		name = "(others)"
	}
	s.Info.Unmapped[cmp.Or(name, "(unnamed)")]++
}

// Warnf records a problem that does not stop the reader.
func (s *Sink) Warnf(at Position, format string, args ...any) {
	s.warnings++
	if s.warnings <= maxWarnings {
		s.Info.Warnings = append(s.Info.Warnings, at.Errorf(format, args...).Error())
		return
	}
	rest := fmt.Sprintf("and %d more", s.warnings-maxWarnings)
	s.Info.Warnings = append(slices.Clip(s.Info.Warnings[:maxWarnings]), rest)
}
