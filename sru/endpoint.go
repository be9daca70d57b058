package sru

import (
	"context"

	"github.com/lexfed/lexfed/dataview"
)

// An Endpoint holds resources that can be searched. What it returns must not be changed.
type Endpoint interface {
	Explain(ctx context.Context) (*Description, error)
	// Search returns one page of hits. A rejection is an error, usually a [*Diagnostic],
	// or several from [errors.Join].
	Search(ctx context.Context, req Request) (*Response, error)
}

// A QueryType names a query language.
type QueryType string

// The query languages of FCS.
const (
	CQL    QueryType = "cql" // Basic Search
	LexCQL QueryType = "lex"
	FCSQL  QueryType = "fcs" // Advanced Search
)

// A Request asks for one page of hits.
type Request struct {
	Query   string
	Type    QueryType // CQL if empty
	Offset  int       // how many hits to skip
	Limit   int       // how many to return at most; with 0, they are only counted
	Context []string  // the PIDs of the resources to search; all of them if empty
	Views   []string  // the IDs of the views that are wanted beyond those sent by default
	Rewrite bool      // the endpoint may simplify an FCS-QL query
	Token   string    // an access token, for restricted resources

	// Facets are the fields by whose values all hits should be counted. They need SRU 2.0; see [Resource.Facets].
	Facets []dataview.Field
}

// A Response is one page of hits, or for a scan, of terms.
type Response struct {
	Total       int // of all pages; -1 if the endpoint does not say
	Records     []dataview.Record
	Next        int          // the offset of the next page, or 0 if there is none
	Diagnostics []Diagnostic // those that did not stop the search

	// Related holds the headwords that the modifier stem or fuzzy has added to the query, by resource, including those
	// on other pages. This is an extension of Lexfed's.
	Related []RelatedWord

	// Facets is nil unless the request asked for them and the endpoint has counted all hits. A field is missing if no
	// hit has it, and a response has no way to say that of every field.
	Facets FacetCounts

	// Terms are the result of a scan, in the endpoint's order.
	Terms []Term

	// Only a [Client] sets these.
	Size   int      // of the response in bytes, all of which the records may keep in memory
	CutOff bool     // the response ended early, so asking again may give more
	Flaws  []string // how the response departs from the specifications
}

// A RelatedWord is a headword that was searched in addition to a term, and has hits.
type RelatedWord struct {
	Text       string
	IsSpelling bool // it is another spelling or a correction of the term, not a base form
	Rank       int  // among those of its resource, from 1
}
