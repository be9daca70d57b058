package match

import "slices"

// series joins the records of a source whose titles are equal but for the names of languages, and
// whose languages differ, if something else shows that they belong together.
func (f *Finder) series(duplicates partition) partition {
	series := newPartition(len(f.digests))
	inSeries := make([]bool, len(f.digests)) // by the root of the duplicates
	for bucket := range f.buckets(func(d *digest, file func(hash)) {
		if d.languages == 0 {
			return
		}
		kin := d.source.with(d.stem).with(d.version | 2)
		file(kin.with(d.description))
		for i, address := range d.addresses {
			if d.distinctive || d.kinds[i] > homePage {
				file(kin.with(address))
			}
		}
		switch {
		case d.distinctive && !d.named: // the very same title
			file(kin)
		case d.distinctive:
			file(kin.with(d.maker | 2))
		case d.named:
			file(kin.with(d.maker))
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
