package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"path"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format"
)

// A Document is a file or a repository's record, unparsed.
type Document struct {
	Location string // for messages
	Name     string // its path within the location, or its OAI identifier
	Data     []byte // nil if there is an error, or if it is larger than the limit
	Size     int64
	Err      error

	IsOnly   bool    // the location is this document
	Optional bool    // it is one of several, and its name does not mark it as an XML record
	Progress float64 // the fraction of the location before this document; 0 if unknown
}

// Documents yields the unparsed documents at a URL or path; h needs no store.
// A file above limit bytes is not read from disk, unless it is a saved OAI-PMH response.
func (h *Harvester) Documents(ctx context.Context, location string, limit int64) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		at, err := h.locate(ctx, location)
		if err != nil {
			yield(Document{}, err)
			return
		}
		p := &pipeline{log: cmp.Or(h.Log, slog.Default()), limit: limit}
		wanted := true
		p.intercept = func(it *item) {
			if wanted && !it.deleted && it.record == nil && !errors.Is(it.err, format.ErrUnknown) {
				wanted = yield(it.asDocument(p.progress), nil)
				if !wanted {
					stop()
				}
			}
		}
		if err := cmp.Or(at.list(ctx, p), ctx.Err()); err != nil && wanted {
			yield(Document{}, fmt.Errorf("%s: %w", at.location, err))
		}
	}
}

func (it *item) asDocument(share float64) Document {
	d := Document{Location: it.place, Name: it.part, Data: it.document, Size: max(it.size, int64(len(it.document))), Err: it.err, IsOnly: it.alone, Progress: share}
	d.Optional = !it.alone && !slices.Contains([]string{".xml", ".cmdi"}, strings.ToLower(path.Ext(strings.TrimSuffix(it.part, ".gz"))))
	if it.id != "" {
		d.Location, d.Name, d.Optional = it.id, it.id, true
	}
	return d
}
