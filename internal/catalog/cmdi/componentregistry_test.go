package cmdi_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

// componentRegistry has the profile p_1, sends a web page for p_2, and has no other.
func componentRegistry(t *testing.T) (url string, requested func() []string) {
	var (
		mu    sync.Mutex
		paths []string
	)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		defer mu.Unlock()
		paths = append(paths, r.URL.Path)
		switch {
		case strings.Contains(r.URL.Path, "p_1/"):
			_, _ = io.WriteString(w, xsd(cmdi.V12))
		case strings.Contains(r.URL.Path, "p_2/"):
			_, _ = io.WriteString(w, "<html>Down for maintenance</html>")
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL, func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(paths)
	}
}

func TestFetchesOnceAndCaches(t *testing.T) {
	url, requested := componentRegistry(t)
	cache := filepath.Join(t.TempDir(), "new")
	s := schemas(t, cmdi.SchemaOptions{ComponentRegistry: url + "/ds/rest/registry/", CacheDir: cache})
	var readers sync.WaitGroup
	for range 8 {
		readers.Go(func() {
			for id, found := range map[string]bool{"p_1": true, "p_2": false, "p_3": false} {
				if p, err := s.Profile(t.Context(), "clarin.eu:cr1:"+id, cmdi.V12); (p != nil) != found || errors.Is(err, cmdi.ErrNoSchema) == found {
					t.Errorf("%s gives %v and %v", id, p, err)
				}
			}
		})
	}
	readers.Wait()
	if got := requested(); len(got) != 3 || !slices.Contains(got, "/ds/rest/registry/1.x/profiles/clarin.eu:cr1:p_1/xsd") {
		t.Errorf("the Component Registry got the requests %q", got)
	}
	if kept, _ := filepath.Glob(filepath.Join(cache, "*", "*")); len(kept) != 1 {
		t.Fatalf("the cache has %q", kept)
	}
	for _, o := range []cmdi.SchemaOptions{{CacheDir: cache}, {CacheDir: cache, ComponentRegistry: url}} {
		if _, err := schemas(t, o).Profile(t.Context(), "clarin.eu:cr1:p_1", cmdi.V12); err != nil || len(requested()) != 3 {
			t.Errorf("a later run gives %v, and requests %q", err, requested())
		}
	}
	if err := os.WriteFile(filepath.Join(cache, "1.2", "p_1.xsd"), []byte("<damaged"), 0o644); err != nil {
		t.Fatal(err)
	}
	if _, err := schemas(t, cmdi.SchemaOptions{CacheDir: cache, ComponentRegistry: url}).Profile(t.Context(), "clarin.eu:cr1:p_1", cmdi.V12); err != nil {
		t.Errorf("a damaged cache gives %v", err)
	}
}

func TestRecordCannotChooseTheFetchedURL(t *testing.T) {
	url, requested := componentRegistry(t)
	elsewhere, otherRequests := componentRegistry(t)
	s := schemas(t, cmdi.SchemaOptions{ComponentRegistry: url})
	if in := open(t, instance("../../admin", elsewhere+"/x/clarin.eu:cr1:p_1/../y?z"), s); in.Profile == nil {
		t.Error("the profile was not found")
	}
	if _, err := s.Profile(t.Context(), "clarin.eu:cr1:p_1/../../admin", cmdi.V12); !errors.Is(err, cmdi.ErrNoSchema) {
		t.Errorf("what is no id gives %v", err)
	}
	if !slices.Equal(requested(), []string{"/rest/registry/1.x/profiles/clarin.eu:cr1:p_1/xsd"}) || len(otherRequests()) > 0 {
		t.Errorf("the Component Registry got the requests %q, and the record's server %q", requested(), otherRequests())
	}
}

func TestInterruptedFetchIsNotCachedAsAFailure(t *testing.T) {
	url, _ := componentRegistry(t)
	s := schemas(t, cmdi.SchemaOptions{ComponentRegistry: url})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for range 8 { // whether it is waiting for the lock or holds it
		if _, err := s.Profile(ctx, "clarin.eu:cr1:p_1", cmdi.V12); !errors.Is(err, context.Canceled) || errors.Is(err, cmdi.ErrNoSchema) {
			t.Fatalf("got %v", err)
		}
	}
	if _, err := s.Profile(t.Context(), "clarin.eu:cr1:p_1", cmdi.V12); err != nil {
		t.Error(err)
	}
}

func TestBadOptions(t *testing.T) {
	for _, o := range []cmdi.SchemaOptions{{Dir: filepath.Join(t.TempDir(), "absent")}, {ComponentRegistry: "example.org/registry"}} {
		if _, err := cmdi.NewSchemas(o); err == nil {
			t.Errorf("%+v is taken", o)
		}
	}
}
