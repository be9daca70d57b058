package federation

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

// A Resource is a member's resource. It never changes; a rescan makes a new one with the same ID.
type Resource struct {
	ID       string `json:"id"`
	Endpoint string `json:"endpoint"`
	Stale    bool   `json:"stale,omitempty" doc:"The endpoint failed its last scan, so this description is from an earlier one."`
	sru.Resource
	Children []*Resource `json:"children,omitempty"`

	member   *member
	protocol sru.Protocol
}

func resourceID(address, pid string) string { return "r" + shortHash(address+"#"+pid) }

// maxResources bounds the work that one endpoint can add to each search.
const maxResources = 10_000

func (f *Federation) withResources(m *member, s scan) *scan {
	count := 0
	var convert func([]sru.Resource) []*Resource
	convert = func(described []sru.Resource) (resources []*Resource) {
		for _, d := range described {
			if slices.Contains(d.Via, f.id) {
				continue // one of our own resources, listed by another aggregator
			}
			count++
			if count > maxResources {
				m.health.addViolations(fmt.Sprintf("the endpoint has more than %d resources; the rest are ignored", maxResources))
				break
			}
			r := &Resource{resourceID(m.URL, d.PID), m.URL, s.Failure != nil, d, convert(d.Children), m, s.Description.Protocol}
			r.Resource.Children = nil
			if len(r.Institution) == 0 && m.Institution != "" {
				r.Institution = sru.Names{"en": m.Institution}
			}
			resources = append(resources, r)
		}
		return resources
	}
	if s.Description != nil {
		s.resources = convert(s.Description.Resources)
		s.languages = dictionaryLanguages(s.Description)
		for _, lang := range s.languages {
			f.config.Hunspell.Load(lang)
		}
		s.layers = map[string]string{}
		s.leaves = map[string]bool{}
		for r := range s.Description.All() {
			if r.PID != "" && len(r.Children) == 0 {
				s.leaves[r.PID] = true
			}
			for _, l := range r.Layers {
				s.layers[l.ResultID] = strings.TrimPrefix(l.Qualifier+":"+l.Type, ":")
			}
		}
	}
	return &s
}

// nameLayers names the layers of records. An undeclared layer is named after the end of its ID.
func (s *scan) nameLayers(records []dataview.Record) {
	for _, r := range records {
		for i, l := range r.Layers {
			r.Layers[i].Name = cmp.Or(s.layers[l.ID], l.ID[strings.LastIndexAny(l.ID, "/#:")+1:])
		}
	}
}

func (r *Resource) holds(pid string) bool {
	return r.PID == pid || slices.ContainsFunc(r.Children, func(child *Resource) bool { return child.holds(pid) })
}

// LanguageOf returns the ISO 639-3 code of a hit in r: that of its entry, or else r's only one,
// or else "". The resource may be nil.
func (r *Resource) LanguageOf(hit dataview.Record) string {
	if e := hit.Entry; e != nil && e.Lang != "" && e.Lang != langcode.Undetermined {
		return langcode.ISO3(e.Lang)
	}
	if r != nil && len(r.Languages) == 1 && r.Languages[0] != langcode.Undetermined {
		return r.Languages[0]
	}
	return ""
}

// Resources returns the top-level resources of all members.
func (f *Federation) Resources() []*Resource {
	resources := []*Resource{}
	for _, m := range f.snapshot() {
		resources = append(resources, m.scan.Load().resources...)
	}
	return resources
}

// All yields some resources, each before its descendants.
func All(resources []*Resource) iter.Seq[*Resource] {
	return func(yield func(*Resource) bool) {
		for _, r := range resources {
			if !yield(r) {
				return
			}
			for descendant := range All(r.Children) {
				if !yield(descendant) {
					return
				}
			}
		}
	}
}

// Resource returns the resource with an ID, or nil.
func (f *Federation) Resource(id string) *Resource {
	for r := range All(f.Resources()) {
		if r.ID == id {
			return r
		}
	}
	return nil
}
