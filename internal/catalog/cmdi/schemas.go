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

// ErrNoSchema means that the XSD of a profile is not available.
var ErrNoSchema = errors.New("there is no XSD")

// SchemaOptions say where the XSDs of profiles come from.
type SchemaOptions struct {
	Dir               string // holds files named p_<number>.xsd, in any subdirectory
	ComponentRegistry string // the URL of a Component Registry; if empty, nothing is fetched
	CacheDir          string // holds downloaded XSDs; it is read even without a Component Registry
	HTTP              *http.Client
	Log               *slog.Logger
}

const (
	retryAfter  = 15 * time.Minute // a failure is cached for this long
	maxProfiles = 10_000           // many times the size of CLARIN's Component Registry; records that name more get no XSD
)

// Schemas finds profiles, and caches each once it is read. It is safe for concurrent use. A nil
// *Schemas has none.
type Schemas struct {
	files             map[string][]string // by profile ID
	componentRegistry componentRegistry
	log               *slog.Logger

	mu      sync.Mutex
	lookups map[profileKey]*lookup
}

type profileKey struct {
	id      string
	version Version
}

type lookup struct {
	lock    chan struct{} // a lock that can be waited for under a context
	profile *Profile
	err     error
	tried   time.Time
}

// NewSchemas lists the XSD directory. XSDs are read or downloaded on first use.
func NewSchemas(o SchemaOptions) (*Schemas, error) {
	registry, err := newComponentRegistry(o)
	if err != nil {
		return nil, err
	}
	s := &Schemas{
		files: map[string][]string{}, lookups: map[profileKey]*lookup{},
		componentRegistry: registry, log: cmp.Or(o.Log, slog.New(slog.DiscardHandler)),
	}
	if o.Dir == "" {
		return s, nil
	}
	// The trailing separator makes the walk enter a directory that is a symbolic link.
	err = filepath.WalkDir(o.Dir+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && strings.EqualFold(filepath.Ext(path), ".xsd") && !strings.HasPrefix(d.Name(), ".") {
			id := profileID(d.Name())
			s.files[id] = append(s.files[id], path)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("listing the XSD directory: %w", err)
	}
	delete(s.files, "")
	if len(s.files) == 0 {
		s.log.Warn("the XSD directory has no file named p_<number>.xsd", "directory", o.Dir)
	}
	return s, nil
}

// Profile returns the profile with an ID. If it has only the XSD for the other version of CMDI, it
// returns that. The error is [ErrNoSchema] with its cause, or that of the context.
func (s *Schemas) Profile(ctx context.Context, id string, version Version) (*Profile, error) {
	if version != V11 {
		version = V12
	}
	l := s.lookup(profileKey{id, version})
	if l == nil {
		return nil, ErrNoSchema
	}
	select {
	case l.lock <- struct{}{}:
		defer func() { <-l.lock }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if l.profile == nil && time.Since(l.tried) > retryAfter {
		p, err := s.load(ctx, profileKey{id, version})
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			err = fmt.Errorf("%w for %s: %w", ErrNoSchema, id, err)
			s.log.Warn("records of this profile are mapped by the names of their elements", "cause", err)
		}
		l.profile = p
		l.err = err
		l.tried = time.Now()
	}
	return l.profile, l.err
}

// lookup returns nil for an invalid ID, so that no other text ever becomes part of a path or URL.
func (s *Schemas) lookup(w profileKey) *lookup {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lookups[w] == nil && w.id != "" && profileID(w.id) == w.id && (len(s.lookups) < maxProfiles || s.files[w.id] != nil) {
		s.lookups[w] = &lookup{lock: make(chan struct{}, 1)}
	}
	return s.lookups[w]
}
