// Package format reads metadata: CMDI, OLAC, Dublin Core, META-SHARE, DataCite, the LRE Map, CKAN
// and Croissant. docs/metadata.md says where each field comes from.
package format

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// MaxSize is the size in bytes of the largest document that is read.
const MaxSize = source.MaxDocumentSize

// ErrUnknown means that a document is not in a supported metadata format.
var ErrUnknown = errors.New("the document is not CMDI, OLAC, Dublin Core, META-SHARE, DataCite, LRE Map, CKAN or Croissant")

// A Reader reads documents. The zero value works, and it is safe for concurrent use.
type Reader struct {
	Schemas *cmdi.Schemas // if nil, CMDI is mapped by the names of its elements
	Mapping *cmdi.Mapping // the default if nil
}

type records = iter.Seq2[*record.Record, error]

// Read detects a document's format by its content. It yields each record, or an error for an invalid
// one, and continues. Values are not harmonised. A record has an ID only if the document gives one.
// The Original of a document's only record is the document itself.
func (r *Reader) Read(ctx context.Context, document []byte) iter.Seq2[*record.Record, error] {
	return func(yield func(*record.Record, error) bool) {
		for rec, err := range r.dispatch(ctx, document) {
			if ctx.Err() != nil {
				yield(nil, ctx.Err())
				return
			}
			if !yield(rec, err) {
				return
			}
		}
	}
}

var (
	// An IRI at the start of N-Triples looks like a tag up to its slashes.
	startsAsXML  = regexp.MustCompile(`^<([?!]|[\pL_][\pL\d_.:-]*(\s|>|/>|$))`)
	startsAsJSON = regexp.MustCompile(`^(\{\s*("|\}|'|$)|\[\s*[{\[\]])`)
	startsAsHTML = regexp.MustCompile(`(?i)^(<\?xml[^>]*>\s*)?<(!doctype\s+)?html\b`)
)

func (r *Reader) dispatch(ctx context.Context, document []byte) records {
	text, err := source.Decode(document)
	head := strings.TrimSpace(text)
	head = head[:min(len(head), 1024)]
	isXML := startsAsXML.MatchString(head)
	isJSON := startsAsJSON.MatchString(head)
	switch {
	case errors.Is(err, source.ErrDocumentTooLarge):
		return one(nil, err)
	case head == "":
		return one(nil, fmt.Errorf("%w, but an empty file", ErrUnknown))
	case startsAsHTML.MatchString(head):
		return one(nil, fmt.Errorf("%w, but a web page", ErrUnknown))
	case !isXML && !isJSON && !strings.Contains(text, lreMapNamespace):
		return one(nil, ErrUnknown)
	case err != nil:
		return one(nil, err)
	case isJSON:
		return readJSON(text)
	case !isXML:
		return readLREMap(text, false)
	case strings.Contains(text, lreMapNamespace) && startsAsRDF.MatchString(text):
		return readLREMap(text, true)
	}
	rec, err := r.readXML(ctx, text)
	if rec != nil {
		rec.Original = document
	}
	return one(rec, err)
}

func one(r *record.Record, err error) records {
	return func(yield func(*record.Record, error) bool) { yield(r, err) }
}

func (r *Reader) readXML(ctx context.Context, text string) (*record.Record, error) {
	root, err := tree.ParseXML(text)
	if err != nil {
		return nil, err
	}
	for n := root; n != nil; n = unwrap(n) {
		switch {
		case cmdi.Is(n):
			instance, err := cmdi.Open(ctx, n, r.Schemas)
			if err != nil {
				return nil, err
			}
			return instance.Record(r.Mapping), nil
		case isMetaShare(n):
			return readMetaShare(n), nil
		case isDataCite(n):
			return readDataCite(n), nil
		case isOLAC(n):
			return build("OLAC", "", n, dublinCore), nil
		case isDublinCore(n):
			return build("Dublin Core", "", n, dublinCore), nil
		}
	}
	return nil, fmt.Errorf("%w, but XML with the root <%.40s>", ErrUnknown, root.Name)
}

// unwrap returns the one element that n holds, or the payload of oai_datacite, or nil.
func unwrap(n *tree.Node) *tree.Node {
	if elements := n.Elements(); len(elements) == 1 {
		return elements[0]
	}
	return n.Child("payload")
}

func build(format, id string, root *tree.Node, table fill.Table) *record.Record {
	r := &record.Record{Format: format, ID: id, Outline: tree.Outline(root, nil)}
	table.Apply(r, tree.NewIndex(root))
	r.Add(record.Profile, record.Value{Original: format})
	return r
}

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
	options := cmdi.SchemaOptions{Dir: f.Schemas, CacheDir: filepath.Join(f.CacheDir, "profiles"), ComponentRegistry: f.ComponentRegistry, Log: log}
	if f.Offline {
		options.ComponentRegistry = ""
	} else if options.ComponentRegistry == "clarin" {
		options.ComponentRegistry = "https://catalog.clarin.eu/ds/ComponentRegistry"
	}
	r.Schemas, err = cmdi.NewSchemas(options)
	if err != nil || f.Mapping == "" {
		return r, err
	}
	file, err := os.Open(f.Mapping)
	if err != nil {
		return r, err
	}
	defer file.Close()
	r.Mapping, err = cmdi.ReadMapping(file)
	if err != nil {
		return r, fmt.Errorf("%s: %w", f.Mapping, err)
	}
	return r, nil
}
