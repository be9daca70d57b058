// Package cmdi reads records in CLARIN's Component Metadata Infrastructure, versions 1.1 and 1.2.
//
// A record follows one of hundreds of profiles. The XSD of a [Profile] links its elements to
// concepts, and a [Mapping] says which concepts give which facets, so no code is specific to a profile.
package cmdi

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

const namespace11, namespace12 = "http://www.clarin.eu/cmd/", "http://www.clarin.eu/cmd/1"

// Is reports whether an element is the root of a record.
func Is(root *tree.Node) bool {
	return root.Name == "CMD" && (strings.Contains(root.Space, "clarin.eu/cmd") || root.Has("components", "header"))
}

// An Instance is a record together with its profile.
type Instance struct {
	Root      *tree.Node
	Payload   *tree.Node // the component within Components; it may be empty, but not nil
	Version   Version
	ProfileID string   // empty if the record names none
	Claimed   string   // the ID that a validator would use; ProfileID differs if its XSD is missing or does not match
	Profile   *Profile // nil if there is no matching XSD
}

// Open finds the profile of a record. It fails only if the context ends.
//
// A record may name its profile in three places, which may disagree. The first whose XSD has the
// record's root component wins. The two that a validator would use come before MdProfile.
func Open(ctx context.Context, root *tree.Node, schemas *Schemas) (*Instance, error) {
	in := &Instance{Root: root, Payload: &tree.Node{}, Version: V11}
	if root.Space == namespace12 || root.Space != namespace11 && root.Value("@cmdversion") == string(V12) {
		in.Version = V12
	}
	if components := root.Child("components").Elements(); len(components) > 0 {
		in.Payload = components[0]
	}
	claims := []string{in.Payload.Space, root.Value("@schemalocation", "@nonamespaceschemalocation"), root.Child("header").Value("mdprofile")}
	for _, claim := range claims {
		id := profileID(claim)
		in.Claimed = cmp.Or(in.Claimed, id)
		in.ProfileID = in.Claimed
		p, err := schemas.Profile(ctx, id, in.Version)
		if err != nil && !errors.Is(err, ErrNoSchema) {
			return nil, err
		}
		if p != nil && p.Root.Name == in.Payload.Name {
			in.ProfileID, in.Profile = id, p
			break
		}
	}
	return in, nil
}

var envelope = fill.Table{
	fill.Self.From(`Header/MdSelfLink`),
	fill.LandingPage.From(`Resources/*/ResourceProxy[ResourceType="LandingPage"]/ResourceRef`),
	fill.SearchPage.From(`Resources/*/ResourceProxy[ResourceType="SearchPage"]/ResourceRef`),
	fill.SearchService.From(`Resources/*/ResourceProxy[ResourceType="SearchService"]/ResourceRef`),
	fill.Download.From(`Resources/*/ResourceProxy[ResourceType="Resource"]/ResourceRef`),
	fill.Related.From(`Resources/*/ResourceProxy[ResourceType="Metadata"]/ResourceRef //IsPartOfList/IsPartOf`),
}

// Record converts an instance. The default mapping provides the facets that m does not name, or all if m is
// nil. Without an XSD it also provides those for which m finds nothing.
func (in *Instance) Record(m *Mapping) *record.Record {
	r := &record.Record{ID: in.Root.Child("header").Value("mdselflink"), Format: "CMDI " + string(in.Version), ProfileID: in.ProfileID}
	f := newFinder(in)
	envelope.Apply(r, f.index)
	done := map[string]bool{
		"landingPage": slices.ContainsFunc(r.Links, func(l record.Link) bool { return l.Role == record.LandingPage }),
	}
	if m != nil && m != defaultMapping {
		f.apply(m, r, done)
		for _, facet := range m.Facets {
			done[facet.Name] = done[facet.Name] || in.Profile != nil
		}
	}
	f.apply(defaultMapping, r, done)

	name := in.Payload.Name
	if in.Profile != nil {
		name = in.Profile.Name
	}
	r.Add(record.Profile, record.Value{Original: cmp.Or(name, r.Format)})
	r.Add(record.Type, record.Value{Original: kindIn(name)})
	if r.Fields[record.Licence] == nil {
		for _, v := range r.Fields[record.Availability] {
			if namesLicence.MatchString(v.Original) {
				r.Add(record.Licence, v)
			}
		}
	}
	r.Outline = f.outline()
	return r
}

// namesLicence finds licences in profiles that have only a free text for the terms of access.
var namesLicence = regexp.MustCompile(`(?i:creative ?commons|public licen[cs]e|public domain)|\b(CC[ -]?(BY|0)|[AL]?GPL|Apache|MIT [Ll]icen|BSD|ODbL)`)

// kindIn returns the kind of resource that a profile's name states, as "TextCorpusProfile" does, or "".
func kindIn(profile string) string {
	kind := strings.TrimSuffix(tree.Label(profile), " profile")
	for _, ending := range []string{"corpus", "lexical resource", "lexicon", "dictionary", "treebank", "tool", "service"} {
		if strings.HasSuffix(strings.ToLower(kind), ending) {
			return kind
		}
	}
	return ""
}
