package curate

import (
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// minSimilarity is the share of concepts that two profiles must have in common to count as alternatives.
const minSimilarity = 0.6

type profileSummary struct {
	id, name string
	kind     string // of resource, if the name states one
	paths    []string
	concepts map[cmdi.Concept]bool
}

func summariseProfile(p *cmdi.Profile, paths []string) *profileSummary {
	s := &profileSummary{id: p.ID, name: p.Name, paths: paths, concepts: map[cmdi.Concept]bool{}}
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

// similarity is the Jaccard index of the concepts. It is 0 between profiles for different kinds of resource,
// such as dictionaries and corpora, which share many concepts.
func (s *profileSummary) similarity(other *profileSummary) float64 {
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

func (c *Curator) readCandidates() {
	ids := c.Reader.Schemas.Known()
	c.candidates = make([]*profileSummary, len(ids))
	var readers errgroup.Group
	readers.SetLimit(runtime.GOMAXPROCS(0))
	for i, id := range ids {
		readers.Go(func() error {
			if p := c.Reader.Schemas.Peek(id); p != nil && p.Status != "deprecated" && p.Status != "development" {
				c.candidates[i] = summariseProfile(p, p.FacetPaths(c.Reader.Mapping, c.facets()))
				c.candidates[i].id = id
			}
			return nil
		})
	}
	_ = readers.Wait() // none fails
}

// recommendProfile finds a similar profile that covers all the facets of own, and more.
// It prefers the highest product of similarity and number of extra facets.
func (c *Curator) recommendProfile(own *profileSummary) (best *Finding) {
	c.candidatesOnce.Do(c.readCandidates)
	var highest float64
	for _, candidate := range c.candidates {
		if candidate == nil || candidate.id == own.id {
			continue
		}
		similarity := own.similarity(candidate)
		var extra []string
		for i, name := range c.facets() {
			if own.paths[i] == "" && candidate.paths[i] != "" {
				extra = append(extra, name)
			} else if own.paths[i] != "" && candidate.paths[i] == "" {
				similarity = 0
			}
		}
		if merit := similarity * float64(len(extra)); similarity >= minSimilarity && merit > highest {
			best = &Finding{Code: "better-profile", Suggestion: candidate.id, Detail: candidate.name, Facet: strings.Join(extra, ", ")}
			highest = merit
		}
	}
	return best
}
