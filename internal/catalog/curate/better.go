package curate

import (
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// minLikeness is the share of their concepts that two profiles must have in common to be for the
// same kind of resource.
const minLikeness = 0.6

// A sketch is what it takes to compare a profile with others.
type sketch struct {
	id, name string
	kind     string // of resource, if the name states one
	places   []string
	concepts map[cmdi.Concept]bool
}

func sketchOf(p *cmdi.Profile, places []string) *sketch {
	s := &sketch{id: p.ID, name: p.Name, places: places, concepts: map[cmdi.Concept]bool{}}
	if kinds := harmonise.Values(record.Type, tree.Label(p.Name)); kinds != nil {
		s.kind = kinds[0]
	}
	for e := range p.Elements() {
		if e.Concept != "" {
			s.concepts[e.Concept] = true
		}
	}
	return s
}

// likeness is Jaccard's, or 0 between a profile for dictionaries and one for corpora, which share much.
func (s *sketch) likeness(other *sketch) float64 {
	if s.kind != other.kind && s.kind != "" {
		return 0
	}
	var shared int
	for c := range s.concepts {
		if other.concepts[c] {
			shared++
		}
	}
	return share(shared, len(s.concepts)+len(other.concepts)-shared)
}

// rivals are the profiles at hand that could be recommended. They are read when one is first needed.
type rivals struct {
	once sync.Once
	all  []*sketch // nil where a profile is unfit
}

func (c *Curator) readRivals() {
	ids := c.Reader.Schemas.Known()
	c.rivals.all = make([]*sketch, len(ids))
	var readers errgroup.Group
	readers.SetLimit(runtime.GOMAXPROCS(0))
	for i, id := range ids {
		readers.Go(func() error {
			if p := c.Reader.Schemas.Peek(id); p != nil && p.Status != "deprecated" && p.Status != "development" {
				c.rivals.all[i] = sketchOf(p, p.Places(c.Reader.Mapping, c.facets()))
				c.rivals.all[i].id = id
			}
			return nil
		})
	}
	_ = readers.Wait() // none fails
}

// betterThan recommends a profile that has all the facets of own and more, if one is like it.
// Of several, it takes that whose likeness times its further facets is highest.
func (c *Curator) betterThan(own *sketch) (best *Finding) {
	c.rivals.once.Do(c.readRivals)
	var highest float64
	for _, rival := range c.rivals.all {
		if rival == nil || rival.id == own.id {
			continue
		}
		likeness := own.likeness(rival)
		var further []string
		for i, name := range c.facets() {
			if own.places[i] == "" && rival.places[i] != "" {
				further = append(further, name)
			} else if own.places[i] != "" && rival.places[i] == "" {
				likeness = 0
			}
		}
		if merit := likeness * float64(len(further)); likeness >= minLikeness && merit > highest {
			best, highest = &Finding{Code: "better-profile", Suggestion: rival.id, Detail: rival.name, Facet: strings.Join(further, ", ")}, merit
		}
	}
	return best
}
