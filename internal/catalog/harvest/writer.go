package harvest

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A writer chooses the ID under which each record is stored, and counts the records.
type writer struct {
	*store.Batch
	Report
	feed    *store.Feed
	log     *slog.Logger
	resumed bool
}

func (w *writer) store(it *item, records []parsedRecord) {
	var failed bool
	counts := map[string]int{}
	for _, f := range records {
		if f.err != nil {
			failed = true
			w.reportError(it, f.err)
			continue
		}
		id := cmp.Or(it.id, f.id, it.part)
		counts[id]++
		if counts[id] > 1 {
			if f.id != "" && it.id == "" {
				w.log.Warn("two records in one file have the same ID; both are kept", "place", it.place, "id", id)
			}
			id = fmt.Sprintf("%s #%d", id, counts[id])
		}
		if it.id == "" {
			w.put(w.freeSlot(id, it, f), it, f)
		} else if slot := w.Slot(id); w.supersedes(it, f, slot) {
			w.put(slot, it, f)
		}
	}
	// A record that has become unreadable must not be treated as deleted.
	if failed && it.id != "" {
		w.MarkSeen(it.id)
	} else if failed {
		w.MarkPartSeen(it.part)
	}
}

func (w *writer) reportError(it *item, err error) {
	switch {
	case it.optional && errors.Is(err, format.ErrUnknown):
		w.Skipped++
		w.log.Debug("skipped a file", "place", it.place, "cause", err)
		return
	case it.id != "":
		w.log.Warn("bad record", "place", it.place, "id", it.id, "cause", err)
	default:
		w.log.Warn("bad record", "place", it.place, "cause", err)
	}
	w.Bad++
}

func (w *writer) put(slot *store.Slot, it *item, f parsedRecord) {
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

// supersedes decides between two records with the same protocol ID. A live server's record is
// the latest. Saved responses come in any order, so for them the datestamp decides.
func (w *writer) supersedes(it *item, f parsedRecord, slot *store.Slot) bool {
	if !it.saved {
		// A deletion in one of a repository's formats does not apply to the others.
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

// freeSlot finds the slot for a record from a file. Such records often copy their ID from
// one another, so the file name is appended if necessary.
func (w *writer) freeSlot(id string, it *item, f parsedRecord) *store.Slot {
	holder := w.Slot(id)
	if w.canReplace(holder, it, f) {
		return holder
	}
	slot := w.Slot(id + " in " + it.part)
	if !w.canReplace(slot, it, f) {
		slot = w.Slot(id + " in " + w.feed.Location + "/" + it.part)
	}
	if f.id != "" {
		w.log.Warn("two files have a record with the same ID; both are kept", "place", it.place, "id", id, "other", holder.Part)
	}
	return slot
}

// canReplace reports whether a slot is empty, or holds what seems to be an earlier version of f.
func (w *writer) canReplace(slot *store.Slot, it *item, f parsedRecord) bool {
	sameFile := slot.Part == store.SanitiseText(it.part)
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
