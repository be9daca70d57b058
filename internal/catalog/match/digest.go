package match

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// A hash identifies a text. It is 0 for the empty text.
type hash uint64

func hashOf(parts ...string) hash {
	h := fnv.New64a()
	empty := true
	for _, part := range parts {
		_, _ = h.Write([]byte(part))
		empty = empty && part == ""
	}
	if empty {
		return 0
	}
	return hash(h.Sum64())
}

// with combines two hashes. The result is 0 if either is 0.
func (h hash) with(other hash) hash {
	if h == 0 || other == 0 {
		return 0
	}
	return max(1, (h^h>>31)*0x9e3779b97f4a7c15+other)
}

// agree reports whether two values are equal, or either is unknown.
func agree[T comparable](a, b T) bool {
	var unknown T
	return a == b || a == unknown || b == unknown
}

const (
	maxLinks             = 4
	minAliasLength       = 5  // bytes
	minDescriptionLength = 40 // bytes; shorter descriptions are not distinctive
	maxDescriptionLength = 1000
)

// A digest holds the features by which a record is compared.
type digest struct {
	traits
	source        hash
	title         hash    // its words
	stem          hash    // its words without the names of languages
	marks         hash    // the title words that distinguish parts and versions
	numbers       hash    // the numbers among them
	aliases       [3]hash // its other titles, and the title with the version
	creator       hash
	words         [8]uint16 // small hashes of its first distinct words
	links         [maxLinks]hash
	kinds         [maxLinks]linkKind
	distinctive   bool // the title is not generic
	namesLanguage bool // the title names a language
}

// traits are the features on which the records of a group must agree. Each is 0 if unknown.
type traits struct {
	version         hash
	islrn           hash
	description     hash
	firstLink, host hash  // the first link, and its host
	languages       int32 // a position in [Finder.languageSets]
}

type linkKind uint8

const (
	homePage   linkKind = iota // a bare host, which an institution's resources share
	page                       // a page or file
	identifier                 // of the resource or its record
)

func (f *Finder) digest(r *record.Record) (d digest) {
	d.source = hashOf("source ", r.Source)
	words := titleWords(first(r, record.Title))
	languages := r.Values(record.Language)
	stem, named := withoutLanguages(words, languages)
	d.distinctive = isDistinctive(stem)
	d.namesLanguage = len(named) > 0
	if len(languages) == 0 {
		languages = named
	}
	d.languages = f.languageSet(languages)
	version := titleWords(first(r, record.Version))
	d.version = hashOfTitle(version)
	d.readTitle(words, stem, named)
	d.readAliases(r.Fields[record.Title], languages)
	if d.version != 0 && d.numbers == 0 && d.distinctive {
		d.aliases[0] = hashOfTitle(slices.Concat(words, version))
	}
	if text := first(r, record.Description); len(text) >= minDescriptionLength {
		d.description = hashOf(fold.Key(text[:min(len(text), maxDescriptionLength)]))
	}
	d.creator = hashOf(fold.Key(cmp.Or(first(r, record.Creator), first(r, record.Organisation))))
	d.readLinks(r)
	return d
}

func first(r *record.Record, f record.Field) string {
	if values := r.Fields[f]; len(values) > 0 {
		return values[0].Original
	}
	return ""
}

func (d *digest) readTitle(words, stem, named []string) {
	marks, count := named, 0
	for _, word := range words {
		word = singular(word)
		if isNumber(word) || partWords[word] {
			marks = append(marks, word+" ")
		}
		if h := uint16(hashOf(word)>>20) | 1; count < len(d.words) && !slices.Contains(d.words[:], h) {
			d.words[count] = h
			count++
		}
	}
	slices.Sort(marks)
	d.title = hashOfTitle(words)
	d.stem = hashOfTitle(stem)
	d.marks = hashOf(slices.Compact(marks)...)
	d.numbers = numbers(words)
}

// readAliases stores translated and short titles, unless they are much less specific than the main title.
func (d *digest) readAliases(titles []record.Value, languages []string) {
	for i := 1; i < min(len(titles), len(d.aliases)); i++ {
		words := titleWords(titles[i].Original)
		stem, _ := withoutLanguages(words, languages)
		if h := hashOfTitle(words); h != d.title && len(titles[i].Original) >= minAliasLength && isDistinctive(stem) && numbers(words) == d.numbers {
			d.aliases[i] = h
		}
	}
}

func numbers(words []string) hash {
	return hashOfTitle(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !isNumber(word) }))
}

// hashOfTitle is the same for "Word Net" and "WordNet", but not for "1 2" and "12".
func hashOfTitle(words []string) hash {
	parts := make([]string, len(words))
	for i, word := range words {
		parts[i] = singular(word)
		if isNumber(word) {
			parts[i] += " "
		}
	}
	return hashOf(parts...)
}

// readLinks stores the first few links, the most specific first.
func (d *digest) readLinks(r *record.Record) {
	count := 0
	add := func(link string, role record.Role) {
		if count == maxLinks {
			return
		}
		normalised := NormaliseLink(link)
		host, path, _ := strings.Cut(normalised, "/")
		kind := page
		switch {
		case isPID(normalised):
			host = normalised
			if role != record.Download {
				kind = identifier
			}
		case !strings.Contains(host, ".") || strings.Contains(host, " "): // a local number, or "no URL"
			return
		case len(path) <= len("en") && !strings.Contains(host, "?") && !isNumber(path):
			kind = homePage
		}
		if h := hashOf(normalised); !slices.Contains(d.links[:], h) {
			d.links[count], d.kinds[count] = h, kind
			count++
		}
		if d.firstLink == 0 && role != record.Self {
			d.firstLink, d.host = hashOf(normalised), hashOf(host)
		}
	}
	if numbers := r.ISLRNs(); len(numbers) == 1 { // several are those of a collection's parts
		d.islrn = hashOf(numbers[0])
		add(numbers[0], record.Self)
	}
	for _, id := range r.Fields[record.Identifier] {
		if _, numbered := record.ParseISLRN(id.Original); !numbered && count < maxLinks-1 {
			add(id.Original, record.LandingPage)
		}
	}
	for _, role := range []record.Role{record.LandingPage, record.Self, record.Download} {
		for _, link := range r.Links {
			if link.Role == role {
				add(link.URL, role)
			}
		}
	}
}

// sharesLink reports whether two records have a link in common that is at least as specific as minKind.
func (d *digest) sharesLink(other *digest, minKind linkKind) bool {
	for i, normalised := range d.links {
		if j := slices.Index(other.links[:], normalised); j >= 0 && min(d.kinds[i], other.kinds[j]) >= minKind {
			return true
		}
	}
	return false
}

func (d *digest) overlaps(other *digest) bool {
	return slices.ContainsFunc(d.words[:], func(word uint16) bool { return word != 0 && slices.Contains(other.words[:], word) })
}

// titleIsPartOf reports whether the title has two words or more, and the other has them all and at most two more.
func (d *digest) titleIsPartOf(other *digest) bool {
	mine := slices.Index(d.words[:], 0)
	if mine < 2 || !d.distinctive || other.words[min(mine+2, len(d.words)-1)] != 0 {
		return false
	}
	return !slices.ContainsFunc(d.words[:mine], func(word uint16) bool { return !slices.Contains(other.words[:], word) })
}
