package cmdi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// ErrNoSchema is the cause when the XSD of a profile cannot be had.
var ErrNoSchema = errors.New("there is no XSD")

// SchemaOptions say where the XSDs of profiles come from.
type SchemaOptions struct {
	Dir      string // holds files named p_<number>.xsd, in any subfolder
	Registry string // the address of a Component Registry; if empty, nothing is fetched
	CacheDir string // keeps what was fetched; it is read even without a Registry
	HTTP     *http.Client
	Log      *slog.Logger
}

const (
	retryAfter  = 15 * time.Minute // a failure is remembered so long
	maxProfiles = 10_000           // many times what CLARIN's registry has; records that name more get no XSD
)

// Schemas finds profiles, and keeps each once it is read. It is safe for concurrent use. A nil
// *Schemas has none.
type Schemas struct {
	files    map[string][]string // by profile id
	registry registry
	log      *slog.Logger

	mu      sync.Mutex
	lookups map[wanted]*lookup
}

type wanted struct {
	id      string
	version Version
}

type lookup struct {
	turn    chan struct{} // a lock that can be waited for under a context
	profile *Profile
	err     error
	tried   time.Time
}

// NewSchemas lists the folder of XSDs. It reads and fetches none until it is needed.
func NewSchemas(o SchemaOptions) (*Schemas, error) {
	registry, err := newRegistry(o)
	if err != nil {
		return nil, err
	}
	s := &Schemas{
		files: map[string][]string{}, lookups: map[wanted]*lookup{},
		registry: registry, log: cmp.Or(o.Log, slog.New(slog.DiscardHandler)),
	}
	if o.Dir == "" {
		return s, nil
	}
	// The closing separator makes the walk enter a folder that is a symbolic link.
	err = filepath.WalkDir(o.Dir+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && strings.EqualFold(filepath.Ext(path), ".xsd") && !strings.HasPrefix(d.Name(), ".") {
			id := profileID(d.Name())
			s.files[id] = append(s.files[id], path)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("listing the folder of XSDs: %w", err)
	}
	if delete(s.files, ""); len(s.files) == 0 {
		s.log.Warn("the folder has no XSD named p_<number>.xsd", "folder", o.Dir)
	}
	return s, nil
}

// Profile returns the profile with an id. If it has only the XSD for the other version of CMDI, it
// returns that. The error is [ErrNoSchema] with its cause, or that of the context.
func (s *Schemas) Profile(ctx context.Context, id string, version Version) (*Profile, error) {
	if version != V11 {
		version = V12
	}
	l := s.lookup(wanted{id, version})
	if l == nil {
		return nil, ErrNoSchema
	}
	select {
	case l.turn <- struct{}{}:
		defer func() { <-l.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if l.profile == nil && time.Since(l.tried) > retryAfter {
		p, err := s.load(ctx, wanted{id, version})
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			err = fmt.Errorf("%w for %s: %w", ErrNoSchema, id, err)
			s.log.Warn("records of this profile are mapped by the names of their elements", "cause", err)
		}
		l.profile, l.err, l.tried = p, err, time.Now()
	}
	return l.profile, l.err
}

// lookup returns nil for what is no id, so that nothing else ever becomes a path or an address.
func (s *Schemas) lookup(w wanted) *lookup {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lookups[w] == nil && w.id != "" && profileID(w.id) == w.id && (len(s.lookups) < maxProfiles || s.files[w.id] != nil) {
		s.lookups[w] = &lookup{turn: make(chan struct{}, 1)}
	}
	return s.lookups[w]
}
