// Package morphology finds the base forms of inflected words: dog for dogs, gehen for ging.
//
// A language's table proposes base forms, and a dictionary confirms them: its headwords in
// [BaseForms], a Hunspell dictionary in [Candidates]. Where the table finds nothing, headwords with
// the same Snowball stem are taken, if the table names a stemmer. Most do not, since what a stemmer
// adds to good rules is mostly derivations. A language without a table gets only Hunspell's stems.
//
// # Tables
//
// The file tables/xxx.txt serves the language with the ISO 639-3 code xxx. A rule has base forms on
// the left and their inflected forms on the right. Earlier rules are likelier.
//
//	*y < *i{es,ed} VERB    * is the stem; braces list alternatives
//	~go < went gone VERB   ~ allows the table's prefixes before both: underwent
//
// The other words of a rule are its options:
//
//	NOUN    the base form has this part of speech, or an unknown one; ANY stands for all
//	@name   the result is passed on to the rules of the section name
//	/name   the stem must match the pattern name, and is rewritten by it
//	/!name  the stem must not match the pattern name
//	?       if the word is a headword itself, the base form's part of speech must be known
//	??      as ?, and the word must not be a headword of that part of speech
//	???     the word must not be a headword
//
// A line "[name] options" adds the rules that follow to a section, and gives each these options.
// Analysis starts in the section "word". The section "guess" is for words that are no headwords,
// and for which "word" finds nothing. The remaining lines are definitions:
//
//	$name = a b c                  short for {a,b,c}
//	/name = regexp [replacement]   a pattern; if there are several of one name, each is tried
//	prefixes = a b c               what ~ stands for, up to two in a row
//	uninflected = a b c            words that only look like inflected forms
//	stemmer = finnish              the Snowball stemmer
//	accents = ignored              for languages that move accents, or add them in dictionaries
//	nouns = capitalised            Grenze is then no form of the verb grenzen
//	hunspell = stems               Hunspell's stems stand in where the rules find nothing
//	hunspell = forms               Hunspell lists inflected forms as if they were stems
//	plural = s                     with Hunspell, a word that takes this ending is a headword
//	include = xxx                  the lines of another table
//
// A line that starts with white space continues the one before, and # starts a comment.
package morphology
