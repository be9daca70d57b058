package curate

import (
	"io"
	"maps"
	"slices"
	"time"
)

// WriteXML implements [Report].
func (r *Record) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "instance-report", at, r.Score, r.Max, func(w *xmlWriter) {
		w.textElements("isValid", !r.Fatal) // of the report, and not of the record
		w.element("header-section", func() {
			w.textElements("profile", shortID(r.ProfileID))
			w.details(r.Assessment, "header")
		})
		w.element("file-section", func() {
			w.textElements("path", r.File, "size", r.Size)
			w.details(r.Assessment, "file")
		})
		if r.Fatal {
			return
		}
		p, e, l := r.Proxies, r.Elements, r.Links
		w.element("resProxy-section", func() {
			w.textElements("numOfResProxies", p.Total, "numOfResProxiesWithMime", p.WithMIME, "percOfResProxiesWithMime", share(p.WithMIME, p.Total),
				"numOfLandingPages", p.Types["LandingPage"],
				"numOfResProxiesWithReferences", p.WithLink, "percOfResProxiesWithReferences", share(p.WithLink, p.Total))
			w.element("resourceTypes", func() {
				for _, name := range slices.Sorted(maps.Keys(p.Types)) {
					w.empty("resourceType", "type", name, "count", p.Types[name])
				}
			})
			w.details(r.Assessment, "proxies")
		})
		w.element("xml-validation-section", func() {
			w.textElements("numOfXMLElements", e.Total, "numOfXMLSimpleElements", e.Simple, "numOfXMLEmptyElement", e.Empty,
				"percOfPopulatedElements", share(e.Simple-e.Empty, e.Simple), "schemaValid", orNotAssessed(r.SchemaValid))
			w.details(r.Assessment, "validation")
		})
		w.element("url-validation-section", func() {
			w.textElements("numOfLinks", l.Total, "numOfUniqueLinks", l.Unique, "numOfResProxiesLinks", l.InProxies,
				"numOfCheckedLinks", l.Checked, "numOfBrokenLinks", l.Broken, "percOfValidLinks", orNotAssessed(l.working()))
			w.details(r.Assessment, "links")
		})
		w.element("facet-section", func() {
			w.textElements("numOfFacets", len(r.Facets))
			if slices.ContainsFunc(r.Facets, func(f Facet) bool { return f.Path != "" }) {
				w.profileCoverage(r.Facets)
			}
			w.element("instance", func() { w.instanceCoverage(r.Facets) })
			w.details(r.Assessment, "facets", "normalisation")
		})
	})
}

func (w *xmlWriter) instanceCoverage(facets []Facet) {
	covered := slices.DeleteFunc(slices.Clone(facets), func(f Facet) bool { return f.Values == nil })
	w.textElements("numOfCoveredFacets", len(covered), "coverage", share(len(covered), len(facets)))
	w.element("values", func() {
		for _, f := range covered {
			w.element("facet", func() {
				w.element("values", func() {
					for _, value := range f.Values {
						w.textElements("value", value)
					}
				})
			}, "name", f.Name)
		}
	})
	w.element("missingValues", func() {
		for _, f := range facets {
			if f.Values == nil {
				w.empty("missingValues", "name", f.Name)
			}
		}
	})
}

// WriteXML implements [Report].
func (p *Profile) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "profile-report", at, p.Score, p.Max, func(w *xmlWriter) {
		w.textElements("ID", shortID(p.ID), "name", p.Name, "description", p.Description, "isPublic", orNotAssessed(p.Public))
		w.details(p.Assessment, "file", "header", "validation")
		if p.Fatal {
			return
		}
		counts := func(d Declarations) { w.textElements("total", d.Total, "unique", d.Unique, "required", d.Required) }
		w.element("cmdi-components-section", func() { counts(p.Components) })
		w.element("cmd-elements-section", func() {
			counts(p.Elements)
			w.textElements("withDatacategory", p.WithConcept, "percWithDatacategory", share(p.WithConcept, p.Elements.Total))
			var required int
			for _, c := range p.Concepts {
				required += c.Required
			}
			w.element("concepts", func() {
				for _, c := range p.Concepts {
					w.empty("concept", "url", c.URL, "count", c.Count)
				}
			}, "total", p.WithConcept, "unique", len(p.Concepts), "required", required)
			w.details(p.Assessment, "concepts")
		})
		w.element("facets-section", func() {
			w.textElements("numOfFacets", len(p.Facets))
			w.profileCoverage(p.Facets)
			w.details(p.Assessment, "facets")
		})
	})
}

// WriteXML implements [Report].
func (c *Collection) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "collection-report", at, c.Score, c.Max, func(w *xmlWriter) {
		totals := func(pairs ...any) {
			for pair := range slices.Chunk(pairs, 2) {
				name, total := pair[0].(string), pair[1].(int)
				w.textElements("totNumOf"+name, total, "avgNumOf"+name, share(total, c.Count))
			}
		}
		w.textElements("avgScore", outOf(c.Mean, c.MeanMax))
		w.element("file-section", func() {
			w.textElements("provider", c.Name, "numOfFiles", c.Count, "size", c.Size, "avgSize", int64(share(c.Size, c.Count)), "minFileSize", c.MinSize, "maxFileSize", c.MaxSize)
		})
		w.element("header-section", func() {
			w.element("profiles", func() {
				for _, p := range c.Profiles {
					w.empty("profiles", "name", shortID(p.Name), "count", p.Records)
				}
			}, "count", len(c.Profiles))
		})
		p, e, l := c.Proxies, c.Elements, c.Links
		w.element("resProxy-section", func() {
			totals("ResProxies", p.Total, "ResWithMime", p.WithMIME, "LandingPages", p.Types["LandingPage"],
				"LandingPagesWithoutLink", p.LandingPagesWithoutLink, "Resources", p.Types["Resource"], "Metadata", p.Types["Metadata"])
		})
		w.element("xml-validation-section", func() {
			totals("XMLElements", e.Total, "XMLSimpleElements", e.Simple)
			w.textElements("totNumOfXMLEmptyElement", e.Empty, "avgXMLEmptyElement", share(e.Empty, c.Count), "avgRateOfPopulatedElements", share(e.Simple-e.Empty, c.Count),
				"numOfValidRecords", c.Valid, "numOfInvalidRecords", c.Invalid, "numOfUnjudgedRecords", c.NotAssessed)
		})
		w.element("url-validation-section", func() {
			totals("Links", l.Total, "UniqueLinks", l.Unique, "ResProxiesLinks", l.InProxies, "CheckedLinks", l.Checked, "BrokenLinks", l.Broken)
			w.textElements("avgNumOfValidLinks", orNotAssessed(l.working()))
		})
		w.element("facet-section", func() {
			var covered int
			for _, f := range c.Facets {
				covered += f.Records
			}
			w.textElements("avgFacetCoverageByInstance", share(covered, c.Count*len(c.Facets)))
		})
		if c.Fatal > 0 {
			w.element("invalidFilesList", func() {
				for _, m := range c.FatalFiles {
					w.textElements("file", m.File)
				}
			})
		}
	})
}
