package adapter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/sru"
)

// Access says who may search a resource. It also applies to sub-resources, which can only restrict it further.
type Access struct {
	Restrict     sru.Restriction `yaml:"restrict"`      // Require login: `authOnly` (any logged-in user) or `personalIdentifier` (a user with an identifier). Default: --restrict.
	Users        []string        `yaml:"users"`         // Identifiers of the users who may search. If `users` or `domains` is set, a user must match one of them; an empty list admits nobody.
	Domains      []string        `yaml:"domains"`       // Domains whose users may search. A domain does not include its subdomains.
	PublicCounts bool            `yaml:"public-counts"` // Show users without access how many entries a complete lemma has. Wildcards, other fields, boolean queries and corpora get no count.
}

// hasAllowList is also true for an empty list: removing the last user must not let everyone in.
func (a *Access) hasAllowList() bool { return a.Users != nil || a.Domains != nil }

func (a *Access) allows(userID string) bool {
	_, domain, scoped := strings.Cut(userID, "@")
	if !scoped { // opaque IDs are case-sensitive
		return slices.Contains(a.Users, userID)
	}
	return slices.ContainsFunc(a.Users, func(user string) bool { return lowerASCII(user) == lowerASCII(userID) }) ||
		slices.ContainsFunc(a.Domains, func(d string) bool { return lowerASCII(strings.TrimPrefix(d, "@")) == lowerASCII(domain) })
}

// lowerASCII is not strings.ToLower, which would turn the Kelvin sign into k.
func lowerASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, text)
}

// An accessPolicy combines the [Access] of a resource and of all its ancestors. The zero value allows everyone.
type accessPolicy struct {
	restriction sru.Restriction
	lists       []*Access
	counts      bool
}

func (g accessPolicy) narrow(a *Access) accessPolicy {
	if g.restriction != sru.PersonalIdentifier {
		g.restriction = cmp.Or(a.Restrict, g.restriction)
	}
	if a.hasAllowList() {
		g.lists = append(slices.Clip(g.lists), a)
	}
	g.counts = a.PublicCounts || g.counts && a.Restrict == "" && !a.hasAllowList()
	return g
}

// denial returns the reason why a user has no access, or nil.
func (g accessPolicy) denial(v requester) *sru.Diagnostic {
	switch {
	case g.restriction == "":
		return nil
	case v.tokenErr != nil:
		return &sru.Diagnostic{Code: sru.NotAuthenticated, Message: "the access token was rejected: " + v.tokenErr.Error()}
	case !v.loggedIn:
		return &sru.Diagnostic{Code: sru.NotAuthenticated, Message: "the resource is restricted; log in at an aggregator to search it"}
	case g.restriction == sru.PersonalIdentifier && v.identifier == "":
		return &sru.Diagnostic{Code: sru.NotAuthorised, Message: "the resource requires a user ID, but the request has none"}
	case slices.ContainsFunc(g.lists, func(a *Access) bool { return !a.allows(v.identifier) }):
		return &sru.Diagnostic{Code: sru.NotAuthorised, Message: "this account may not search the resource; ask its provider for access"}
	}
	return nil
}

// validateAccess rejects settings that would not restrict what they appear to, or that would lock everyone out.
func validateAccess(resources []ResourceConfig, parent accessPolicy, hasTrust bool) error {
	for i := range resources {
		r := &resources[i]
		g := parent.narrow(&r.Access)
		var err error
		switch {
		case r.Restrict != "" && r.Restrict != sru.AuthOnly && r.Restrict != sru.PersonalIdentifier:
			err = fmt.Errorf("restrict: invalid value %q; use authOnly or personalIdentifier", r.Restrict)
		case r.hasAllowList() && g.restriction != sru.PersonalIdentifier:
			err = errors.New("users and domains require a user ID; set restrict: personalIdentifier")
		case r.PublicCounts && g.restriction == "":
			err = errors.New("public-counts applies only to restricted resources; set restrict, or remove public-counts")
		case g.restriction != "" && !hasTrust:
			err = errors.New("restrict is set, but no aggregator is trusted; specify an aggregator's key with --trust-key")
		}
		if err != nil {
			return fmt.Errorf("resource %q: %w", cmp.Or(r.PID, r.Path, sru.Names(r.Title).In("en")), err)
		}
		if err := validateAccess(r.Resources, g, hasTrust); err != nil {
			return err
		}
	}
	return nil
}
