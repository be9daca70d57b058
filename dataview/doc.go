// Package dataview is the model of a search hit in CLARIN's Federated Content Search, and its XML.
//
// Whatever views a hit came in (Hits, LexHITS, Lex, key-value, Advanced or the legacy KWIC),
// [Decode] makes one [Record] of them, and loses only what is broken. An [Encoder] writes records
// that are valid against the published schemas, whatever their content.
package dataview
