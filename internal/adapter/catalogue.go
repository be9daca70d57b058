package adapter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A catalogue is the resources that are served at one time. It never changes.
type catalogue struct {
	description  sru.Description
	dictionaries []*dictionary
	within       map[string][]*dictionary // by the PID of each resource
	pids         map[*ResourceConfig]string
}

// A dictionary is a resource that has entries of its own.
type dictionary struct {
	backend.Backend
	pid      string
	entryURL string
	leniency *lexcql.Leniency
	fields   []dataview.Field
	views    []sru.View
}

// newCatalogue keeps the PIDs of the previous one, if any, under which aggregators know the resources.
func newCatalogue(config *Config, sources map[*ResourceConfig]*source, previous *catalogue) (c *catalogue, err error) {
	c = &catalogue{within: map[string][]*dictionary{}}
	if previous != nil {
		c.pids = previous.pids
	} else if c.pids, err = assignPIDs(config, sources); err != nil {
		return nil, err
	}
	c.description.Resources = c.add(config.Resources, sources, sru.Names(config.Institution))
	c.description.Description = sru.Names(config.Description)
	var titles []string
	for _, r := range c.description.Resources {
		titles = append(titles, r.Title.In("en"))
	}
	c.description.Title = firstNames(config.Title, strings.Join(titles[:min(len(titles), 3)], "; "))
	return c, nil
}

func (c *catalogue) add(configs []ResourceConfig, sources map[*ResourceConfig]*source, institution sru.Names) []sru.Resource {
	var resources []sru.Resource
	for i := range configs {
		config, first := &configs[i], len(c.dictionaries)
		profile := new(backend.Profile)
		if s := sources[config]; s != nil {
			profile = s.Profile()
			c.dictionaries = append(c.dictionaries, &dictionary{s.Backend, c.pids[config], config.EntryURL, config.leniency(), profile.Fields(), viewsOf(profile)})
		}
		inherited := institution
		if len(config.Institution) > 0 {
			inherited = sru.Names(config.Institution)
		}
		r := sru.Resource{
			PID:         c.pids[config],
			Title:       firstNames(config.Title, cmp.Or(profile.Title, profile.Name)),
			Description: firstNames(config.Description, profile.Description),
			Institution: firstNames(Names(inherited), profile.Institution),
			LandingPage: cmp.Or(config.LandingPage, profile.Homepage),
			Licence:     cmp.Or(config.Licence, profile.Licence),
			QueryTypes:  []sru.QueryType{sru.LexCQL},
			Examples:    examplesOf(config, profile),
			Children:    c.add(config.Resources, sources, inherited),
		}
		c.within[r.PID] = slices.Clone(c.dictionaries[first:])
		for _, d := range c.within[r.PID] {
			r.Size += d.Profile().Entries
			r.Languages, r.Fields, r.Views = union(r.Languages, d.Profile().Languages()), union(r.Fields, d.fields), union(r.Views, d.views)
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

const keyValueView = "kv"

func viewsOf(p *backend.Profile) []sru.View {
	views := []sru.View{{ID: "hits", Type: dataview.HitsType}, {ID: "lex", Type: dataview.LexType}, {ID: keyValueView, Type: dataview.KeyValueType, OnRequest: true}}
	if p.NativeType != "" {
		views = append(views, sru.View{ID: nativeView(p.NativeType), Type: p.NativeType, OnRequest: true})
	}
	return views
}

// nativeView names a view after its type: "tei" for application/tei+xml.
func nativeView(mimeType string) string {
	_, subtype, _ := strings.Cut(mimeType, "/")
	return strings.TrimSuffix(strings.TrimPrefix(subtype, "x-"), "+xml")
}

func examplesOf(config *ResourceConfig, p *backend.Profile) []sru.Example {
	var examples []sru.Example
	for _, e := range config.Examples {
		examples = append(examples, sru.Example{Query: e.Query, Type: sru.LexCQL, Description: sru.Names(e.Description)})
	}
	if examples == nil && p.Example != "" {
		word := lexcql.Escape(p.Example).String()
		examples = []sru.Example{
			{Query: word, Type: sru.CQL, Description: sru.Names{"en": "A headword", "de": "Ein Stichwort"}},
			{Query: "lemma = " + word, Type: sru.LexCQL, Description: sru.Names{"en": "An entry by its headword", "de": "Ein Eintrag nach seinem Stichwort"}},
		}
	}
	return examples
}
