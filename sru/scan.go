package sru

import "context"

// MaxTerms is how many terms a [Handler] sends at most.
const MaxTerms = 1000

// A Scanner is an [Endpoint] that lists headwords in alphabetical order, as SRU's scan of the index lemma.
// [Resource.Scan] says which of its resources do.
type Scanner interface {
	// Scan returns a response with [Response.Terms]. It has fewer than were asked for where the list begins or ends.
	// Rejections are as for a search.
	Scan(ctx context.Context, req ScanRequest) (*Response, error)
}

// A ScanRequest asks for the headwords around a term.
type ScanRequest struct {
	Term string // plain text, which need not be a headword; empty for the start of the list

	// Position is where the term stands in the response, or else the headword that follows it, counted from 1.
	// With 0, the response starts after the term, and with one more than Limit, it ends before the term.
	Position int

	Limit   int      // how many terms to return at most; at least 1
	Context []string // the PIDs of the resources to scan; all of them if empty
	Token   string   // an access token, for restricted resources
}

// A Term is a headword in the response to a scan.
type Term struct {
	Value       string
	Display     string // how to show it, if that differs from Value
	Records     int    // how many entries have it; 0 if the endpoint does not say
	First, Last bool   // the endpoint says that its list begins or ends here
}

// places are the values of whereInList, by [Term.First] and [Term.Last].
var places = map[[2]bool]string{{false, false}: "inner", {true, false}: "first", {false, true}: "last", {true, true}: "only"}
