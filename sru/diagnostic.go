package sru

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
)

// A Code is the URI of a diagnostic. It is an error too, for use with [errors.Is].
type Code string

const (
	sruCode = "info:srw/diagnostic/1/"
	fcsCode = "http://clarin.eu/fcs/diagnostic/"
)

// The diagnostics of SRU that do not come from [lexcql], and all those of FCS.
const (
	SystemError          Code = sruCode + "1"
	Unavailable          Code = sruCode + "2"
	NotAuthenticated     Code = sruCode + "3"
	UnsupportedOperation Code = sruCode + "4"
	UnsupportedVersion   Code = sruCode + "5"
	UnsupportedValue     Code = sruCode + "6"
	MissingParameter     Code = sruCode + "7"
	UnsupportedParameter Code = sruCode + "8"
	SyntaxError          Code = sruCode + "10"
	QueryTooLong         Code = sruCode + "12"
	UnsupportedIndex     Code = sruCode + "16"
	UnsupportedRelation  Code = sruCode + "19"
	UnsupportedModifier  Code = sruCode + "20"
	UnsupportedMasking   Code = sruCode + "28"
	UnsupportedFeature   Code = sruCode + "48"
	PartialResults       Code = sruCode + "59"
	TooManyHits          Code = sruCode + "60"
	OutOfRange           Code = sruCode + "61"
	UnknownSchema        Code = sruCode + "66"
	NotAuthorised        Code = sruCode + "68"
	UnsupportedPacking   Code = sruCode + "71"
	UnsupportedSort      Code = sruCode + "80"
	PositionOutOfRange   Code = sruCode + "120"
	TooManyTerms         Code = sruCode + "121"

	UnknownPID       Code = fcsCode + "1"
	ContextNarrowed  Code = fcsCode + "2"
	TooManyResources Code = fcsCode + "3"
	UnknownView      Code = fcsCode + "4"
	FCSQLSyntaxError Code = fcsCode + "10"
	TooComplex       Code = fcsCode + "11"
	Rewritten        Code = fcsCode + "12"
	Hint             Code = fcsCode + "14"
)

func (c Code) Error() string { return "diagnostic " + string(c) }

// fatal reports whether a response with this diagnostic and no records is a rejection, not an empty result.
func (c Code) fatal() bool {
	return !slices.Contains([]Code{OutOfRange, PartialResults, ContextNarrowed, UnknownView, Rewritten, Hint}, c)
}

// A Diagnostic is an endpoint's report of an error or warning.
type Diagnostic struct {
	Code    Code   `json:"uri"`
	Details string `json:"details,omitempty"` // for programs: the parameter, index or PID concerned
	Message string `json:"message,omitempty"`
	// Total is the number of hits that a rejection with [NotAuthenticated] withholds, if the
	// endpoint tells it. This is an extension of Lexfed's.
	Total int `json:"total,omitempty"`
}

func (d *Diagnostic) Error() string {
	text := cmp.Or(d.Message, d.Code.Error())
	if d.Details != "" {
		text += " (" + d.Details + ")"
	}
	return text
}

// Unwrap returns the code.
func (d *Diagnostic) Unwrap() error { return d.Code }

// diagnose returns the diagnostic for an error, or nil if the error is internal.
func diagnose(err error) *Diagnostic {
	if cause, ok := errors.AsType[*lexcql.Error](err); ok {
		return &Diagnostic{Code: Code(sruCode + strconv.Itoa(cause.Code)), Details: cause.Subject, Message: cause.Error()}
	}
	if cause, ok := errors.AsType[*fcsql.Error](err); ok {
		return &Diagnostic{Code: FCSQLSyntaxError, Details: cause.Error(), Message: "the query is not FCS-QL"}
	}
	d, _ := errors.AsType[*Diagnostic](err)
	return d
}

// joinedDiagnostics returns the diagnostics that are joined to the first one in an error.
func joinedDiagnostics(err error) (diagnostics []Diagnostic) {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		return nil
	}
	for _, part := range joined.Unwrap() {
		if d := diagnose(part); d != nil {
			diagnostics = append(diagnostics, *d)
		}
	}
	return diagnostics[min(len(diagnostics), 1):]
}

func readDiagnostic(n *xmltree.Node) Diagnostic {
	const longest = 500
	part := func(name string) string {
		text := []rune(n.Child(name).Prose())
		return string(text[:min(len(text), longest)])
	}
	d := Diagnostic{Code: Code(part("uri")), Details: part("details"), Message: part("message")}
	if _, err := strconv.Atoi(string(d.Code)); err == nil {
		d.Code = sruCode + d.Code
	}
	d.Code = cmp.Or(d.Code, SystemError)
	return d
}
