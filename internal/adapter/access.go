package adapter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/sru"
)

// Access says who may search a resource. It holds for the sub-resources too, which can only narrow it.
type Access struct {
	Restrict     sru.Restriction `yaml:"restrict"`      // Require login: `authOnly` (any logged-in user) or `personalIdentifier` (a user with an identifier). Default: --restrict.
	Users        []string        `yaml:"users"`         // Identifiers of the users who may search. If `users` or `domains` is set, a user must match one of them; an empty list admits nobody.
	Domains      []string        `yaml:"domains"`       // Domains whose users may search. A domain does not include its subdomains.
	PublicCounts bool            `yaml:"public-counts"` // Tell anyone how many entries a whole lemma has. Masks, other fields, boolean queries and corpora get no count.
}

// hasList is true of an empty list too: removing the last user must not let everyone in.
func (a *Access) hasList() bool { return a.Users != nil || a.Domains != nil }

func (a *Access) lists(identifier string) bool {
	_, domain, scoped := strings.Cut(identifier, "@")
	if !scoped { // an opaque identifier, in which case matters
		return slices.Contains(a.Users, identifier)
	}
	return slices.ContainsFunc(a.Users, func(user string) bool { return lowerASCII(user) == lowerASCII(identifier) }) ||
		slices.ContainsFunc(a.Domains, func(d string) bool { return lowerASCII(strings.TrimPrefix(d, "@")) == lowerASCII(domain) })
}

// lowerASCII keeps the Kelvin sign from passing as a k.
func lowerASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, text)
}

// A gate is the access of a resource together with that of all above it. The zero gate is open.
type gate struct {
	restriction sru.Restriction
	lists       []*Access
	counts      bool
}

// narrow returns the gate of a sub-resource.
func (g gate) narrow(a *Access) gate {
	if g.restriction != sru.PersonalIdentifier {
		g.restriction = cmp.Or(a.Restrict, g.restriction)
	}
	if a.hasList() {
		g.lists = append(slices.Clip(g.lists), a)
	}
	g.counts = a.PublicCounts || g.counts && a.Restrict == "" && !a.hasList()
	return g
}

// refusal returns nil if the visitor may pass.
func (g gate) refusal(v visitor) *sru.Diagnostic {
	switch {
	case g.restriction == "":
		return nil
	case v.fault != nil:
		return &sru.Diagnostic{Code: sru.NotAuthenticated, Message: "the access token is refused: " + v.fault.Error()}
	case !v.loggedIn:
		return &sru.Diagnostic{Code: sru.NotAuthenticated, Message: "the resource is restricted; log in at an aggregator to search it"}
	case g.restriction == sru.PersonalIdentifier && v.identifier == "":
		return &sru.Diagnostic{Code: sru.NotAuthorised, Message: "the resource needs a personal identifier, and none has come with the search"}
	case slices.ContainsFunc(g.lists, func(a *Access) bool { return !a.lists(v.identifier) }):
		return &sru.Diagnostic{Code: sru.NotAuthorised, Message: "the resource is not open to this account; ask its provider for access"}
	}
	return nil
}

// checkAccess refuses settings that would leave a resource more open than they read, or shut for all.
func checkAccess(resources []ResourceConfig, above gate, trusting bool) error {
	for i := range resources {
		r := &resources[i]
		g := above.narrow(&r.Access)
		var err error
		switch {
		case r.Restrict != "" && r.Restrict != sru.AuthOnly && r.Restrict != sru.PersonalIdentifier:
			err = fmt.Errorf("restrict cannot be %q; give authOnly or personalIdentifier", r.Restrict)
		case r.hasList() && g.restriction != sru.PersonalIdentifier:
			err = errors.New("users and domains need the user's identifier; set restrict: personalIdentifier")
		case r.PublicCounts && g.restriction == "":
			err = errors.New("public-counts is for a restricted resource; set restrict, or leave it out")
		case g.restriction != "" && !trusting:
			err = errors.New("it is restricted, but no aggregator is trusted; name one's key by --trust-key")
		}
		if err != nil {
			return fmt.Errorf("the resource %q: %w", cmp.Or(r.PID, r.Path, sru.Names(r.Title).In("en")), err)
		}
		if err := checkAccess(r.Resources, g, trusting); err != nil {
			return err
		}
	}
	return nil
}
