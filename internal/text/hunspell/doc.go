// Package hunspell reads Hunspell dictionaries, and finds the stems of words by stripping affixes.
// The format is described in hunspell(5).
//
// Entries and affixes are indexed by a key without case and accents. One search thus finds all that
// could be meant by a word. Each result is then spelt out and compared with what was typed.
package hunspell
