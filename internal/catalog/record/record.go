// Package record is the one model of the catalogue. Every metadata format becomes a [Record].
package record

import (
	"crypto/sha256"
	"fmt"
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
	// Outline is all that the record says, in its own structure. It is also its full text.
	Outline []Node `json:"outline,omitempty"`

	Original []byte `json:"-"` // a document that stands alone
}

// Key returns the name of a record in the whole catalogue, which survives harvests.
func (r *Record) Key() string { return Key(r.Source, r.ID) }

// Key returns the key of the record that has an ID within a source.
func Key(source, id string) string {
	return fmt.Sprintf("%.10x", sha256.Sum256([]byte(source+"\x00"+id)))
}

// A Field is something that records of all formats may state.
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

// Harmonised reports whether values of f are brought to a vocabulary.
func (f Field) Harmonised() bool {
	return slices.Contains([]Field{Language, Type, Licence, Availability, Usage, Country, Year}, f)
}

// A Value is what the source wrote, and beside it what that means. A text that means several things,
// such as "Dutch and French", gives a value for each.
type Value struct {
	Original string `json:"original"`
	Value    string `json:"value,omitempty"` // only in a harmonised field; empty if unsure
	Lang     string `json:"lang,omitempty"`  // that Original is written in
}

// Add appends a value to a field, unless it is blank or there already.
func (r *Record) Add(f Field, v Value) {
	if v.Original = strings.TrimSpace(v.Original); v.Original == "" || slices.Contains(r.Fields[f], v) {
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

// A Link is an address that a record gives. It may be a bare handle or DOI.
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

// A LinkState is what a link check has found at an address.
type LinkState struct {
	Status    int       `json:"status,omitempty"` // of HTTP, after redirects; 0 if there was no answer
	MediaType string    `json:"mediaType,omitempty"`
	Fault     string    `json:"fault,omitempty"` // why there was none
	Checked   time.Time `json:"checked"`
}

// A Place is a point that a record states, in degrees.
type Place struct {
	Name      string  `json:"name,omitempty"`
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// A Node is an element, attribute or property of a record, under a label for people to read.
type Node struct {
	Label    string `json:"label"`
	Text     string `json:"text,omitempty"`
	Lang     string `json:"lang,omitempty"`
	Children []Node `json:"children,omitempty"`
}
