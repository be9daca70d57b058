package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// An item is a document that a lister has found, or its deletion, or the reason why it cannot be had.
type item struct {
	part  string // the file or list within the location
	place string // for messages

	// These are set if a protocol has said them.
	id      string
	changed time.Time
	deleted bool
	saved   bool // it said them at some time, and another file may know better

	document []byte
	record   *record.Record // in place of a document
	self     string         // a link to the record's own page
	fault    error
	size     int64 // of a file that was too large to be read
	alone    bool  // it is the whole location
	optional bool  // it is just a file in a folder, and need not be metadata
}

// addReply adds the records of an OAI-PMH reply, which is from a file if it was saved.
func (p *pipeline) addReply(reply *oai.Reply, part, place string, saved bool) {
	for _, id := range reply.Shared {
		p.then(func(w *writer) {
			w.log.Warn("several records have the same OAI identifier; all are kept", "place", place, "id", id)
		})
	}
	for _, r := range reply.Records {
		if reply.Verb != "ListIdentifiers" || r.Deleted {
			p.add(&item{
				part: part, place: fmt.Sprintf("%s:%d", place, r.Line),
				id: r.ID, changed: r.Changed, deleted: r.Deleted, saved: saved, document: r.Document, fault: r.Err,
			})
		}
	}
}

// A finding is a record of an item, or the fault of one.
type finding struct {
	id      string
	changed time.Time
	packed  *store.Packed // nil for a deletion
	fault   error
}

// read does all that needs no database, and returns the rest.
func (it *item) read(ctx context.Context, reader *format.Reader) func(*writer) {
	var findings []finding
	switch {
	case it.fault != nil, it.deleted:
		findings = []finding{{changed: it.changed, fault: it.fault}}
	case it.record != nil:
		findings = []finding{it.pack(it.record)}
	default:
		for r, err := range reader.Read(ctx, it.document) {
			if err != nil {
				findings = append(findings, finding{fault: err})
			} else {
				findings = append(findings, it.pack(r))
			}
		}
	}
	it.document, it.record = nil, nil
	return func(w *writer) { w.store(it, findings) }
}

func (it *item) pack(r *record.Record) finding {
	if r.Changed = cmp.Or(it.changed, r.Changed); it.self != "" {
		r.Links = append(r.Links, record.Link{URL: it.self, Role: record.Self})
	}
	harmonise.Record(r)
	return finding{id: r.ID, changed: r.Changed, packed: store.Pack(r)}
}

// passesOver reports whether a fault only means that a file is something else than metadata.
func (it *item) passesOver(fault error) bool {
	return it.optional && errors.Is(fault, format.ErrUnknown)
}
