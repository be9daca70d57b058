package federation

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A Resource is a member's resource. It never changes; a rescan makes a new one with the same ID.
type Resource struct {
	ID       string `json:"id"`
	Endpoint string `json:"endpoint"`
	Stale    bool   `json:"stale,omitempty" doc:"The endpoint failed its last scan, and this is what it said before."`
	sru.Resource
	Children []*Resource `json:"children,omitempty"`

	member   *member
	protocol sru.Protocol
}

func resourceID(address, pid string) string { return "r" + shortHash(address+"#"+pid) }

func (f *Federation) withResources(m *member, s scan) *scan {
	var adopt func([]sru.Resource) []*Resource
	adopt = func(described []sru.Resource) (resources []*Resource) {
		for _, d := range described {
			if slices.Contains(d.Via, f.id) {
				continue // one of our own, come back through another aggregator
			}
			r := &Resource{resourceID(m.URL, d.PID), m.URL, s.Failure != "", d, adopt(d.Children), m, s.Description.Protocol}
			if r.Resource.Children = nil; len(r.Institution) == 0 && m.Institution != "" {
				r.Institution = sru.Names{"en": m.Institution}
			}
			resources = append(resources, r)
		}
		return resources
	}
	if s.Description != nil {
		s.resources, s.layers = adopt(s.Description.Resources), map[string]string{}
		for r := range s.Description.All() {
			for _, l := range r.Layers {
				s.layers[l.ResultID] = strings.TrimPrefix(l.Qualifier+":"+l.Type, ":")
			}
		}
	}
	return &s
}

// nameLayers calls a layer that is not described by the end of its ID.
func (s *scan) nameLayers(records []dataview.Record) {
	for _, r := range records {
		for i, l := range r.Layers {
			r.Layers[i].Name = cmp.Or(s.layers[l.ID], l.ID[strings.LastIndexAny(l.ID, "/#:")+1:])
		}
	}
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

// An Endpoint is the state of a member.
type Endpoint struct {
	listing
	State     string       `json:"state" enum:"pending,ok,stale,error"`
	Message   string       `json:"message,omitempty" doc:"Why the last scan failed."`
	Scanned   time.Time    `json:"scanned,omitzero" doc:"When it last described itself."`
	Protocol  sru.Protocol `json:"protocol,omitzero"`
	Resources int          `json:"resources"`
	Flaws     []string     `json:"flaws" doc:"How its replies depart from the specifications."`
}

// Endpoints returns the state of every member.
func (f *Federation) Endpoints() []Endpoint {
	endpoints, owners := []Endpoint{}, map[string]string{}
	for _, m := range f.snapshot() {
		s := m.scan.Load()
		e := Endpoint{listing: m.listing, State: s.state(), Message: s.Failure, Scanned: s.At, Flaws: []string{}}
		if s.Description != nil {
			e.Protocol, e.Flaws = s.Description.Protocol, append(e.Flaws, s.Description.Flaws...)
		}
		for r := range All(s.resources) {
			e.Resources++
			if owners[r.PID] = cmp.Or(owners[r.PID], m.URL); owners[r.PID] != m.URL && r.PID != "" && len(e.Flaws) < 50 {
				e.Flaws = append(e.Flaws, fmt.Sprintf("the PID %.80q is also used by %s", r.PID, owners[r.PID]))
			}
		}
		m.mu.Lock()
		for _, flaw := range m.flaws {
			if !slices.Contains(e.Flaws, flaw) {
				e.Flaws = append(e.Flaws, flaw)
			}
		}
		m.mu.Unlock()
		endpoints = append(endpoints, e)
	}
	return endpoints
}

func (s *scan) state() string {
	switch {
	case s.Description == nil && s.Failure == "":
		return "pending"
	case s.Description == nil:
		return "error"
	case s.Failure != "":
		return "stale"
	}
	return "ok"
}
