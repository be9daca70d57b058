package dcat

import (
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"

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
	"xsd":  "http://www.w3.org/2001/XMLSchema#",
}

// A node is a resource of a class; a blank one if it has no IRI.
type node struct {
	iri, class string
	properties []property
}

type property struct {
	name    string // with a prefix
	objects []term
}

// A term is an IRI, a blank node or a literal. The zero value is nothing.
type term struct {
	iri                  string
	node                 *node
	text, lang, datatype string
}

// add returns n, with the object unless that is nothing or there already.
func (n *node) add(name string, object term) *node {
	i := slices.IndexFunc(n.properties, func(p property) bool { return p.name == name })
	switch {
	case object.iri == "" && object.node == nil && object.text == "":
	case i < 0:
		n.properties = append(n.properties, property{name, []term{object}})
	case object.node != nil || !slices.Contains(n.properties[i].objects, object):
		n.properties[i].objects = append(n.properties[i].objects, object)
	}
	return n
}

func blank(class, name string, object term) term {
	return term{node: (&node{class: class}).add(name, object)}
}

var languageTag = regexp.MustCompile(`^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?\b`)

// literal keeps as much of a language tag as is well-formed.
func literal(text, lang string) term {
	if lang != "" {
		lang = languageTag.FindString(strings.ToLower(langcode.Short(lang)))
	}
	return term{text: text, lang: lang}
}

var iriParts = regexp.MustCompile(`(?is)^(?:([a-z][a-z0-9+.-]*://)(?:[^/?#]*@)?(\[[0-9a-f:.]+\]|[^/?#:\[\]\s]+)(:\d*)?([/?#].*)?|((?:urn|tag):[^/].*))$`)

// iri returns text as an absolute IRI without any password, or "" if it cannot be made one.
func iri(text string) string {
	m := iriParts.FindStringSubmatch(text)
	if m == nil {
		return ""
	}
	scheme, host, port, rest, name := m[1], m[2], m[3], m[4], m[5]
	if inner, bracketed := strings.CutPrefix(host, "["); !bracketed {
		host = escape(host)
	} else if addr, _ := netip.ParseAddr(inner[:len(inner)-1]); !addr.Is6() {
		return ""
	}
	return escape(scheme) + host + port + escape(rest+name)
}

// escape percent-encodes what RFC 3986 does not allow in a path, query and fragment.
func escape(text string) string {
	var escaped strings.Builder
	fragment := strings.IndexByte(text, '#')
	for i := range len(text) {
		c := text[i]
		plain := ' ' < c && c < 0x7f && !strings.ContainsRune("\"#%<>[\\]^`{|}", rune(c))
		if c == '%' {
			_, err := url.PathUnescape(text[i:min(i+3, len(text))])
			plain = err == nil
		}
		if plain || i == fragment {
			escaped.WriteByte(c)
		} else {
			fmt.Fprintf(&escaped, "%%%02X", c)
		}
	}
	return escaped.String()
}
