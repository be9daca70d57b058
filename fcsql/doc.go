// Package fcsql parses and prints FCS-QL, the query language of Advanced Search in CLARIN's
// Federated Content Search.
//
// [Parse] reads all of FCS-QL 2.0 into a [Query], which prints itself. Every error is an [*Error],
// with its position.
//
// The specification's grammar leaves precedence open. As in regular expressions and CLARIN's own
// parser, a quantifier binds tighter than a sequence, and a sequence tighter than |. Within a
// segment, ! binds tighter than &, and & tighter than |.
package fcsql
