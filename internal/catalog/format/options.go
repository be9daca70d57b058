package format

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
)

// Options are the flags that say how CMDI is read.
type Options struct {
	Schemas           string `help:"Directory with the XSDs of CMDI profiles, named p_<number>.xsd, in any subdirectory." placeholder:"DIR"`
	ComponentRegistry string `help:"Component Registry from which to download missing CMDI profile XSDs: a URL, or clarin for CLARIN's. Without it, none are downloaded." placeholder:"clarin|URL"`
	CacheDir          string `help:"Directory for the catalogue's search index and for downloaded XSDs." default:"${cache}" placeholder:"DIR"`
	Offline           bool   `help:"Do not download XSDs or check links. XSDs in the cache are still used."`
	Mapping           string `help:"File that maps CMDI to facets, such as CLARIN's facetConcepts.xml. It overrides the built-in mapping." placeholder:"FILE"`
}

// Reader returns a reader with these options.
func (f Options) Reader(log *slog.Logger) (r Reader, err error) {
	options := cmdi.SchemaOptions{Dir: f.Schemas, CacheDir: filepath.Join(f.CacheDir, "profiles"), Registry: f.ComponentRegistry, Log: log}
	if f.Offline {
		options.Registry = ""
	} else if options.Registry == "clarin" {
		options.Registry = "https://catalog.clarin.eu/ds/ComponentRegistry"
	}
	if r.Schemas, err = cmdi.NewSchemas(options); err != nil || f.Mapping == "" {
		return r, err
	}
	file, err := os.Open(f.Mapping)
	if err != nil {
		return r, err
	}
	defer file.Close()
	if r.Mapping, err = cmdi.ReadMapping(file); err != nil {
		return r, fmt.Errorf("%s: %w", f.Mapping, err)
	}
	return r, nil
}
