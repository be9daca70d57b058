package adapter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A catalogue is an immutable snapshot of the resources being served.
type catalogue struct {
	description sru.Description
	served      []*servedResource
	within      map[string][]*servedResource // by PID: the resource itself and its sub-resources
	policies    map[string]accessPolicy      // by PID
	pids        map[*ResourceConfig]string
}

type servedResource struct {
	searcher
	pid          string
	capabilities sru.Resource
}

func (a *Adapter) publish() {
	config := &a.config
	c := &catalogue{within: map[string][]*servedResource{}, policies: map[string]accessPolicy{}, pids: a.pids}
	c.description.Resources = c.add(config.Resources, a.sources, config.Institution, accessPolicy{})
	c.description.Description = sru.Names(config.Description)
	var titles []string
	for _, r := range c.description.Resources {
		titles = append(titles, r.Title.In("en"))
	}
	c.description.Title = firstNames(config.Title, strings.Join(titles[:min(len(titles), 3)], "; "))
	a.current.Store(c)
}

func (c *catalogue) add(configs []ResourceConfig, sources map[*ResourceConfig]*source, institution Names, parent accessPolicy) (resources []sru.Resource) {
	for i := range configs {
		config := &configs[i]
		first := len(c.served)
		institution := institution
		policy := parent.narrow(&config.Access)
		var info format.Info
		var capabilities sru.Resource
		if s := sources[config]; s != nil {
			info, capabilities = s.describe()
			if policy.restriction != "" {
				capabilities.Size, capabilities.Examples = 0, nil // they would reveal the content
			}
			c.served = append(c.served, &servedResource{s.searcher, c.pids[config], capabilities})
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
			Restriction: policy.restriction,
			Examples:    examplesOf(config, capabilities),
			Children:    c.add(config.Resources, sources, institution, policy),
		}
		c.within[r.PID] = slices.Clone(c.served[first:])
		c.policies[r.PID] = policy
		for _, s := range c.within[r.PID] {
			r.Size += s.capabilities.Size
			r.Languages = union(r.Languages, s.capabilities.Languages)
			r.QueryTypes = union(r.QueryTypes, s.capabilities.QueryTypes)
			r.Views, r.Fields, r.Layers = union(r.Views, s.capabilities.Views), union(r.Fields, s.capabilities.Fields), union(r.Layers, s.capabilities.Layers)
		}
		r.Expansions = commonFeatures(c.within[r.PID], func(s *servedResource) []lexcql.Expansion { return s.capabilities.Expansions })
		r.Facets = commonFeatures(c.within[r.PID], func(s *servedResource) []dataview.Field { return s.capabilities.Facets })
		r.Scan, r.HeadwordCase = commonHeadwords(c.within[r.PID], r.Languages)
		resources = append(resources, r)
	}
	return resources
}

// commonFeatures returns a list of features that dictionaries have either all or none of, if all those among some resources have it.
func commonFeatures[T any](resources []*servedResource, features func(*servedResource) []T) (common []T) {
	for _, s := range resources {
		if !s.isDictionary() {
			continue
		}
		common = features(s)
		if common == nil {
			return nil
		}
	}
	return common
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

func examplesOf(config *ResourceConfig, capabilities sru.Resource) (examples []sru.Example) {
	if config.Examples == nil {
		return capabilities.Examples
	}
	defaultType := sru.CQL
	if capabilities.Takes(sru.LexCQL) {
		defaultType = sru.LexCQL
	}
	for _, e := range config.Examples {
		examples = append(examples, sru.Example{Query: e.Query, Type: cmp.Or(e.Type, defaultType), Description: sru.Names(e.Description)})
	}
	return examples
}

// assignPIDs gives each resource its configured PID, or else a default.
func assignPIDs(config *Config, sources map[*ResourceConfig]*source) (pids map[*ResourceConfig]string, err error) {
	pids = map[*ResourceConfig]string{}
	taken := map[string]bool{}
	config.Each(func(r *ResourceConfig) {
		if r.PID != "" && taken[r.PID] {
			err = fmt.Errorf("two resources have the pid %q; make each pid unique", r.PID)
		}
		pids[r] = xmltree.URI(r.PID)
		taken[r.PID] = true
	})
	config.Each(func(r *ResourceConfig) {
		switch s := sources[r]; {
		case r.PID != "":
		case s != nil && (r.Path != "" || len(r.Title) == 0):
			info, _ := s.describe()
			pids[r] = unique(defaultPID(info), taken)
		default:
			pids[r] = unique(TitlePID(sru.Names(r.Title).In("en")), taken)
		}
	})
	return pids, err
}

// defaultPID is derived from the source's metadata, so it stays the same if the file is moved.
func defaultPID(p format.Info) string {
	return xmltree.URI(strings.ReplaceAll(cmp.Or(p.PID, TitlePID(cmp.Or(p.Title, p.Name))), ",", "%2C"))
}

// TitlePID returns the PID of a resource that has only a title.
func TitlePID(title string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(title)), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	return "urn:lexfed:" + cmp.Or(strings.Join(words[:min(len(words), 12)], "-"), "resource")
}

func unique(wanted string, taken map[string]bool) string {
	pid := wanted
	for n := 2; taken[pid]; n++ {
		pid = fmt.Sprintf("%s-%d", wanted, n)
	}
	taken[pid] = true
	return pid
}
