package cmdi

import (
	"regexp"
	"strings"
)

// A Concept is the meaning that a profile gives to an element, in a form that is equal for all its
// spellings: "ccr:2544", "dc:title", "wikidata:P50", "ms:resourceName", or else the link without its scheme.
type Concept string

var spellings = []struct {
	prefix string
	link   *regexp.Regexp
}{
	// The CLARIN Concept Registry took over ISOcat's numbers.
	{"ccr:", regexp.MustCompile(`(?:/datcat/DC-|/rest/dc/|CCR_[A-Z]-)(\d+)`)},
	{"dc:", regexp.MustCompile(`^purl\.org/dc/(?:terms|elements/1\.[01])/(\w+)`)},
	{"wikidata:", regexp.MustCompile(`^wikidata\.org/\w+/(?:Property:)?(\w+)`)},
	{"ms:", regexp.MustCompile(`^w3id\.org/meta-share/meta-share/(.+)`)},
}

// ConceptOf returns the concept that a link names, or "" if the link is empty.
func ConceptOf(link string) Concept {
	link = strings.TrimSpace(link)
	for _, prefix := range []string{"http://", "https://", "www."} {
		link = strings.TrimPrefix(link, prefix)
	}
	for _, s := range spellings {
		if m := s.link.FindStringSubmatch(link); m != nil {
			return Concept(s.prefix + m[1])
		}
	}
	return Concept(strings.Clone(strings.TrimSuffix(link, "/")))
}
