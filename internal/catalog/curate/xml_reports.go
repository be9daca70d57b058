package curate

import (
	"io"
	"maps"
	"slices"
	"time"
)

// WriteXML implements [Report].
func (r *Record) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "instance-report", at, r.Score, r.Max, func(w *writer) {
		w.leaves("isValid", !r.Fatal) // of the report, and not of the record
		w.within("header-section", func() {
			w.leaves("profile", number(r.ProfileID))
			w.details(r.Verdict, "header")
		})
		w.within("file-section", func() {
			w.leaves("path", r.File, "size", r.Size)
			w.details(r.Verdict, "file")
		})
		if r.Fatal {
			return
		}
		p, e, l := r.Proxies, r.Elements, r.Links
		w.within("resProxy-section", func() {
			w.leaves("numOfResProxies", p.Total, "numOfResProxiesWithMime", p.WithMIME, "percOfResProxiesWithMime", share(p.WithMIME, p.Total),
				"numOfLandingPages", p.Types["LandingPage"],
				"numOfResProxiesWithReferences", p.WithLink, "percOfResProxiesWithReferences", share(p.WithLink, p.Total))
			w.within("resourceTypes", func() {
				for _, name := range slices.Sorted(maps.Keys(p.Types)) {
					w.empty("resourceType", "type", name, "count", p.Types[name])
				}
			})
			w.details(r.Verdict, "proxies")
		})
		w.within("xml-validation-section", func() {
			w.leaves("numOfXMLElements", e.Total, "numOfXMLSimpleElements", e.Simple, "numOfXMLEmptyElement", e.Empty,
				"percOfPopulatedElements", share(e.Simple-e.Empty, e.Simple), "schemaValid", judged(r.SchemaValid))
			w.details(r.Verdict, "validation")
		})
		w.within("url-validation-section", func() {
			w.leaves("numOfLinks", l.Total, "numOfUniqueLinks", l.Unique, "numOfResProxiesLinks", l.InProxies,
				"numOfCheckedLinks", l.Checked, "numOfBrokenLinks", l.Broken, "percOfValidLinks", judged(l.working()))
			w.details(r.Verdict, "links")
		})
		w.within("facet-section", func() {
			if w.leaves("numOfFacets", len(r.Facets)); slices.ContainsFunc(r.Facets, func(f Facet) bool { return f.Path != "" }) {
				w.profileCoverage(r.Facets)
			}
			w.within("instance", func() { w.instanceCoverage(r.Facets) })
			w.details(r.Verdict, "facets", "normalisation")
		})
	})
}

func (w *writer) instanceCoverage(facets []Facet) {
	covered := slices.DeleteFunc(slices.Clone(facets), func(f Facet) bool { return f.Values == nil })
	w.leaves("numOfCoveredFacets", len(covered), "coverage", share(len(covered), len(facets)))
	w.within("values", func() {
		for _, f := range covered {
			w.within("facet", func() {
				w.within("values", func() {
					for _, value := range f.Values {
						w.leaves("value", value)
					}
				})
			}, "name", f.Name)
		}
	})
	w.within("missingValues", func() {
		for _, f := range facets {
			if f.Values == nil {
				w.empty("missingValues", "name", f.Name)
			}
		}
	})
}

// WriteXML implements [Report].
func (p *Profile) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "profile-report", at, p.Score, p.Max, func(w *writer) {
		w.leaves("ID", number(p.ID), "name", p.Name, "description", p.Description, "isPublic", judged(p.Public))
		if w.details(p.Verdict, "file", "header", "validation"); p.Fatal {
			return
		}
		counts := func(d Declarations) { w.leaves("total", d.Total, "unique", d.Unique, "required", d.Required) }
		w.within("cmdi-components-section", func() { counts(p.Components) })
		w.within("cmd-elements-section", func() {
			counts(p.Elements)
			w.leaves("withDatacategory", p.WithConcept, "percWithDatacategory", share(p.WithConcept, p.Elements.Total))
			var required int
			for _, c := range p.Concepts {
				required += c.Required
			}
			w.within("concepts", func() {
				for _, c := range p.Concepts {
					w.empty("concept", "url", c.URL, "count", c.Count)
				}
			}, "total", p.WithConcept, "unique", len(p.Concepts), "required", required)
			w.details(p.Verdict, "concepts")
		})
		w.within("facets-section", func() {
			w.leaves("numOfFacets", len(p.Facets))
			w.profileCoverage(p.Facets)
			w.details(p.Verdict, "facets")
		})
	})
}

// WriteXML implements [Report].
func (c *Collection) WriteXML(out io.Writer, at time.Time) error {
	return writeXML(out, "collection-report", at, c.Score, c.Max, func(w *writer) {
		totals := func(pairs ...any) {
			for pair := range slices.Chunk(pairs, 2) {
				name, total := pair[0].(string), pair[1].(int)
				w.leaves("totNumOf"+name, total, "avgNumOf"+name, share(total, c.Count))
			}
		}
		w.leaves("avgScore", outOf(c.Mean, c.MeanMax))
		w.within("file-section", func() {
			w.leaves("provider", c.Name, "numOfFiles", c.Count, "size", c.Size, "avgSize", int64(share(c.Size, c.Count)), "minFileSize", c.MinSize, "maxFileSize", c.MaxSize)
		})
		w.within("header-section", func() {
			w.within("profiles", func() {
				for _, p := range c.Profiles {
					w.empty("profiles", "name", number(p.Name), "count", p.Records)
				}
			}, "count", len(c.Profiles))
		})
		p, e, l := c.Proxies, c.Elements, c.Links
		w.within("resProxy-section", func() {
			totals("ResProxies", p.Total, "ResWithMime", p.WithMIME, "LandingPages", p.Types["LandingPage"],
				"LandingPagesWithoutLink", p.LandingPagesWithoutLink, "Resources", p.Types["Resource"], "Metadata", p.Types["Metadata"])
		})
		w.within("xml-validation-section", func() {
			totals("XMLElements", e.Total, "XMLSimpleElements", e.Simple)
			w.leaves("totNumOfXMLEmptyElement", e.Empty, "avgXMLEmptyElement", share(e.Empty, c.Count), "avgRateOfPopulatedElements", share(e.Simple-e.Empty, c.Count),
				"numOfValidRecords", c.Valid, "numOfInvalidRecords", c.Invalid, "numOfUnjudgedRecords", c.Unjudged)
		})
		w.within("url-validation-section", func() {
			totals("Links", l.Total, "UniqueLinks", l.Unique, "ResProxiesLinks", l.InProxies, "CheckedLinks", l.Checked, "BrokenLinks", l.Broken)
			w.leaves("avgNumOfValidLinks", judged(l.working()))
		})
		w.within("facet-section", func() {
			var covered int
			for _, f := range c.Facets {
				covered += f.Records
			}
			w.leaves("avgFacetCoverageByInstance", share(covered, c.Count*len(c.Facets)))
		})
		if c.Fatal > 0 {
			w.within("invalidFilesList", func() {
				for _, m := range c.FatalFiles {
					w.leaves("file", m.File)
				}
			})
		}
	})
}
