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

// A Document is a file or a record of a repository, as it stands.
type Document struct {
	Place string // for people
	Name  string // its path within the location, or its OAI identifier
	Data  []byte // nil if there is a fault, or if it is past the limit
	Size  int64
	Fault error

	Alone    bool    // the location is this document
	Optional bool    // it stands among others, and its name does not say that it is a record in XML
	Share    float64 // of the location that comes before it; 0 if that is not known
}

// Documents yields what is at a URL or path, without reading it into records; h needs no store.
// A file above limit bytes is not fetched from disk, unless it is a saved reply of OAI-PMH.
func (h *Harvester) Documents(ctx context.Context, location string, limit int64) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		at, err := h.locate(ctx, location)
		if err != nil {
			yield(Document{}, err)
			return
		}
		p, wanted := &pipeline{log: cmp.Or(h.Log, slog.Default()), limit: limit}, true
		p.tap = func(it *item) {
			if wanted && !it.deleted && it.record == nil && !errors.Is(it.fault, format.ErrUnknown) {
				if wanted = yield(it.asDocument(p.share), nil); !wanted {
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
	d := Document{Place: it.place, Name: it.part, Data: it.document, Size: max(it.size, int64(len(it.document))), Fault: it.fault, Alone: it.alone, Share: share}
	d.Optional = !it.alone && !slices.Contains([]string{".xml", ".cmdi"}, strings.ToLower(path.Ext(strings.TrimSuffix(it.part, ".gz"))))
	if it.id != "" {
		d.Place, d.Name, d.Optional = it.id, it.id, true
	}
	return d
}
