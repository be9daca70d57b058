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

// A recordCheck takes one record through the steps of the paper's section 4.1.
type recordCheck struct {
	curator *Curator
	*Record
	xml      *document
	instance *cmdi.Instance
	profile  *cmdi.Profile // the instance's, or else the one that it claims to follow; may be nil
	counts   ScoreInput

	links []link
	edits []edit
}

func (e *recordCheck) run(ctx context.Context, links linkSource) error {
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
	e.checkFacets()
	e.Statistics = e.counts.Statistics
	e.setScore(e.counts.Criteria())
	e.finishFindings()
	return nil
}

func (e *recordCheck) findProfile(ctx context.Context) (err error) {
	e.instance, err = cmdi.Open(ctx, e.xml.Root, e.curator.Reader.Schemas)
	if err != nil {
		return err
	}
	in := e.instance
	e.Version = string(in.Version)
	e.ProfileID, e.profile = in.ProfileID, in.Profile
	if in.ProfileID == "" {
		e.curator.setFatal(e.Record, Finding{Code: "no-profile"})
		return nil
	}
	// A wrong root component is left for the validator to report. If the record names several profiles,
	// matching the XSD of a later one does not make it valid against the first.
	if e.profile == nil || in.Claimed != in.ProfileID {
		var claimed *cmdi.Profile
		claimed, err = e.curator.Reader.Schemas.Profile(ctx, in.Claimed, in.Version)
		if e.profile == nil || claimed == nil {
			e.profile, e.ProfileID = claimed, in.Claimed
			in.Profile = nil
		}
	}
	switch {
	case e.profile != nil:
		e.ProfileName = e.profile.Name
		e.counts.HasSchema = new(true)
	case errors.Is(err, cmdi.ErrUnregistered):
		e.curator.setFatal(e.Record, Finding{Code: "unknown-profile", Value: e.ProfileID})
	case !errors.Is(err, cmdi.ErrNoSchema):
		return err
	case e.curator.NeedSchema:
		e.curator.setFatal(e.Record, Finding{Code: "missing-profile", Value: e.ProfileID})
	}
	return nil
}

func (e *recordCheck) header() {
	root := e.xml.Root.XML
	header := root.Child("Header")
	c := &e.counts
	has := func(name string, missing Finding) bool {
		value := header.Child(name).Value()
		if value == "" {
			missing.Element = name
			missing.Line = e.line(cmp.Or(header.Child(name), header, root))
			missing.Gain = 1
			e.addFinding(missing)
		}
		return value != ""
	}
	c.HasSelf = has("MdSelfLink", Finding{Code: "no-self-link"})
	e.SelfLink = truncate(header.Child("MdSelfLink").Value(), 4*maxText)
	c.HasProfile = has("MdProfile", Finding{Code: "no-mdprofile", Suggestion: e.ProfileID})
	c.HasCollection = has("MdCollectionDisplayName", Finding{Code: "no-collection"})
	if stated := header.Child("MdProfile"); c.HasProfile && stated.Value() != e.ProfileID {
		e.addFinding(Finding{Code: "other-mdprofile", Line: e.line(stated), Element: stated.Name, Value: stated.Value(), Suggestion: e.ProfileID})
	}

	locations := strings.Fields(root.Attr("schemaLocation") + " " + root.Attr("noNamespaceSchemaLocation"))
	c.InComponentRegistry = slices.ContainsFunc(locations, e.curator.Reader.Schemas.InComponentRegistry) || e.profile != nil && e.profile.Fetched
	if !c.InComponentRegistry {
		e.addFinding(Finding{Code: "outside-registry", Line: e.line(root), Element: root.Name, Gain: 1})
	}
	if e.profile != nil {
		e.checkDeprecation(e.profile)
	}
}

func (v *Assessment) checkDeprecation(p *cmdi.Profile) {
	if p.Status == "deprecated" && p.Successor != "" {
		v.addFinding(Finding{Code: "replaced-profile", Suggestion: p.Successor})
	} else if p.Status == "deprecated" {
		v.addFinding(Finding{Code: "deprecated-profile"})
	}
}

func (e *recordCheck) proxies() {
	resources := e.xml.Root.XML.Child("Resources")
	list := resources.Child("ResourceProxyList")
	p := &e.counts.Proxies
	for proxy := range list.Children("ResourceProxy") {
		p.Total++
		p.count(proxy.Child("ResourceType").Value(), 1)
	}
	if p.Total == 0 {
		e.addFinding(Finding{Code: "no-proxies", Line: e.line(cmp.Or(list, resources, e.xml.Root.XML)), Element: "ResourceProxyList", Gain: 2})
		return
	}
	if p.Types["LandingPage"] == 0 {
		e.addFinding(Finding{Code: "no-landing-page", Line: e.line(list), Element: list.Name})
	}
	for proxy := range list.Children("ResourceProxy") {
		kind := proxy.Child("ResourceType")
		if kind.Attr("mimetype") != "" {
			p.WithMIME++
		} else if kind.Value() == "Resource" || kind.Value() == "Metadata" { // pages and services need none
			e.addFinding(Finding{Code: "proxy-without-mime", Line: e.line(kind), Element: kind.Name})
		}
		if proxy.Child("ResourceRef").Value() != "" {
			p.WithLink++
		} else {
			p.LandingPagesWithoutLink += int(point(kind.Value() == "LandingPage"))
			e.addFinding(Finding{Code: "proxy-without-link", Line: e.line(proxy), Element: "ResourceRef", Gain: share(1, p.Total)})
		}
	}
}

func (e *recordCheck) line(x *xmltree.Node) int { return e.xml.Of(x) }
