package adapter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/sru"
)

// A catalogue is the resources that are served at one time. It never changes.
type catalogue struct {
	description sru.Description
	shelves     []*shelf
	within      map[string][]*shelf // by the PID of each resource
	gates       map[string]gate     // likewise
	pids        map[*ResourceConfig]string
}

// A shelf is a holding under its PID.
type shelf struct {
	holding
	pid   string
	offer sru.Resource // what can be asked of it
}

// newCatalogue keeps the PIDs of the previous one, if any, under which aggregators know the resources.
func newCatalogue(config *Config, sources map[*ResourceConfig]*source, previous *catalogue) (c *catalogue, err error) {
	c = &catalogue{within: map[string][]*shelf{}, gates: map[string]gate{}}
	if previous != nil {
		c.pids = previous.pids
	} else if c.pids, err = assignPIDs(config, sources); err != nil {
		return nil, err
	}
	c.description.Resources = c.add(config.Resources, sources, config.Institution, gate{})
	c.description.Description = sru.Names(config.Description)
	var titles []string
	for _, r := range c.description.Resources {
		titles = append(titles, r.Title.In("en"))
	}
	c.description.Title = firstNames(config.Title, strings.Join(titles[:min(len(titles), 3)], "; "))
	return c, nil
}

func (c *catalogue) add(configs []ResourceConfig, sources map[*ResourceConfig]*source, institution Names, above gate) (resources []sru.Resource) {
	for i := range configs {
		config, first, institution := &configs[i], len(c.shelves), institution
		gate := above.narrow(&config.Access)
		var info format.Info
		var offer sru.Resource
		if s := sources[config]; s != nil {
			if info, offer = s.about(); gate.restriction != "" {
				offer.Size, offer.Examples = 0, nil // they come from the content
			}
			c.shelves = append(c.shelves, &shelf{s.holding, c.pids[config], offer})
		}
		if len(config.Institution) > 0 {
			institution = config.Institution
		}
		r := sru.Resource{
			PID:         c.pids[config],
			Title:       firstNames(config.Title, cmp.Or(info.Title, info.Name)),
			Description: firstNames(config.Description, info.Description),
			Institution: firstNames(institution, info.Institution),
			LandingPage: cmp.Or(config.LandingPage, info.Homepage),
			Licence:     cmp.Or(config.Licence, info.Licence),
			Restriction: gate.restriction,
			Examples:    examplesOf(config, offer),
			Children:    c.add(config.Resources, sources, institution, gate),
		}
		c.within[r.PID], c.gates[r.PID] = slices.Clone(c.shelves[first:]), gate
		for _, s := range c.within[r.PID] {
			r.Size, r.Languages, r.QueryTypes = r.Size+s.offer.Size, union(r.Languages, s.offer.Languages), union(r.QueryTypes, s.offer.QueryTypes)
			r.Views, r.Fields, r.Layers = union(r.Views, s.offer.Views), union(r.Fields, s.offer.Fields), union(r.Layers, s.offer.Layers)
		}
		resources = append(resources, r)
	}
	return resources
}

func firstNames(configured Names, found string) sru.Names {
	if len(configured) == 0 && found != "" {
		return sru.Names{"en": found}
	}
	return sru.Names(configured)
}

func union[T comparable](set, more []T) []T {
	for _, item := range more {
		if !slices.Contains(set, item) {
			set = append(set, item)
		}
	}
	return set
}

func examplesOf(config *ResourceConfig, offer sru.Resource) (examples []sru.Example) {
	if config.Examples == nil {
		return offer.Examples
	}
	usual := sru.CQL
	if offer.Takes(sru.LexCQL) {
		usual = sru.LexCQL
	}
	for _, e := range config.Examples {
		examples = append(examples, sru.Example{Query: e.Query, Type: cmp.Or(e.Type, usual), Description: sru.Names(e.Description)})
	}
	return examples
}
