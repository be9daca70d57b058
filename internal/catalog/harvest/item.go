package harvest

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// An item is a document that a lister has found, its deletion, or an error in fetching it.
type item struct {
	part  string // the file or list within the location
	place string // for messages

	// These are set if a protocol provides them.
	id      string
	changed time.Time
	deleted bool
	saved   bool // from a saved response, so another file may be more recent

	document []byte
	record   *record.Record // in place of a document
	self     string         // a link to the record's own page
	err      error
	size     int64 // of a file that was too large to be read
	alone    bool  // it is the whole location
	optional bool  // it is one file in a directory, and need not be metadata
}

// addResponse adds the records of an OAI-PMH response. saved means that it was read from a file.
func (p *pipeline) addResponse(parsed *oai.Response, part, place string, saved bool) {
	for _, id := range parsed.DuplicateIDs {
		p.enqueue(func(w *writer) {
			w.log.Warn("several records have the same OAI identifier; all are kept", "place", place, "id", id)
		})
	}
	for _, r := range parsed.Records {
		if parsed.Verb != "ListIdentifiers" || r.Deleted {
			p.add(&item{
				part: part, place: fmt.Sprintf("%s:%d", place, r.Line),
				id: r.ID, changed: r.Changed, deleted: r.Deleted, saved: saved, document: r.Document, err: r.Err,
			})
		}
	}
}

type parsedRecord struct {
	id      string
	changed time.Time
	packed  *store.Packed // nil for a deletion
	err     error
}

// read does the work that needs no database, and returns a function that stores the result.
func (it *item) read(ctx context.Context, reader *format.Reader) func(*writer) {
	var records []parsedRecord
	switch {
	case it.err != nil, it.deleted:
		records = []parsedRecord{{changed: it.changed, err: it.err}}
	case it.record != nil:
		records = []parsedRecord{it.pack(it.record)}
	default:
		for r, err := range reader.Read(ctx, it.document) {
			if err != nil {
				records = append(records, parsedRecord{err: err})
			} else {
				records = append(records, it.pack(r))
			}
		}
	}
	it.document, it.record = nil, nil
	return func(w *writer) { w.store(it, records) }
}

func (it *item) pack(r *record.Record) parsedRecord {
	r.Changed = cmp.Or(it.changed, r.Changed)
	if it.self != "" {
		r.Links = append(r.Links, record.Link{URL: it.self, Role: record.Self})
	}
	harmonise.Record(r)
	return parsedRecord{id: r.ID, changed: r.Changed, packed: store.Pack(r)}
}
