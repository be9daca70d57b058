// Package harvest brings records into a store: from OAI-PMH repositories, CKAN sites, FCS endpoints,
// and files. docs/harvest.md is its manual.
//
// A lister finds the documents of one location, workers read them in parallel, and one writer stores
// the records in the lister's order, each batch together with the lister's checkpoint.
package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A Harvester harvests into a store. Its other fields are optional.
type Harvester struct {
	Store  *store.Store
	Reader format.Reader

	Full     bool     // start from the beginning, whatever the checkpoint says
	Sets     []string // OAI-PMH sets; all records if empty
	Prefixes []string // OAI-PMH metadata prefixes; those of the richest format if empty

	HTTP    *http.Client
	Timeout time.Duration // for each response; five minutes if 0
	Retries int           // after a transient failure
	Pause   time.Duration // before the first retry; it doubles with each

	Log      *slog.Logger // reports bad records
	Progress func(Report) // is called after each batch
}

// A Report counts what a harvest has stored so far.
type Report struct {
	Source    string `json:"source"`
	Added     int    `json:"added"`
	Changed   int    `json:"changed"`
	Unchanged int    `json:"unchanged"`
	Deleted   int    `json:"deleted"`
	Bad       int    `json:"bad"`     // records and files that could not be read
	Skipped   int    `json:"skipped"` // files that hold no metadata

	Progress float64 `json:"-"` // of the work that is done, from 0 to 1; 0 if that is not known
}

// Records returns the number of records that were read.
func (r Report) Records() int { return r.Added + r.Changed + r.Unchanged }

// FS harvests the files in fsys, such as an [embed.FS] or an [os.DirFS], into a source.
func FS(ctx context.Context, s *store.Store, source string, fsys fs.FS) (Report, error) {
	return (&Harvester{Store: s}).run(ctx, source, "(built in)", files{store: s, fsys: fsys, root: "."}.list)
}

// Harvest updates a source from a URL or path. If source is empty, it is named after the location.
// The report is valid even with an error.
func (h *Harvester) Harvest(ctx context.Context, source, location string) (Report, error) {
	at, err := h.locate(ctx, location)
	if err != nil {
		return Report{}, err
	}
	return h.run(ctx, cmp.Or(source, at.name), at.location, at.list)
}

type origin struct {
	name, location string
	list           lister
}

func (h *Harvester) locate(ctx context.Context, location string) (origin, error) {
	if strings.Contains(location, "://") {
		return h.locateURL(ctx, location)
	}
	path, err := filepath.Abs(location)
	if err != nil {
		return origin{}, err
	}
	info, err := os.Stat(location)
	if err != nil {
		return origin{}, fmt.Errorf("%w; name a file, a directory, or a URL that starts with https://", err)
	}
	name := filepath.Base(path)
	if info.IsDir() {
		return origin{name, path, files{h.Store, os.DirFS(path), ".", location}.list}, nil
	}
	stem := cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
	return origin{stem, path, files{h.Store, os.DirFS(filepath.Dir(path)), name, filepath.Dir(location)}.list}, nil
}

func (h *Harvester) locateURL(ctx context.Context, location string) (origin, error) {
	u, err := url.Parse(location)
	if err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https" {
		return origin{}, errors.New("a URL to harvest must be well-formed, and start with https:// or http://")
	}
	u.Fragment = ""
	name, list, err := h.detect(ctx, u)
	if err != nil {
		return origin{}, fmt.Errorf("%s: %w", u.Redacted(), err)
	}
	return origin{strings.TrimSuffix(name.Host+name.Path, "/"), withoutCredentials(name), list}, nil
}

func withoutCredentials(u *url.URL) string {
	bare := *u
	bare.User = nil
	return bare.String()
}
