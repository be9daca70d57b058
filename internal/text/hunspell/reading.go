package hunspell

// A reading is a way to build a word, or a part of a compound, from an entry.
type reading struct {
	entry
	prefix, inner, outer *affix // noAffix if absent; a single suffix is inner
	form                 string // the entry with its affixes
	head                 string // the earlier parts of a compound
}

var absent = []*affix{noAffix}

// readings returns the ways to build a word that has the key, wherever it may stand.
func (d *Dictionary) readings(key string) []reading {
	found := d.stripSuffixes(nil, key, absent)
	for rest, prefixes := range d.prefixes.atStart(key) {
		found = d.stripSuffixes(found, rest, prefixes)
	}
	return found
}

func (d *Dictionary) stripSuffixes(found []reading, key string, prefixes []*affix) []reading {
	found = d.lookUp(found, key, prefixes, absent, absent)
	for root, suffixes := range d.suffixes.atEnd(key) {
		found = d.lookUp(found, root, prefixes, suffixes, absent)
	}
	for rest, outers := range d.outer.atEnd(key) {
		for root, inners := range d.inner.atEnd(rest) {
			found = d.lookUp(found, root, prefixes, inners, outers)
		}
	}
	return found
}

// lookUp appends the readings that combine an entry with one affix from each list.
func (d *Dictionary) lookUp(found []reading, key string, prefixes, inners, outers []*affix) []reading {
	for e := range d.entries.candidates(key) {
		for _, prefix := range prefixes {
			for _, inner := range inners {
				if inner == noAffix || e.flags.has(inner.class) || prefix.continuation.has(inner.class) {
					found = d.complete(found, reading{entry: e, prefix: prefix, inner: inner}, outers)
				}
			}
		}
	}
	return found
}

// complete appends r with each of the outer suffixes that make it a word.
func (d *Dictionary) complete(found []reading, r reading, outers []*affix) []reading {
	for _, outer := range outers {
		if outer != noAffix && !r.inner.continuation.has(outer.class) {
			continue
		}
		r.outer = outer
		if !r.takesPrefix() || r.lacksAffix() {
			continue
		}
		form, ok := r.spell(d.fullStrip)
		if ok {
			r.form = form
			found = append(found, r)
		}
	}
	return found
}

// takesPrefix reports whether the entry or a suffix names the prefix, and the suffixes go with it.
func (r *reading) takesPrefix() bool {
	if r.prefix == noAffix {
		return true
	}
	if !r.outer.crossProduct || r.inner != noAffix && !r.prefix.crossProduct {
		return false
	}
	if r.outer.continuation.has(r.prefix.class) {
		return true
	}
	return r.inner.crossProduct && (r.flags.has(r.prefix.class) || r.inner.continuation.has(r.prefix.class))
}

// lacksAffix applies CIRCUMFIX and NEEDAFFIX.
func (r *reading) lacksAffix() bool {
	if r.inner != noAffix && !r.outer.continuation.has(r.prefix.class) &&
		r.prefix.continuation.is(circumfix) != r.inner.continuation.is(circumfix) {
		return true
	}
	if r.isBare() {
		return r.flags.is(needAffix) && !r.flags.is(forbidden)
	}
	completes := func(a *affix) bool { return a != noAffix && !a.continuation.is(needAffix) }
	return !completes(r.prefix) && !completes(r.inner) && r.outer == noAffix
}

// spell applies the affixes to the entry, if their conditions hold.
func (r *reading) spell(fullStrip bool) (string, bool) {
	form, ok := r.inner.suffixTo(r.word, fullStrip)
	if !ok {
		return "", false
	}
	form, ok = r.outer.suffixTo(form, fullStrip)
	if !ok {
		return "", false
	}
	return r.prefix.prefixTo(form, fullStrip)
}

func (r *reading) isBare() bool { return r.prefix == noAffix && r.inner == noAffix }

// is reports whether the entry, or an affix next to it, has any of the roles.
func (r *reading) is(roles role) bool {
	return r.flags.is(roles) || r.prefix.continuation.is(roles) || r.inner.continuation.is(roles)
}
