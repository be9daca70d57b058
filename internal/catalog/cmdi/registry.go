package cmdi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

const fetchTimeout = time.Minute

// ErrUnregistered is among the causes of [ErrNoSchema] when the registry has denied having a profile.
var ErrUnregistered = errors.New("the Component Registry has no such profile")

// A registry is a Component Registry and the cache of what it has sent.
type registry struct {
	base     *url.URL // nil if nothing may be fetched
	client   *http.Client
	cacheDir string
}

func newRegistry(o SchemaOptions) (registry, error) {
	r := registry{client: cmp.Or(o.HTTP, http.DefaultClient), cacheDir: o.CacheDir}
	if o.Registry == "" {
		return r, nil
	}
	base := netguard.ParseHTTP(o.Registry)
	if base == nil {
		return r, fmt.Errorf("the Component Registry %q is no web address; start it with https://", o.Registry)
	}
	base.Path, _, _ = strings.Cut(base.Path, "/rest/registry") // people copy it from a record
	r.base = base
	return r, nil
}

func (r registry) fetch(ctx context.Context, w wanted) ([]byte, error) {
	if r.base == nil {
		return nil, errors.New("the folder of XSDs lacks it, and no Component Registry is set; see --schemas and --component-registry")
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	address := r.base.JoinPath("rest/registry", map[Version]string{V11: "1.1", V12: "1.x"}[w.version], "profiles", w.id, "xsd")
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	reply, err := r.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	if reply.StatusCode == http.StatusNotFound {
		return nil, fmt.Errorf("%w: %s answers %s", ErrUnregistered, address.Redacted(), reply.Status)
	} else if reply.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answers %s", address.Redacted(), reply.Status)
	}
	return readLimited(reply.Body)
}

// InRegistry reports whether a schemaLocation leads into CLARIN's Component Registry, or into that of s.
func (s *Schemas) InRegistry(location string) bool {
	_, rest, _ := strings.Cut(location, "://")
	return strings.HasPrefix(rest, "catalog.clarin.eu/ds/ComponentRegistry/") ||
		s != nil && s.registry.base != nil && strings.HasPrefix(rest, s.registry.base.Host+strings.TrimSuffix(s.registry.base.Path, "/")+"/")
}

// readLimited reads just enough of a document for the parser to see if it is too large.
func readLimited(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, source.MaxDocumentSize+1))
}

// profiles returns the ids of all that the cache has.
func (r registry) profiles() (ids []string) {
	if r.cacheDir == "" {
		return nil
	}
	paths, _ := fs.Glob(os.DirFS(r.cacheDir), "1.?/p_*.xsd")
	for _, path := range paths {
		ids = append(ids, profileID(path))
	}
	return ids
}

func (r registry) path(w wanted) string {
	return filepath.Join(r.cacheDir, string(w.version), strings.TrimPrefix(w.id, idPrefix)+".xsd")
}

// cached returns the files that the cache has of a profile.
func (r registry) cached(id string) (paths []string) {
	for _, version := range []Version{V12, V11} {
		path := r.path(wanted{id, version})
		if _, err := os.Stat(path); err == nil && r.cacheDir != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// keep renames a whole file into place, so that a harvest that is killed leaves no half of one.
func (r registry) keep(w wanted, xsd []byte) error {
	if r.cacheDir == "" {
		return nil
	}
	path := r.path(w)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".fetched-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	_, err = f.Write(xsd)
	if err := errors.Join(err, f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}
