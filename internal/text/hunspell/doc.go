// Package hunspell reads Hunspell dictionaries, and finds the stems of words by stripping affixes.
// The format is described in hunspell(5).
//
// Entries and affixes are indexed by a key without case and accents, so one search finds all that a
// word could mean. Each result is then spelt out from its entry, and compared with what was typed.
//
// # What is left out
//
// These directives only reject further compounds, so a few that Hunspell rejects are accepted:
// CHECKCOMPOUNDPATTERN, FORCEUCASE and COMPOUNDROOT. CHECKCOMPOUNDREP is applied to the whole word,
// and not to its parts.
//
// Words that need one of these are not recognised: COMPOUNDRULE (mostly numerals such as 21st),
// COMPOUNDSYLLABLE and the other rules for Hungarian compounds, COMPOUNDMORESUFFIXES,
// COMPLEXPREFIXES, and BREAK at anything but a hyphen. Numbers are not words.
//
// KEY, MAP, PHONE, NOSPLITSUGS, WARN and the other directives that tune suggestions are ignored.
package hunspell
