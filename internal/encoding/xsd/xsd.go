// Package xsd validates XML against the part of XML Schema 1.0 that CMDI 1.1 and 1.2 use.
//
// # What is validated
//
// Elements and attributes with their fixed and default values, attribute groups, sequence and
// choice, mixed content, simpleContent, wildcards, xsi:nil, and key, keyref and unique. Simple types
// by restriction with every facet, by list and by union, from all built-in types but QName, NOTATION
// and ENTITY. Nothing is fetched or read from disk: an import of the CMDI 1.2 envelope or of the xml
// namespace is served from an embedded copy, and xsi:schemaLocation is ignored.
//
// # What is not validated
//
// Anything else is named in [Result.NotValidated], and the document is then never reported as valid.
//
//   - The rest of the document is still validated around: all, group, complexContent, an xsi:type that
//     may name a derived type, content that two different declarations match, the order or equality
//     of durations, Unicode blocks other than the common ones, and assertions of XSD 1.1.
//   - Nothing is validated against a schema with: include, redefine, any other import, substitution groups,
//     or a keyref to a key of another element.
//
// [Compile] rejects a schema that it cannot interpret, but does not check all of XSD's constraints on
// schemas, such as that a restriction allows no more than its base.
//
// # Agreement with libxml2
//
// Where the specification leaves room, as in what a URI is and how long a number may be, the verdict
// is that of libxml2 2.9. Where libxml2 departs from the specification in ways that affect real records,
// the record is accepted with a warning: for an IDREF that names no ID and a wrong cmd:ComponentId,
// which libxml2 accepts, and for space around a date or a bounded integer, which it rejects. Two errors
// in registered profiles, for which libxml2 rejects them, are only [Schema.Warnings]: an unnecessary
// escape such as "\/" in a pattern, and a declaration with an invalid name.
//
// # Limits
//
// A schema is rejected above 16 MiB, 64 levels of derivation, or 4 million parts once inherited
// attributes, repeated groups and patterns are expanded. A type is not validated if its content has
// more than 10,000 particles when expanded (the maxOccurs of an element costs nothing), or a pattern
// has more than 4,000 bytes or a count above 1,000. Patterns run in linear time. Validation stops at
// [MaxErrors] errors, or as not validated after 100 million steps.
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
	elements    map[name]*element
	attributes  map[name]*attribute
	typeNames   map[string]bool // without their namespaces
	unsupported []string
	unusable    bool // an unsupported construct may affect any element
	warnings    []Error
}

// Unsupported lists the constructs in the schema that cannot be validated, each with its line.
func (s *Schema) Unsupported() []string { return slices.Clone(s.unsupported) }

// Warnings lists the errors in the schema that were tolerated, but for which other validators reject it.
func (s *Schema) Warnings() []Error { return slices.Clone(s.warnings) }

// Validate validates a well-formed document that has been parsed already. The text is exactly what
// [xmltree.Parse] was given, and root is the document's root element in it.
func (s *Schema) Validate(root *xmltree.Node, text string) Result {
	switch {
	case s.unusable:
		return Result{NotValidated: s.Unsupported()}
	case root == nil || root.Truncated:
		return Result{NotValidated: []string{"the document was not read to its end"}}
	}
	v := newValidator(s, text)
	defer v.release()
	if rest := text[root.Offset(text):]; xmltree.MayDiffer(rest) {
		if exact := xmltree.ParseExact(rest, new(xmltree.Violations)); exact != nil && exact.Name == root.Name && !exact.Truncated {
			root = exact
			v.exact = true
		}
	}
	return v.validateDocument(root)
}

// ValidateBytes parses and validates a document. It returns an error if the document is not well-formed.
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
	Warnings     []Error  // errors for some validators; they do not affect the verdict
	NotValidated []string // the reasons why parts of the document were skipped
}

// A Verdict says whether a document conforms to its schema.
type Verdict int

// The verdicts.
const (
	NotValidated Verdict = iota
	Valid
	Invalid
)

func (v Verdict) String() string { return [...]string{"not validated", "valid", "invalid"}[v] }

// Verdict is [Invalid] if there is an error, even where other parts were not validated.
func (r Result) Verdict() Verdict {
	switch {
	case len(r.Errors) > 0:
		return Invalid
	case len(r.NotValidated) > 0:
		return NotValidated
	}
	return Valid
}

// An Error is a violation in a document or in a schema.
type Error struct {
	Line    int    // on which the element starts
	Element string // without a prefix
	Message string // what was found, and what was expected
}

func (e Error) Error() string { return fmt.Sprintf("line %d: <%s>: %s", e.Line, e.Element, e.Message) }

type name struct{ space, local string }

func (n name) is(space, local string) bool { return n.local == local && n.space == space }

// errorAt copies the element's name, so that the document's text can be freed.
func errorAt(lines *xmltree.Lines, n *xmltree.Node, format string, args ...any) Error {
	return Error{lines.Of(n), strings.Clone(truncate(n.Name)), fmt.Sprintf(format, args...)}
}
