package harvest

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A writer decides under which ID each record is stored, and counts.
type writer struct {
	*store.Batch
	Report
	feed    *store.Feed
	log     *slog.Logger
	resumed bool
}

func (w *writer) store(it *item, findings []finding) {
	var faulty bool
	counts := map[string]int{}
	for _, f := range findings {
		if f.fault != nil {
			faulty = true
			w.complain(it, f.fault)
			continue
		}
		id := cmp.Or(it.id, f.id, it.part)
		if counts[id]++; counts[id] > 1 {
			if f.id != "" && it.id == "" {
				w.log.Warn("two records in one file have the same ID; both are kept", "place", it.place, "id", id)
			}
			id = fmt.Sprintf("%s #%d", id, counts[id])
		}
		if it.id == "" {
			w.put(w.vacancy(id, it, f), it, f)
		} else if slot := w.Slot(id); w.supersedes(it, f, slot) {
			w.put(slot, it, f)
		}
	}
	// What has become unreadable has not been withdrawn.
	if faulty && it.id != "" {
		w.Keep(it.id)
	} else if faulty {
		w.KeepPart(it.part)
	}
}

func (w *writer) complain(it *item, fault error) {
	switch {
	case it.passesOver(fault):
		w.Skipped++
		w.log.Debug("skipped a file", "place", it.place, "cause", fault)
		return
	case it.id != "":
		w.log.Warn("bad record", "place", it.place, "id", it.id, "cause", fault)
	default:
		w.log.Warn("bad record", "place", it.place, "cause", fault)
	}
	w.Bad++
}

func (w *writer) put(slot *store.Slot, it *item, f finding) {
	switch {
	case f.packed == nil && slot.Live():
		w.Deleted++
	case f.packed == nil:
	case !slot.Live():
		w.Added++
	case slot.Holds(f.packed):
		w.Unchanged++
	default:
		w.Changed++
	}
	w.Put(slot, it.part, f.changed, f.packed)
}

// supersedes decides between two statements about an ID that a protocol has given. A server's is
// the latest. Saved pages come in any order, so there the datestamp counts.
func (w *writer) supersedes(it *item, f finding, slot *store.Slot) bool {
	if !it.saved {
		// To be deleted in one of a repository's formats says nothing about the others.
		return !it.deleted || !slot.Live() || !slot.Seen || slot.Part == it.part
	}
	if !slot.Seen && slot.Location == w.feed.Location {
		return true
	}
	later := !slot.Changed.After(f.changed)
	if slot.Live() && f.packed != nil && !slot.Holds(f.packed) {
		w.log.Warn("two records have the same OAI identifier; the later is kept", "place", it.place, "id", slot.ID, "other", slot.Part)
	}
	return later
}

// vacancy finds the slot for a record of a file. The IDs that such records give themselves are
// often copied from one to the next, so the name of the file is added if need be.
func (w *writer) vacancy(id string, it *item, f finding) *store.Slot {
	holder := w.Slot(id)
	if w.yields(holder, it, f) {
		return holder
	}
	slot := w.Slot(id + " in " + it.part)
	if !w.yields(slot, it, f) {
		slot = w.Slot(id + " in " + w.feed.Location + "/" + it.part)
	}
	if f.id != "" {
		w.log.Warn("two files have a record with the same ID; both are kept", "place", it.place, "id", id, "other", holder.Part)
	}
	return slot
}

// yields reports whether a slot is empty, or holds what can be taken for an earlier form of f.
func (w *writer) yields(slot *store.Slot, it *item, f finding) bool {
	sameFile := slot.Part == store.Text(it.part)
	switch {
	case !slot.Live():
		return true
	case slot.Location == w.feed.Location:
		return sameFile || !slot.Seen
	case sameFile && slot.Holds(f.packed): // it was copied
		return true
	}
	_, err := os.Stat(slot.Location)
	return filepath.IsAbs(slot.Location) && errors.Is(err, fs.ErrNotExist) // it was moved
}
