package match

import (
	"cmp"
	"slices"
)

const (
	// neighbours is how many preceding records in its bucket a record is compared with. A bucket is
	// sorted so that similar records are adjacent, and the limit keeps the time linear in its size.
	neighbours = 16
	// maxTitles is how many titles a link may have. A link with more belongs to a collection.
	maxTitles       = 8
	maxLinksOfTitle = 3
)

// A grouping joins the records of one resource, either within sources or across them.
type grouping struct {
	*Finder
	partition
	across bool
	traits []traits // of each group, at its root
}

// sameResources applies the rules, the most reliable first, starting from the given groups if there are any.
func (f *Finder) sameResources(across bool, start partition) partition {
	g := grouping{f, newPartition(len(f.digests)), across, make([]traits, len(f.digests))}
	for n := range f.digests {
		g.traits[n] = f.digests[n].traits
	}
	for n := range int32(len(start)) {
		g.unite(g.root(start.root(n)), g.root(n))
	}
	g.byTitleAndLink()
	g.byLink()
	g.byTitleAndDescription()
	g.byTitle()
	return g.partition
}

// byTitleAndLink accepts a home page as evidence only if the title is distinctive and, within
// a source, the records have no links of their own.
func (g *grouping) byTitleAndLink() {
	for bucket := range g.buckets(func(d *digest, emit func(hash)) {
		for i, normalised := range d.links {
			if d.distinctive || d.kinds[i] > homePage {
				for _, title := range g.titles(d) {
					emit(title.with(normalised))
				}
			}
		}
	}) {
		g.compare(bucket, func(m, n int32) bool {
			return g.across || g.digests[m].sharesLink(&g.digests[n], page) || agree(g.of(m).firstLink, g.of(n).firstLink)
		})
	}
}

// byLink joins different titles with one identifier and, across sources, similar titles with one page.
func (g *grouping) byLink() {
	for bucket := range g.buckets(func(d *digest, emit func(hash)) {
		for i, normalised := range d.links {
			if d.kinds[i] == identifier || d.kinds[i] == page && g.across {
				emit(g.scope(d).with(normalised))
			}
		}
	}) {
		titles := g.count(bucket, func(d *digest) hash { return d.title })
		if titles > maxTitles {
			continue
		}
		g.compare(bucket, func(m, n int32) bool {
			a := &g.digests[m]
			b := &g.digests[n]
			near := a.marks == b.marks && (a.titleIsPartOf(b) || b.titleIsPartOf(a))
			if near || !a.sharesLink(b, identifier) {
				return near
			}
			if g.across {
				return titles <= 3 && agree(a.numbers, b.numbers)
			}
			// Within a source, identifiers are also copied by mistake, or shared by all parts of a resource.
			return titles <= 2 && a.marks == b.marks && (a.overlaps(b) || agree(a.description, b.description))
		})
	}
}

// byTitleAndDescription finds copies of a record to which each catalogue has given its own link.
func (g *grouping) byTitleAndDescription() {
	for bucket := range g.buckets(func(d *digest, emit func(hash)) { emit(g.scope(d).with(d.title).with(d.description)) }) {
		if !g.hasManyLinks(bucket) {
			g.compare(bucket, func(m, n int32) bool { return g.across || agree(g.of(m).firstLink, g.of(n).firstLink) })
		}
	}
}

// byTitle is the weakest rule, so no other feature may contradict it.
func (g *grouping) byTitle() {
	for bucket := range g.buckets(func(d *digest, emit func(hash)) {
		for i, title := range g.titles(d) {
			if d.distinctive || i > 0 {
				emit(title)
			}
		}
	}) {
		if g.hasManyLinks(bucket) {
			continue
		}
		g.compare(bucket, func(m, n int32) bool {
			a, b := g.of(m), g.of(n)
			if g.across {
				return agree(a.host, b.host)
			}
			return agree(a.firstLink, b.firstLink) && agree(a.description, b.description) && agree(g.digests[m].creator, g.digests[n].creator)
		})
	}
}

func (g *grouping) scope(d *digest) hash {
	if g.across {
		return 1
	}
	return d.source
}

// titles returns the keys of a record's titles. Aliases are too unreliable for merging within a source.
func (g *grouping) titles(d *digest) [4]hash {
	if g.across {
		return [4]hash{d.title, d.aliases[0], d.aliases[1], d.aliases[2]}
	}
	return [4]hash{d.source.with(d.title)}
}

func (g *grouping) of(n int32) *traits { return &g.traits[g.root(n)] }

// count returns the number of distinct values in a bucket, but stops counting above [maxTitles].
func (g *grouping) count(bucket []int32, value func(*digest) hash) int {
	var values []hash
	for _, n := range bucket {
		if v := value(&g.digests[n]); v != 0 && len(values) <= maxTitles && !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return len(values)
}

// hasManyLinks reports whether a title has too many links to belong to one resource.
func (g *grouping) hasManyLinks(bucket []int32) bool {
	return g.count(bucket, func(d *digest) hash { return d.firstLink }) > maxLinksOfTitle
}

// compare joins the records of a bucket for which a rule holds, unless their groups differ in version, ISLRN or language.
func (g *grouping) compare(bucket []int32, rule func(m, n int32) bool) {
	slices.SortStableFunc(bucket, func(m, n int32) int {
		a := &g.digests[m]
		b := &g.digests[n]
		return cmp.Or(cmp.Compare(a.languages, b.languages), cmp.Compare(a.version, b.version), cmp.Compare(a.firstLink, b.firstLink), cmp.Compare(a.description, b.description))
	})
	for i, n := range bucket {
		for _, m := range bucket[max(0, i-neighbours):i] {
			if g.root(m) == g.root(n) || g.across && g.digests[m].source == g.digests[n].source {
				continue
			}
			if a, b := g.of(m), g.of(n); agree(a.version, b.version) && agree(a.islrn, b.islrn) && g.sameLanguages(a.languages, b.languages) && rule(m, n) {
				g.unite(g.root(m), g.root(n))
			}
		}
	}
}

// sameLanguages accepts a subset across sources, since another catalogue may list only some languages.
func (g *grouping) sameLanguages(a, b int32) bool {
	if agree(a, b) || !g.across {
		return agree(a, b)
	}
	few, many := g.languageSets[a], g.languageSets[b]
	if len(few) > len(many) {
		few, many = many, few
	}
	return !slices.ContainsFunc(few, func(code string) bool { return !slices.Contains(many, code) })
}

// unite joins two groups and their known traits, so that a record without a version cannot join two versions.
func (g *grouping) unite(root, other int32) {
	a, b := g.traits[root], g.traits[other]
	g.traits[root] = traits{cmp.Or(a.version, b.version), cmp.Or(a.islrn, b.islrn),
		cmp.Or(a.description, b.description), cmp.Or(a.firstLink, b.firstLink), cmp.Or(a.host, b.host), cmp.Or(a.languages, b.languages)}
	g.join(root, other)
}

// series joins the records of a source whose titles differ only in language names, and
// whose languages differ, if another feature shows that they belong together.
func (f *Finder) series(duplicates partition) partition {
	series := newPartition(len(f.digests))
	inSeries := make([]bool, len(f.digests)) // by the root of the duplicates
	for bucket := range f.buckets(func(d *digest, emit func(hash)) {
		if d.languages == 0 {
			return
		}
		seriesKey := d.source.with(d.stem).with(d.version | 2)
		emit(seriesKey.with(d.description))
		for i, normalised := range d.links {
			if d.distinctive || d.kinds[i] > homePage {
				emit(seriesKey.with(normalised))
			}
		}
		switch {
		case d.distinctive && !d.namesLanguage: // identical titles
			emit(seriesKey)
		case d.distinctive:
			emit(seriesKey.with(d.creator | 2))
		case d.namesLanguage:
			emit(seriesKey.with(d.creator))
		}
	}) {
		one := bucket[0]
		if slices.ContainsFunc(bucket, func(n int32) bool {
			return f.digests[n].languages != f.digests[one].languages && duplicates.root(n) != duplicates.root(one)
		}) {
			for _, n := range bucket {
				series.join(one, n)
				inSeries[duplicates.root(n)] = true
			}
		}
	}
	for n := range int32(len(series)) {
		if root := duplicates.root(n); inSeries[root] {
			series.join(root, n)
		}
	}
	return series
}
