package curate

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An examination takes one record through the steps of the paper's section 4.1.
type examination struct {
	curator *Curator
	*Record
	xml      *document
	instance *cmdi.Instance
	profile  *cmdi.Profile // the instance's, or else the one that it claims to follow; may be nil
	counts   Counts

	links []link
	edits []edit
}

func (e *examination) run(ctx context.Context, links linkSource) error {
	if err := e.findProfile(ctx); err != nil || e.Fatal {
		return err
	}
	e.counts.WithinLimit = true
	e.header()
	e.proxies()
	e.validate()
	e.elements()
	if err := e.checkLinks(ctx, links); err != nil {
		return err
	}
	e.coverFacets()
	e.Tallies = e.counts.Tallies
	e.judge(e.counts.Criteria())
	e.word()
	return nil
}

func (e *examination) findProfile(ctx context.Context) (err error) {
	if e.instance, err = cmdi.Open(ctx, e.xml.Root, e.curator.Reader.Schemas); err != nil {
		return err
	}
	in := e.instance
	if e.Version, e.ProfileID, e.profile = string(in.Version), in.ProfileID, in.Profile; in.ProfileID == "" {
		e.curator.end(e.Record, Finding{Code: "no-profile"})
		return nil
	}
	// A wrong root component is for the validator to report. And to fit the XSD of a second claim
	// says nothing about that of the first.
	if e.profile == nil || in.Claimed != in.ProfileID {
		var claimed *cmdi.Profile
		if claimed, err = e.curator.Reader.Schemas.Profile(ctx, in.Claimed, in.Version); e.profile == nil || claimed == nil {
			e.profile, e.ProfileID, in.Profile = claimed, in.Claimed, nil
		}
	}
	switch {
	case e.profile != nil:
		e.ProfileName, e.counts.HasSchema = e.profile.Name, new(true)
	case errors.Is(err, cmdi.ErrUnregistered):
		e.curator.end(e.Record, Finding{Code: "unknown-profile", Value: e.ProfileID})
	case !errors.Is(err, cmdi.ErrNoSchema):
		return err
	case e.curator.NeedSchema:
		e.curator.end(e.Record, Finding{Code: "missing-profile", Value: e.ProfileID})
	}
	return nil
}

func (e *examination) header() {
	root := e.xml.Root.XML
	header, c := root.Child("Header"), &e.counts
	has := func(name string, lack Finding) bool {
		value := header.Child(name).Value()
		if value == "" {
			lack.Element, lack.Line, lack.Gain = name, e.line(cmp.Or(header.Child(name), header, root)), 1
			e.note(lack)
		}
		return value != ""
	}
	c.HasSelf, e.SelfLink = has("MdSelfLink", Finding{Code: "no-self-link"}), cut(header.Child("MdSelfLink").Value(), 4*maxText)
	c.HasProfile = has("MdProfile", Finding{Code: "no-mdprofile", Suggestion: e.ProfileID})
	c.HasCollection = has("MdCollectionDisplayName", Finding{Code: "no-collection"})
	if stated := header.Child("MdProfile"); c.HasProfile && stated.Value() != e.ProfileID {
		e.note(Finding{Code: "other-mdprofile", Line: e.line(stated), Element: stated.Name, Value: stated.Value(), Suggestion: e.ProfileID})
	}

	locations := strings.Fields(root.Attr("schemaLocation") + " " + root.Attr("noNamespaceSchemaLocation"))
	if c.InRegistry = slices.ContainsFunc(locations, e.curator.Reader.Schemas.InRegistry) || e.profile != nil && e.profile.Fetched; !c.InRegistry {
		e.note(Finding{Code: "outside-registry", Line: e.line(root), Element: root.Name, Gain: 1})
	}
	if e.profile != nil {
		e.noteDeprecation(e.profile)
	}
}

func (v *Verdict) noteDeprecation(p *cmdi.Profile) {
	if p.Status == "deprecated" && p.Successor != "" {
		v.note(Finding{Code: "replaced-profile", Suggestion: p.Successor})
	} else if p.Status == "deprecated" {
		v.note(Finding{Code: "deprecated-profile"})
	}
}

func (e *examination) proxies() {
	resources := e.xml.Root.XML.Child("Resources")
	list, p := resources.Child("ResourceProxyList"), &e.counts.Proxies
	for proxy := range list.Children("ResourceProxy") {
		p.Total++
		p.count(proxy.Child("ResourceType").Value(), 1)
	}
	if p.Total == 0 {
		e.note(Finding{Code: "no-proxies", Line: e.line(cmp.Or(list, resources, e.xml.Root.XML)), Element: "ResourceProxyList", Gain: 2})
		return
	}
	if p.Types["LandingPage"] == 0 {
		e.note(Finding{Code: "no-landing-page", Line: e.line(list), Element: list.Name})
	}
	for proxy := range list.Children("ResourceProxy") {
		kind := proxy.Child("ResourceType")
		if kind.Attr("mimetype") != "" {
			p.WithMIME++
		} else if kind.Value() == "Resource" || kind.Value() == "Metadata" { // pages and services need none
			e.note(Finding{Code: "proxy-without-mime", Line: e.line(kind), Element: kind.Name})
		}
		if proxy.Child("ResourceRef").Value() != "" {
			p.WithLink++
		} else {
			p.LandingPagesWithoutLink += int(point(kind.Value() == "LandingPage"))
			e.note(Finding{Code: "proxy-without-link", Line: e.line(proxy), Element: "ResourceRef", Gain: share(1, p.Total)})
		}
	}
}

func (e *examination) line(x *xmltree.Node) int { return e.xml.Of(x) }
