package match

import (
	"cmp"
	"slices"
)

const (
	// neighbours is how many records before it in its bucket a record is compared with. A bucket is
	// sorted so that likes are adjacent, and this keeps the time linear however large it is.
	neighbours = 16
	// mostTitles is how many titles an address may have. One with more is a collection's.
	mostTitles = 8
	mostPlaces = 3
)

// A grouping joins the records of one resource, either within sources or across them.
type grouping struct {
	*Finder
	partition
	across bool
	traits []traits // of each group, at its root
}

// sameResources applies the rules, the surest first, starting from the given groups if there are any.
func (f *Finder) sameResources(across bool, start partition) partition {
	g := grouping{f, newPartition(len(f.digests)), across, make([]traits, len(f.digests))}
	for n := range f.digests {
		g.traits[n] = f.digests[n].traits
	}
	for n := range int32(len(start)) {
		g.unite(g.root(start.root(n)), g.root(n))
	}
	g.byTitleAndAddress()
	g.byAddress()
	g.byTitleAndDescription()
	g.byTitle()
	return g.partition
}

// byTitleAndAddress takes a home page for evidence only if the title is distinctive and, within
// a source, the records have no addresses of their own.
func (g *grouping) byTitleAndAddress() {
	for bucket := range g.buckets(func(d *digest, file func(hash)) {
		for i, address := range d.addresses {
			if d.distinctive || d.kinds[i] > homePage {
				for _, title := range g.titles(d) {
					file(title.with(address))
				}
			}
		}
	}) {
		g.compare(bucket, func(m, n int32) bool {
			return g.across || g.digests[m].shares(&g.digests[n], page) || agree(g.of(m).place, g.of(n).place)
		})
	}
}

// byAddress joins different titles under one identifier and, across sources, near titles on one page.
func (g *grouping) byAddress() {
	for bucket := range g.buckets(func(d *digest, file func(hash)) {
		for i, address := range d.addresses {
			if d.kinds[i] == identifier || d.kinds[i] == page && g.across {
				file(g.scope(d).with(address))
			}
		}
	}) {
		titles := g.count(bucket, func(d *digest) hash { return d.title })
		if titles > mostTitles {
			continue
		}
		g.compare(bucket, func(m, n int32) bool {
			a, b := &g.digests[m], &g.digests[n]
			near := a.marks == b.marks && (a.within(b) || b.within(a))
			if near || !a.shares(b, identifier) {
				return near
			}
			if g.across {
				return titles <= 3 && agree(a.numbers, b.numbers)
			}
			// Within a source an identifier is also copied by mistake, or given to all parts of a whole.
			return titles <= 2 && a.marks == b.marks && (a.overlaps(b) || agree(a.description, b.description))
		})
	}
}

// byTitleAndDescription is for copies of a record, to which each catalogue has given an address of its own.
func (g *grouping) byTitleAndDescription() {
	for bucket := range g.buckets(func(d *digest, file func(hash)) { file(g.scope(d).with(d.title).with(d.description)) }) {
		if !g.isCrowded(bucket) {
			g.compare(bucket, func(m, n int32) bool { return g.across || agree(g.of(m).place, g.of(n).place) })
		}
	}
}

// byTitle is the weakest rule, so nothing may speak against it.
func (g *grouping) byTitle() {
	for bucket := range g.buckets(func(d *digest, file func(hash)) {
		for i, title := range g.titles(d) {
			if d.distinctive || i > 0 {
				file(title)
			}
		}
	}) {
		if g.isCrowded(bucket) {
			continue
		}
		g.compare(bucket, func(m, n int32) bool {
			a, b := g.of(m), g.of(n)
			if g.across {
				return agree(a.site, b.site)
			}
			return agree(a.place, b.place) && agree(a.description, b.description) && agree(g.digests[m].maker, g.digests[n].maker)
		})
	}
}

func (g *grouping) scope(d *digest) hash {
	if g.across {
		return 1
	}
	return d.source
}

// titles returns the keys of a record's titles. Aliases are too often careless to merge records by.
func (g *grouping) titles(d *digest) [4]hash {
	if g.across {
		return [4]hash{d.title, d.aliases[0], d.aliases[1], d.aliases[2]}
	}
	return [4]hash{d.source.with(d.title)}
}

func (g *grouping) of(n int32) *traits { return &g.traits[g.root(n)] }

// count returns how many values the records of a bucket have, but stops past [mostTitles].
func (g *grouping) count(bucket []int32, value func(*digest) hash) int {
	var values []hash
	for _, n := range bucket {
		if v := value(&g.digests[n]); v != 0 && len(values) <= mostTitles && !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return len(values)
}

// isCrowded reports whether a title has so many addresses that it is not that of one resource.
func (g *grouping) isCrowded(bucket []int32) bool {
	return g.count(bucket, func(d *digest) hash { return d.place }) > mostPlaces
}

// compare joins the records of a bucket for which a rule holds, unless their groups differ in version, ISLRN or language.
func (g *grouping) compare(bucket []int32, rule func(m, n int32) bool) {
	slices.SortStableFunc(bucket, func(m, n int32) int {
		a, b := &g.digests[m], &g.digests[n]
		return cmp.Or(cmp.Compare(a.languages, b.languages), cmp.Compare(a.version, b.version), cmp.Compare(a.place, b.place), cmp.Compare(a.description, b.description))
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

// sameLanguages allows for another catalogue that lists only some of them.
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

// unite gives a group what either part knows. Thus a record without a version cannot tie two versions together.
func (g *grouping) unite(root, other int32) {
	a, b := g.traits[root], g.traits[other]
	g.traits[root] = traits{cmp.Or(a.version, b.version), cmp.Or(a.islrn, b.islrn),
		cmp.Or(a.description, b.description), cmp.Or(a.place, b.place), cmp.Or(a.site, b.site), cmp.Or(a.languages, b.languages)}
	g.join(root, other)
}
