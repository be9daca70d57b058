// Package harmonise maps free-text languages, licences, types, uses, countries and dates to one
// controlled vocabulary each. Where it is unsure it gives no value.
//
//	harmonise.Values(record.Language, "Dutch and French") // nld, fra
//
// All of it is safe for concurrent use. Tables are loaded when they are first needed.
package harmonise

import (
	"bytes"
	"compress/gzip"
	"embed"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

//go:generate go run ./generate $NODE_PATH

// maxLabelLength is how many bytes of a label are read. The full text of a licence has its name near the start.
const maxLabelLength = 2000

// A scheme is the vocabulary of a field.
type scheme struct {
	values func(label string) []string
	label  func(value string, german bool) string // "" for a value that it does not know
	uri    func(value string) string
}

var schemes = map[record.Field]scheme{
	record.Language:     {languageCodes, languageLabel, languageURI},
	record.Licence:      {licenceIDs, licenceLabel, licenceURI},
	record.Availability: {values: availability, label: availabilityLabel},
	record.Type:         {values: resourceTypes, label: types.label},
	record.Usage:        {values: intendedUses, label: uses.label},
	record.Country:      {countryCodes, countryLabel, countryURI},
	record.Year:         {values: year},
}

// Record sets the Value of everything in r's harmonised fields, and keeps each Original.
// If r has no recognised availability, it gets that of its licences.
func Record(r *record.Record) {
	for f := range schemes {
		if stated := r.Fields[f]; len(stated) > 0 {
			r.Fields[f] = harmonised(f, stated)
		}
	}
	if len(r.Values(record.Availability)) == 0 {
		for _, v := range harmonised(record.Availability, r.Fields[record.Licence]) {
			if v.Value != "" {
				r.Add(record.Availability, v)
			}
		}
	}
}

func harmonised(f record.Field, stated []record.Value) (all []record.Value) {
	seen := map[record.Value]bool{}
	for _, v := range stated {
		v.Value = ""
		if seen[v] {
			continue
		}
		seen[v] = true
		values := cachedLabels.values(f, v.Original)
		if len(values) == 0 {
			all = append(all, v)
		}
		for _, v.Value = range values {
			all = append(all, v)
		}
	}
	return all
}

// Values returns what a label means in a harmonised field: nothing if that is unsure, and several
// values if it names several things.
func Values(f record.Field, label string) []string {
	return slices.Clone(cachedLabels.values(f, label))
}

func compute(f record.Field, label string) []string {
	s, ok := schemes[f]
	label = strings.Join(strings.Fields(strings.ToValidUTF8(label, "")), " ")
	if !ok || label == "" {
		return nil
	}
	var distinct []string
	for _, v := range s.values(label) {
		if v != "" && !slices.Contains(distinct, v) {
			distinct = append(distinct, v)
		}
	}
	return distinct
}

// Label returns the display form of a value, in English or, for the locale "de", in German.
// A value without a label is returned unchanged.
func Label(f record.Field, value, locale string) string {
	if s := schemes[f]; value != "" && s.label != nil {
		if label := s.label(value, locale == "de" || strings.HasPrefix(locale, "de-")); label != "" {
			return label
		}
	}
	return value
}

// URI returns the URI of a language, licence or country, or "" if it has none.
func URI(f record.Field, value string) string {
	if s := schemes[f]; s.uri != nil {
		return s.uri(value)
	}
	return ""
}

const (
	maxCacheBytes = 8 << 20
	entryBytes    = 150 // what a label costs beyond its text
)

// A labelCache has the values of recent labels, since a catalogue repeats few labels very often.
// It is cleared when it is full.
type labelCache struct {
	mu    sync.RWMutex
	known map[cacheKey][]string
	bytes int
}

type cacheKey struct {
	field record.Field
	label string
}

var cachedLabels labelCache

// values returns a slice that the caller must not change.
func (m *labelCache) values(f record.Field, label string) []string {
	label = label[:min(len(label), maxLabelLength)]
	m.mu.RLock()
	values, ok := m.known[cacheKey{f, label}]
	m.mu.RUnlock()
	if ok {
		return values
	}
	label = strings.Clone(label) // otherwise the cache would keep the whole document in memory
	values = compute(f, label)
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || m.bytes > maxCacheBytes {
		m.known = map[cacheKey][]string{}
		m.bytes = 0
	}
	m.known[cacheKey{f, label}] = values
	m.bytes += len(label) + entryBytes
	return values
}

// yearInDate is a year from 1000 to 2099, alone or with month and day run together. A decade ("1990s") does not match.
var yearInDate = regexp.MustCompile(`(?:^|[^\d+])(1\d{3}|20\d\d)(?:(?:0[1-9]|1[0-2])(?:[0-3]\d(?:\d{6})?)?)?(?:$|[^\dse'’])`)

// notADate matches a URL, a year BC, or a program's placeholder for an empty date.
var notADate = regexp.MustCompile(`://|^-\d|\bB\.? ?C|v\. ?Chr|^(?:1900|1970)-01-01T00:00:00`)

// year returns the first year in a date, so that a period is represented by its start.
func year(label string) []string {
	if m := yearInDate.FindStringSubmatch(label); m != nil && !notADate.MatchString(label) {
		return m[1:]
	}
	return nil
}

// The files tables/*.tsv.gz are generated, and tables/README.md credits their sources.
//
//go:embed tables/*.gz tables/*.yaml
var tables embed.FS

func rows(table string) iter.Seq[[]string] {
	packed := must(tables.ReadFile("tables/" + table + ".tsv.gz"))
	text := string(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(packed))))))
	return func(yield func([]string) bool) {
		for line := range strings.Lines(text) {
			if !yield(strings.Split(strings.TrimSuffix(line, "\n"), "\t")) {
				return
			}
		}
	}
}

func readYAML[T any](name string) (v T) {
	if err := yaml.Unmarshal(must(tables.ReadFile("tables/"+name+".yaml")), &v); err != nil {
		panic(err)
	}
	return v
}

// must is for embedded files, which can be invalid only in a broken build.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
