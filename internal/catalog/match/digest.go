package match

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// A hash stands for a text. It is 0 for none.
type hash uint64

func hashOf(parts ...string) hash {
	h, empty := fnv.New64a(), true
	for _, part := range parts {
		_, _ = h.Write([]byte(part))
		empty = empty && part == ""
	}
	if empty {
		return 0
	}
	return hash(h.Sum64())
}

// with returns a hash of both, or 0 if either is none.
func (h hash) with(other hash) hash {
	if h == 0 || other == 0 {
		return 0
	}
	return max(1, (h^h>>31)*0x9e3779b97f4a7c15+other)
}

// agree reports whether two things are the same, as far as they are known.
func agree[T comparable](a, b T) bool {
	var unknown T
	return a == b || a == unknown || b == unknown
}

const (
	mostAddresses      = 4
	shortestAlias      = 5  // bytes
	shortestText       = 40 // bytes of a description that says something of its own
	longestDescription = 1000
)

// A digest is all that is kept of a record.
type digest struct {
	traits
	source      hash
	title       hash    // its words
	stem        hash    // its words but for the names of languages
	marks       hash    // those of its words that tell parts and versions apart
	numbers     hash    // the numbers among them
	aliases     [3]hash // its other titles, and the title with the version
	maker       hash
	words       [8]uint16 // small hashes of its first distinct words
	addresses   [mostAddresses]hash
	kinds       [mostAddresses]addressKind
	distinctive bool // the title is not generic
	named       bool // the title names a language
}

// traits are what a group of records must not disagree on. Each is 0 if unknown.
type traits struct {
	version     hash
	islrn       hash
	description hash
	place, site hash  // the first address, and its host
	languages   int32 // a position in [Finder.languageSets]
}

type addressKind uint8

const (
	homePage   addressKind = iota // a bare host, which an institution's resources share
	page                          // a page or file
	identifier                    // of the resource or its record
)

func (f *Finder) digest(r *record.Record) (d digest) {
	d.source = hashOf("source ", r.Source)
	words, languages := titleWords(first(r, record.Title)), r.Values(record.Language)
	stem, named := withoutLanguages(words, languages)
	d.distinctive, d.named = isDistinctive(stem), len(named) > 0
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
	if text := first(r, record.Description); len(text) >= shortestText {
		d.description = hashOf(fold.Key(text[:min(len(text), longestDescription)]))
	}
	d.maker = hashOf(fold.Key(cmp.Or(first(r, record.Creator), first(r, record.Organisation))))
	d.readAddresses(r)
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
		if word = singular(word); isNumber(word) || partial[word] {
			marks = append(marks, word+" ")
		}
		if h := uint16(hashOf(word)>>20) | 1; count < len(d.words) && !slices.Contains(d.words[:], h) {
			d.words[count] = h
			count++
		}
	}
	slices.Sort(marks)
	d.title, d.stem, d.marks, d.numbers = hashOfTitle(words), hashOfTitle(stem), hashOf(slices.Compact(marks)...), numbers(words)
}

// readAliases keeps translations and short names, unless they say much less than the title.
func (d *digest) readAliases(titles []record.Value, languages []string) {
	for i := 1; i < min(len(titles), len(d.aliases)); i++ {
		words := titleWords(titles[i].Original)
		stem, _ := withoutLanguages(words, languages)
		if h := hashOfTitle(words); h != d.title && len(titles[i].Original) >= shortestAlias && isDistinctive(stem) && numbers(words) == d.numbers {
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
		if parts[i] = singular(word); isNumber(word) {
			parts[i] += " "
		}
	}
	return hashOf(parts...)
}

// readAddresses keeps the first few addresses, those that say most first.
func (d *digest) readAddresses(r *record.Record) {
	count := 0
	add := func(link string, role record.Role) {
		if count == mostAddresses {
			return
		}
		address := Address(link)
		host, path, _ := strings.Cut(address, "/")
		kind := page
		switch {
		case isPersistent(address):
			if host = address; role != record.Download {
				kind = identifier
			}
		case !strings.Contains(host, ".") || strings.Contains(host, " "): // a local number, or "no URL"
			return
		case len(path) <= len("en") && !strings.Contains(host, "?") && !isNumber(path):
			kind = homePage
		}
		if h := hashOf(address); !slices.Contains(d.addresses[:], h) {
			d.addresses[count], d.kinds[count] = h, kind
			count++
		}
		if d.place == 0 && role != record.Self {
			d.place, d.site = hashOf(address), hashOf(host)
		}
	}
	if numbers := r.ISLRNs(); len(numbers) == 1 { // several are those of a collection's parts
		d.islrn = hashOf(numbers[0])
		add(numbers[0], record.Self)
	}
	for _, id := range r.Fields[record.Identifier] {
		if _, numbered := record.ParseISLRN(id.Original); !numbered && count < mostAddresses-1 {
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

// shares reports whether two records have an address in common that is at least of a kind.
func (d *digest) shares(other *digest, least addressKind) bool {
	for i, address := range d.addresses {
		if j := slices.Index(other.addresses[:], address); j >= 0 && min(d.kinds[i], other.kinds[j]) >= least {
			return true
		}
	}
	return false
}

// overlaps reports whether two titles have a word in common.
func (d *digest) overlaps(other *digest) bool {
	return slices.ContainsFunc(d.words[:], func(word uint16) bool { return word != 0 && slices.Contains(other.words[:], word) })
}

// within reports whether the title has two words or more, and the other has them all and few besides.
func (d *digest) within(other *digest) bool {
	mine := slices.Index(d.words[:], 0)
	if mine < 2 || !d.distinctive || other.words[min(mine+2, len(d.words)-1)] != 0 {
		return false
	}
	return !slices.ContainsFunc(d.words[:mine], func(word uint16) bool { return !slices.Contains(other.words[:], word) })
}
