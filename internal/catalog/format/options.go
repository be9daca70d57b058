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
	Schemas           string `help:"A folder with the XSDs of CMDI profiles, named p_<number>.xsd." placeholder:"DIR"`
	ComponentRegistry string `help:"Fetch other profiles' XSDs from this Component Registry, or from CLARIN's." placeholder:"clarin|URL"`
	CacheDir          string `help:"Where the catalogue's index and fetched XSDs are kept." default:"${cache}" placeholder:"DIR"`
	Offline           bool   `help:"Fetch no XSD, and check no link."`
	Mapping           string `help:"Map CMDI to facets by a file such as CLARIN's facetConcepts.xml." placeholder:"FILE"`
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
