// Package record is the catalogue's data model. Every metadata format is converted to a [Record].
package record

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A Record is one source's description of one language resource.
type Record struct {
	Source    string    `json:"source"` // the name of the harvest
	ID        string    `json:"id"`     // unique within the source
	Format    string    `json:"format"` // such as "CMDI 1.2"
	ProfileID string    `json:"profileId,omitempty"`
	Changed   time.Time `json:"changed,omitzero"` // at the source

	Fields map[Field][]Value `json:"fields"`
	Links  []Link            `json:"links,omitempty"`
	Places []Place           `json:"places,omitempty"`
	// Outline is the whole content of the record, in its original structure. It is also the full text for searches.
	Outline []Node `json:"outline,omitempty"`

	Original []byte `json:"-"` // a self-contained document
}

// Key identifies a record in the whole catalogue, and is stable across harvests.
func (r *Record) Key() string { return Key(r.Source, r.ID) }

// Key returns the key of the record that has an ID within a source.
func Key(source, id string) string {
	return fmt.Sprintf("%.10x", sha256.Sum256([]byte(source+"\x00"+id)))
}

// A Field is a property that records of all formats can have.
type Field string

// The fields.
const (
	Title        Field = "title"
	Description  Field = "description"
	Identifier   Field = "identifier" // of the resource: a PID, DOI, ISLRN and the like
	Version      Field = "version"
	Creator      Field = "creator"
	Organisation Field = "organisation"
	Collection   Field = "collection"
	Profile      Field = "profile" // the name of a CMDI profile, or else of the format
	Subject      Field = "subject" // keywords too
	Genre        Field = "genre"
	Modality     Field = "modality"
	MediaType    Field = "mediaType"

	// These are harmonised.
	Language     Field = "language"     // of the resource, to ISO 639-3
	Type         Field = "type"         // to a kind of resource
	Licence      Field = "licence"      // to an SPDX id, or else a URL or usual name
	Availability Field = "availability" // to open, academic or restricted
	Usage        Field = "usage"        // to an intended use
	Country      Field = "country"      // to ISO 3166-1 alpha-2
	Year         Field = "year"         // from a date
)

// Fields lists the fields in the order in which they are shown.
var Fields = []Field{Title, Description, Type, Language, Licence, Availability, Usage, Subject, Genre, Modality, MediaType,
	Creator, Organisation, Collection, Country, Year, Version, Identifier, Profile}

// Harmonised reports whether values of f are mapped to a controlled vocabulary.
func (f Field) Harmonised() bool {
	return slices.Contains([]Field{Language, Type, Licence, Availability, Usage, Country, Year}, f)
}

// A Value is a text from the source and its harmonised form. A text with several meanings,
// such as "Dutch and French", gives one Value for each.
type Value struct {
	Original string `json:"original"`
	Value    string `json:"value,omitempty"` // only in a harmonised field; empty if unsure
	Lang     string `json:"lang,omitempty"`  // the language of Original
}

// Add appends a value to a field, unless it is blank or already present.
func (r *Record) Add(f Field, v Value) {
	v.Original = strings.TrimSpace(v.Original)
	if v.Original == "" || slices.Contains(r.Fields[f], v) {
		return
	}
	if r.Fields == nil {
		r.Fields = map[Field][]Value{}
	}
	r.Fields[f] = append(r.Fields[f], v)
}

// Values returns the distinct values of a field: the harmonised ones if it has such, or else the originals.
func (r *Record) Values(f Field) []string {
	var values []string
	for _, v := range r.Fields[f] {
		if f.Harmonised() {
			v.Original = v.Value
		}
		if v.Original != "" && !slices.Contains(values, v.Original) {
			values = append(values, v.Original)
		}
	}
	return values
}

// A Link is a URL, or a bare handle or DOI, in a record.
type Link struct {
	URL       string `json:"url"`
	Role      Role   `json:"role"`
	MediaType string `json:"mediaType,omitempty"` // as the record states it
}

// A Role says what a link leads to.
type Role string

// The roles.
const (
	Self          Role = "self" // the record
	LandingPage   Role = "landingPage"
	Download      Role = "download" // the resource, or a part of it
	SearchPage    Role = "searchPage"
	SearchService Role = "searchService" // an FCS endpoint
	Related       Role = "related"
)

// A LinkState is the result of a link check.
type LinkState struct {
	Status    int       `json:"status,omitempty"` // the HTTP status after redirects; 0 if there was no response
	MediaType string    `json:"mediaType,omitempty"`
	Error     string    `json:"fault,omitempty"` // why there was no response
	Checked   time.Time `json:"checked"`
}

// A Place is a point that a record states, in degrees.
type Place struct {
	Name      string  `json:"name,omitempty"`
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// A Node is an element, attribute or property of a record, with a human-readable label.
type Node struct {
	Label    string `json:"label"`
	Text     string `json:"text,omitempty"`
	Lang     string `json:"lang,omitempty"`
	Children []Node `json:"children,omitempty"`
}

var (
	webURL     = regexp.MustCompile(`(?i)^(https?|ftp)://\S`)
	bareHost   = regexp.MustCompile(`(?i)^(www\.\S|(hdl\.handle\.net|(dx\.)?doi\.org)/)`)
	bareHandle = regexp.MustCompile(`(?i)^(?:(?:info:|urn:)?(?:hdl|handle|doi)(?::/*|/) ?)?(\d{2,}(?:\.\w+)*/\S+)$`)
	bareIPv4   = regexp.MustCompile(`^(\d+\.){3}\d+/`)
)

// WebURL returns the URL at which a link can be visited, or "" if there is none.
// A bare handle or DOI leads to its resolver.
func WebURL(link string) string {
	link = strings.Trim(link, " \t\r\n<>")
	if webURL.MatchString(link) {
		return link
	}
	if bareHost.MatchString(link) || bareIPv4.MatchString(link) {
		return "http://" + link
	}
	m := bareHandle.FindStringSubmatch(link)
	if m == nil {
		return ""
	}
	resolver := url.URL{Scheme: "https", Host: "hdl.handle.net", Path: "/" + m[1]}
	if strings.HasPrefix(m[1], "10.") {
		resolver.Host = "doi.org"
	}
	return resolver.String()
}
