// Package lexcql parses and prints CQL, and defines what a LexCQL query matches.
//
// [Parse] reads all of CQL 1.2 into a [Query], which prints itself. [Compile] gives a query its
// LexCQL 0.3 meaning, as a [Matcher] of entries, or reports the part that is unsupported. Every error is an
// [*Error], with its position and its SRU diagnostic.
//
// An index answers the same queries without looking at every entry if it stores
// [Leniency.Terms] and looks up [Condition.Probes].
package lexcql
