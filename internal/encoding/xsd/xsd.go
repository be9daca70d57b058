// Package xsd validates XML against the part of XML Schema 1.0 that CMDI 1.1 and 1.2 use.
//
// # What is judged
//
// Elements and attributes with their fixed and default values, attribute groups, sequence and
// choice, mixed content, simpleContent, wildcards, xsi:nil, and key, keyref and unique. Simple types
// by restriction with every facet, by list and by union, from all built-in types but QName, NOTATION
// and ENTITY. Nothing is fetched or read from disk: an import of the CMDI 1.2 envelope or of the xml
// namespace is served from within, and xsi:schemaLocation is ignored.
//
// # What is not judged
//
// Anything else is named in [Result.NotValidated], and the document is then never called valid.
//
//   - The rest of the document is still judged beside: all, group, complexContent, an xsi:type that
//     may name a derived type, content that two different declarations match, the order or equality
//     of durations, Unicode blocks other than the common ones, and assertions of XSD 1.1.
//   - Nothing is judged by a schema with: include, redefine, any other import, substitution groups,
//     or a keyref to a key of another element.
//
// [Compile] refuses a schema that it cannot make sense of, but does not check all that XSD asks of
// schemas, such as that a restriction allows no more than its base.
//
// # Agreement with libxml2
//
// Where the specification leaves room, as in what a URI is and how long a number may be, the verdict
// is that of libxml2 2.9. Where libxml2 departs from it in ways that real records meet, the record is
// given the benefit of the doubt and a warning: for an IDREF that names no ID and a wrong
// cmd:ComponentId, which libxml2 accepts, and for space around a date or a bounded integer, which it
// refuses. Two faults of registered profiles, for which libxml2 refuses them, are only
// [Schema.Warnings]: a needless escape such as "\/" in a pattern, and a declaration without a proper name.
//
// # Limits
//
// A schema is refused past 16 MiB, 64 levels of derivation, or 4 million parts once inherited
// attributes, repeated groups and patterns are written out. A type is not judged if its content has
// more than 10,000 particles written out (the maxOccurs of an element costs nothing), or a pattern
// has more than 4,000 bytes or a count above 1,000. Patterns run in linear time. Validation stops at
// [MaxErrors] errors, or as not judged after 100 million steps.
package xsd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// MaxErrors bounds each list in a [Result].
const MaxErrors = 100

const (
	maxSchemaSize = 16 << 20
	maxDerivation = 64
	maxParts      = 4_000_000
	maxParticles  = 10_000
	maxPattern    = 4000
	maxOpenFields = 100_000
	maxSteps      = 100_000_000
)

// A Schema is a compiled XSD. It is safe for concurrent use.
type Schema struct {
	elements   map[name]*element
	attributes map[name]*attribute
	typeNames  map[string]bool // without their namespaces
	unknown    []string
	opaque     bool // something unknown may bear on any element
	warnings   []Error
}

// Unsupported lists the constructs in the schema that are not judged, each with its line.
func (s *Schema) Unsupported() []string { return slices.Clone(s.unknown) }

// Warnings lists the faults in the schema that were overlooked, but for which other validators refuse it.
func (s *Schema) Warnings() []Error { return slices.Clone(s.warnings) }

// Validate judges a well-formed document that has been parsed already. The text is exactly what
// [xmltree.Parse] was given, and root is the document's root element in it.
func (s *Schema) Validate(root *xmltree.Node, text string) Result {
	switch {
	case s.opaque:
		return Result{NotValidated: s.Unsupported()}
	case root == nil || root.Truncated:
		return Result{NotValidated: []string{"the document was not read to its end"}}
	}
	v := newValidator(s, text)
	defer v.release()
	if rest := text[root.Offset(text):]; xmltree.MayDiffer(rest) {
		if exact := xmltree.ParseExact(rest, new(xmltree.Violations)); exact != nil && exact.Name == root.Name && !exact.Truncated {
			root, v.exact = exact, true
		}
	}
	return v.document(root)
}

// ValidateBytes parses a document and judges it. It is an error if that is not well-formed.
func (s *Schema) ValidateBytes(document []byte) (Result, error) {
	root, text, err := wellFormed(document)
	if err != nil {
		return Result{}, err
	}
	return s.Validate(root, text), nil
}

// wellFormed returns the root element of a document, and its text in UTF-8 and without its DTD.
func wellFormed(document []byte) (*xmltree.Node, string, error) {
	text, err := source.Decode(document)
	if err != nil {
		return nil, "", err
	}
	return xmltree.ParseWellFormed(text)
}

// A Result is what validation found. Each list is in the order of the lines.
type Result struct {
	Errors       []Error
	Warnings     []Error  // what some validators take for an error; they leave the verdict alone
	NotValidated []string // the reasons why parts of the document were passed over
}

// A Verdict says whether a document fits its schema.
type Verdict int

// The verdicts.
const (
	NotValidated Verdict = iota
	Valid
	Invalid
)

func (v Verdict) String() string { return [...]string{"not judged", "valid", "invalid"}[v] }

// Verdict is [Invalid] if there is an error, even where other parts were not judged.
func (r Result) Verdict() Verdict {
	switch {
	case len(r.Errors) > 0:
		return Invalid
	case len(r.NotValidated) > 0:
		return NotValidated
	}
	return Valid
}

// An Error is a fault in a document or in a schema.
type Error struct {
	Line    int    // on which the element starts
	Element string // without a prefix
	Message string // what was found, and what was expected
}

func (e Error) Error() string { return fmt.Sprintf("line %d: <%s>: %s", e.Line, e.Element, e.Message) }

// A name is that of an element, an attribute or a type.
type name struct{ space, local string }

func (n name) is(space, local string) bool { return n.local == local && n.space == space }

// errorAt keeps no part of the text alive.
func errorAt(lines *xmltree.Lines, n *xmltree.Node, format string, args ...any) Error {
	return Error{lines.Of(n), strings.Clone(short(n.Name)), fmt.Sprintf(format, args...)}
}
