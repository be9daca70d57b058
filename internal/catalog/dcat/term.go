package dcat

import (
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

var namespaces = map[string]string{
	"dc":   "http://purl.org/dc/elements/1.1/",
	"dcat": "http://www.w3.org/ns/dcat#",
	"dct":  "http://purl.org/dc/terms/",
	"foaf": "http://xmlns.com/foaf/0.1/",
	"gsp":  "http://www.opengis.net/ont/geosparql#",
	"rdfs": "http://www.w3.org/2000/01/rdf-schema#",
	"skos": "http://www.w3.org/2004/02/skos/core#",
	"xsd":  rdf.XSD,
}

func expand(name string) string {
	prefix, local, _ := strings.Cut(name, ":")
	return namespaces[prefix] + local
}

type resource struct {
	graph *rdf.Graph
	rdf.Term
}

// add adds a triple unless its object is empty, and returns r.
func (r resource) add(name string, object rdf.Term) resource {
	if object.Value != "" {
		r.graph.Add(rdf.Triple{Subject: r.Term, Predicate: expand(name), Object: object})
	}
	return r
}

func newResource(graph *rdf.Graph, subject rdf.Term, class string) resource {
	graph.Add(rdf.Triple{Subject: subject, Predicate: rdf.Type, Object: rdf.Term{Kind: rdf.IRI, Value: expand(class)}})
	return resource{graph, subject}
}

func (r resource) blank(class string) resource {
	return newResource(r.graph, rdf.Term{Kind: rdf.Blank, Value: strconv.Itoa(r.graph.Len())}, class)
}

func plain(text string) rdf.Term { return rdf.Term{Kind: rdf.Literal, Value: text} }

func typed(text, datatype string) rdf.Term {
	return rdf.Term{Kind: rdf.Literal, Value: text, Datatype: expand(datatype)}
}

var languageTag = regexp.MustCompile(`^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?\b`)

// literal keeps as much of a language tag as is well-formed.
func literal(text, lang string) rdf.Term {
	if lang != "" {
		lang = languageTag.FindString(strings.ToLower(langcode.Short(lang)))
	}
	return rdf.Term{Kind: rdf.Literal, Value: text, Lang: lang}
}

var iriParts = regexp.MustCompile(`(?is)^(?:([a-z][a-z0-9+.-]*://)(?:[^/?#]*@)?(\[[0-9a-f:.]+\]|[^/?#:\[\]\s]+)(:\d*)?([/?#].*)?|((?:urn|tag):[^/].*))$`)

// iri returns text as an absolute IRI without any password, or an empty term if it cannot be made one.
func iri(text string) rdf.Term {
	m := iriParts.FindStringSubmatch(text)
	if m == nil {
		return rdf.Term{}
	}
	scheme, host, port, rest, name := m[1], m[2], m[3], m[4], m[5]
	if inner, bracketed := strings.CutPrefix(host, "["); !bracketed {
		host = escape(host)
	} else if addr, _ := netip.ParseAddr(inner[:len(inner)-1]); !addr.Is6() {
		return rdf.Term{}
	}
	return rdf.Term{Kind: rdf.IRI, Value: escape(scheme) + host + port + escape(rest+name)}
}

// escape percent-encodes what RFC 3986 does not allow in a path, query and fragment.
func escape(text string) string {
	var escaped strings.Builder
	fragment := strings.IndexByte(text, '#')
	for i := range len(text) {
		c := text[i]
		allowed := ' ' < c && c < 0x7f && !strings.ContainsRune("\"#%<>[\\]^`{|}", rune(c))
		if c == '%' {
			_, err := url.PathUnescape(text[i:min(i+3, len(text))])
			allowed = err == nil
		}
		if allowed || i == fragment {
			escaped.WriteByte(c)
		} else {
			fmt.Fprintf(&escaped, "%%%02X", c)
		}
	}
	return escaped.String()
}
