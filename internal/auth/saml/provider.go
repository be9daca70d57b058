package saml

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"time"

	crewjam "github.com/crewjam/saml"

	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A Provider is an institution at which people can log in.
type Provider struct {
	ID     string // for the idp parameter of /login
	Name   string
	Domain string // distinguishes institutions with the same name; may be empty
}

type provider struct {
	id, loginURL   string
	keys           []crewjam.KeyDescriptor
	scopes         []scope
	names          []crewjam.LocalizedName
	expires        time.Time
	hidden         bool // it has asked not to be listed
	wantsSignature bool // on requests

	labels []label // farFuture empty
	text   string  // to search in
}

type label struct{ lang, name, folded string }

func (p *provider) expired() bool { return time.Now().After(p.expires) }

// index precomputes the labels and the search text.
func (p *provider) index() {
	host := p.id
	if u, err := url.Parse(p.loginURL); err == nil {
		host = u.Hostname()
	}
	for _, n := range p.names {
		if name := strings.Join(strings.Fields(n.Value), " "); name != "" {
			lang, _, _ := strings.Cut(n.Lang, "-")
			p.labels = append(p.labels, label{strings.ToLower(lang), name, fold.Name(name)})
		}
	}
	if p.labels == nil {
		p.labels = []label{{name: host, folded: fold.Name(host)}}
	}
	words := []string{fold.Name(host)}
	for _, l := range p.labels {
		words = append(words, l.folded)
	}
	for _, s := range p.scopes {
		words = append(words, fold.Name(s.Value))
	}
	p.text = strings.Join(words, " ")
}

func (p *provider) label(lang string) label {
	for _, wanted := range []string{lang, "en"} {
		if i := slices.IndexFunc(p.labels, func(l label) bool { return l.lang == wanted }); i >= 0 {
			return p.labels[i]
		}
	}
	return p.labels[0]
}

func (p *provider) domain() string {
	if i := slices.IndexFunc(p.scopes, func(s scope) bool { return !isTrue(s.Regexp) }); i >= 0 {
		return strings.TrimSpace(p.scopes[i].Value)
	}
	return ""
}

// Providers returns, in the order of their names in lang, the first limit institutions that have
// each word of search in a name or domain, and how many there are in all.
func (s *Service) Providers(search, lang string, limit int) (first []Provider, total int) {
	type match struct {
		*provider
		label label
	}
	words := strings.Fields(fold.Name(search[:min(len(search), 200)]))
	lang = langcode.Short(lang)
	now := time.Now()
	var matches []match
	for _, p := range s.providerSet.Load().all {
		lacks := func(word string) bool { return !strings.Contains(p.text, word) }
		if !p.hidden && now.Before(p.expires) && !slices.ContainsFunc(words, lacks) {
			matches = append(matches, match{p, p.label(lang)})
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(strings.Compare(a.label.folded, b.label.folded), strings.Compare(a.id, b.id))
	})
	for _, m := range matches[:min(len(matches), max(limit, 0))] {
		first = append(first, Provider{m.id, m.label.name, m.domain()})
	}
	return first, len(matches)
}
