package toolbox

import (
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// emitRecord emits a record's entry, and then each of its subentries as an entry of its own.
func emitRecord(record []field, out *input.Sink) error {
	main := newEntry(record[0], out)
	entries := []*entry{main}
	current := main
	for _, f := range record[1:] {
		m := meaningOf(f.marker)
		switch {
		case m.role == subentry && f.text != "":
			current = newEntry(f, out)
			entries = append(entries, current)
			continue
		case m.role == senseNumber && current.number == "" && follows(f.text, main.number):
			// In MDF's alternate hierarchy, subentries stand within the senses of the main entry.
			current = main
		}
		// Templates leave empty fields in every record.
		if f.text != "" || m.role == senseNumber {
			current.add(f, m)
		}
	}
	for _, sub := range entries[1:] {
		main.Add(dataview.Related, dataview.Value{Text: sub.headword(), Type: "subentry"})
		sub.Add(dataview.Related, dataview.Value{Text: main.headword(), Type: "main entry"})
	}
	for _, e := range entries {
		if err := out.Emit(input.Item{Entry: e.finish()}, e.at); err != nil {
			return err
		}
	}
	return nil
}

func follows(number, previous string) bool {
	n, err := strconv.Atoi(previous)
	return err == nil && number == strconv.Itoa(n+1)
}
