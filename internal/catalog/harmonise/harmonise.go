// Package harmonise brings what catalogues write about languages, licences, types, uses, countries
// and dates to one vocabulary each. Where it is unsure it gives no value.
//
//	harmonise.Values(record.Language, "Dutch and French") // nld, fra
//
// All of it is safe for concurrent use. Tables are loaded when they are first needed.
package harmonise

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

//go:generate go run ./generate $NODE_PATH

// longestLabel is how many bytes of a label are read. The whole text of a licence names it early.
const longestLabel = 2000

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

// Record sets the Value of all that r has in the harmonised fields, and keeps each Original.
// If r states no availability that is understood, it gets that of its licences.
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
		if v.Value = ""; seen[v] {
			continue
		}
		seen[v] = true
		values := remembered.values(f, v.Original)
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
	return slices.Clone(remembered.values(f, label))
}

func compute(f record.Field, label string) []string {
	s, ok := schemes[f]
	if label = strings.Join(strings.Fields(strings.ToValidUTF8(label, "")), " "); !ok || label == "" {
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

// Label returns a value as people read it, in English or, for the locale "de", in German.
// A value that has no label is its own.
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
