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

// ErrUnregistered is wrapped with [ErrNoSchema] when the Component Registry does not have a profile.
var ErrUnregistered = errors.New("the Component Registry has no such profile")

// A componentRegistry downloads XSDs from a Component Registry, and caches them on disk.
type componentRegistry struct {
	base     *url.URL // nil if nothing may be fetched
	client   *http.Client
	cacheDir string
}

func newComponentRegistry(o SchemaOptions) (componentRegistry, error) {
	r := componentRegistry{client: cmp.Or(o.HTTP, http.DefaultClient), cacheDir: o.CacheDir}
	if o.ComponentRegistry == "" {
		return r, nil
	}
	base := netguard.ParseHTTP(o.ComponentRegistry)
	if base == nil {
		return r, fmt.Errorf("the Component Registry %q is not a URL; start it with https://", o.ComponentRegistry)
	}
	base.Path, _, _ = strings.Cut(base.Path, "/rest/registry") // users often copy the URL from a record
	r.base = base
	return r, nil
}

func (r componentRegistry) fetch(ctx context.Context, w profileKey) ([]byte, error) {
	if r.base == nil {
		return nil, errors.New("the XSD directory does not have the profile, and no Component Registry is set; see --schemas and --component-registry")
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	xsdURL := r.base.JoinPath("rest/registry", map[Version]string{V11: "1.1", V12: "1.x"}[w.version], "profiles", w.id, "xsd")
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, xsdURL.String(), nil)
	if err != nil {
		return nil, err
	}
	resp, err := r.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode == http.StatusNotFound {
		return nil, fmt.Errorf("%w: %s responded with %s", ErrUnregistered, xsdURL.Redacted(), resp.Status)
	} else if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s responded with %s", xsdURL.Redacted(), resp.Status)
	}
	return readLimited(resp.Body)
}

// InComponentRegistry reports whether a schemaLocation points to CLARIN's Component Registry, or to that of s.
func (s *Schemas) InComponentRegistry(location string) bool {
	_, rest, _ := strings.Cut(location, "://")
	return strings.HasPrefix(rest, "catalog.clarin.eu/ds/ComponentRegistry/") ||
		s != nil && s.componentRegistry.base != nil && strings.HasPrefix(rest, s.componentRegistry.base.Host+strings.TrimSuffix(s.componentRegistry.base.Path, "/")+"/")
}

// readLimited reads just enough of a document for the parser to see if it is too large.
func readLimited(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, source.MaxDocumentSize+1))
}

func (r componentRegistry) profiles() (ids []string) {
	if r.cacheDir == "" {
		return nil
	}
	paths, _ := fs.Glob(os.DirFS(r.cacheDir), "1.?/p_*.xsd")
	for _, path := range paths {
		ids = append(ids, profileID(path))
	}
	return ids
}

func (r componentRegistry) path(w profileKey) string {
	return filepath.Join(r.cacheDir, string(w.version), strings.TrimPrefix(w.id, idPrefix)+".xsd")
}

func (r componentRegistry) cached(id string) (paths []string) {
	for _, version := range []Version{V12, V11} {
		path := r.path(profileKey{id, version})
		if _, err := os.Stat(path); err == nil && r.cacheDir != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// store writes a file atomically, so that a killed harvest leaves no partial file.
func (r componentRegistry) store(w profileKey, xsd []byte) error {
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
