package curate

import (
	"cmp"
	"hash/maphash"
	"maps"
	"slices"
)

var seed = maphash.MakeSeed()

// add counts a record, and tells it if an earlier one has its self link.
func (c *Collection) add(r *Record) {
	if r.SelfLink != "" {
		before := len(c.selfLinks)
		if c.selfLinks[maphash.String(seed, r.SelfLink)] = struct{}{}; len(c.selfLinks) == before {
			r.note(Finding{Code: "duplicate-self-link", Element: "MdSelfLink", Value: r.SelfLink})
			r.word()
		}
	}
	if c.Count++; c.Count == 1 {
		c.MinSize = r.Size
	}
	c.Score, c.Max, c.Size, c.MinSize, c.MaxSize = c.Score+r.Score, c.Max+r.Max, c.Size+r.Size, min(c.MinSize, r.Size), max(c.MaxSize, r.Size)
	c.Spread[min(int(10*r.Score/r.Max), 9)]++
	c.Tallies.add(r.Tallies)
	switch {
	case r.SchemaValid == nil:
		c.Unjudged++
	case *r.SchemaValid:
		c.Valid++
	default:
		c.Invalid++
	}
	for i, facet := range r.Facets {
		c.Facets[i].Records += min(len(facet.Values), 1)
	}
	if i := slices.IndexFunc(c.Profiles, func(u Use) bool { return u.Name == r.ProfileID }); i >= 0 {
		c.Profiles[i].Records++
	} else if r.ProfileID != "" && len(c.Profiles) < maxListed {
		c.Profiles = append(c.Profiles, Use{r.ProfileID, r.ProfileName, 1})
	}
	if at := slices.IndexFunc(c.Weakest, func(m Mention) bool { return r.Score/r.Max < m.Score/m.Max }); at >= 0 {
		c.Weakest = slices.Insert(c.Weakest[:min(len(c.Weakest), maxWeakest-1)], at, mention(r))
	} else if len(c.Weakest) < maxWeakest {
		c.Weakest = append(c.Weakest, mention(r))
	}
	for _, f := range r.Findings {
		c.addFinding(r, f)
	}
}

func (c *Collection) addFinding(r *Record, f Finding) {
	kind := faultKind{code: f.Code}
	switch f.Code {
	case "empty-list", "unchecked-links": // there is nothing to mend
		return
	case "invalid", "empty-element", "unknown-value", "normalise":
		kind.element = f.Element
	case "missing-facet", "unplaced-facet":
		kind = faultKind{facet: f.Facet}
	case "broken-link":
		if len(c.BrokenLinks) < maxListed {
			c.BrokenLinks = append(c.BrokenLinks, mention(r).citing(f))
		}
	}
	if f.Severity == Fatal {
		if c.Fatal++; len(c.FatalFiles) < maxListed {
			c.FatalFiles = append(c.FatalFiles, mention(r).citing(f))
		}
	}
	if c.faults[kind] == nil && len(c.faults) >= maxListed {
		kind.element = ""
	}
	fault := c.faults[kind]
	if fault == nil {
		fault = &Fault{Example: mention(r).citing(f)}
		c.faults[kind] = fault
	}
	if fault.Gain += f.Gain; fault.last != c.Count {
		fault.Records, fault.last = fault.Records+1, c.Count
	}
}

// finish takes the means and sorts the lists.
func (c *Collection) finish() {
	c.Score, c.Mean, c.MeanMax = round(c.Score, 3), round(share(c.Score, c.Count), 3), round(share(c.Max, c.Count), 3)
	slices.SortStableFunc(c.Profiles, func(a, b Use) int { return b.Records - a.Records })
	faults := slices.SortedFunc(maps.Values(c.faults), func(a, b *Fault) int {
		x, y := a.Example.Finding, b.Example.Finding
		return cmp.Or(cmp.Compare(point(x.Severity == Info), point(y.Severity == Info)), b.Records-a.Records, x.Severity.rank()-y.Severity.rank(), cmp.Compare(b.Gain, a.Gain), cmp.Compare(x.Message, y.Message))
	})
	for _, f := range faults[:min(len(faults), maxFaults)] {
		f.Gain = round(share(f.Gain, c.Count), 4)
		c.Faults = append(c.Faults, *f)
	}
}
