package lexcql

import "github.com/lexfed/lexfed/internal/text/message"

// The messages of errors in a query.
var (
	msgTooLong          = message.Define("cql.too-long", "the query is longer than {{.limit}} characters; split it into several")
	msgTooDeep          = message.Define("cql.too-deep", "parentheses are nested more than {{.limit}} levels deep")
	msgTooManyOperators = message.Define("cql.too-many-operators", "the query has more than {{.limit}} operators; split it into several")

	msgEmpty            = message.Define("cql.empty", "the query is empty; type a word")
	msgUnclosedQuote    = message.Define("cql.unclosed-quote", `this quote is never closed; add a closing ", or write \" for the character itself`)
	msgInvalidStart     = message.Define("cql.invalid-start", `a query cannot start with "{{.token}}"; put it in quotes to search for it`)
	msgUnmatchedBracket = message.Define("cql.unmatched-parenthesis", `this ")" has no matching "("; remove it, or put the term in quotes`)
	msgMissingTerm      = message.Define("cql.missing-term", `a search term must follow "{{.token}}"`)
	msgMissingModifier  = message.Define("cql.missing-modifier", `a modifier must follow "/"; to search for a slash, put the term in quotes`)
	msgMissingBracket   = message.Define("cql.missing-parenthesis", `a ")" is missing`)
	msgIncomplete       = message.Define("cql.incomplete", "the query is incomplete; put several words in quotes, or join them with AND or OR")
	msgUnexpected       = message.Define("cql.unexpected", `"{{.token}}" is not expected here; put the term in quotes, or join clauses with AND or OR`)
	msgInvalidEscape    = message.Define("cql.invalid-escape", `a backslash is only allowed before *, ?, " or \; write \\ for the character itself`)

	msgSortBy              = message.Define("cql.unsupported-sort", "sortBy is not supported; results are sorted by relevance")
	msgProximity           = message.Define("cql.unsupported-prox", "PROX is not supported; use AND, or a phrase in quotes")
	msgOperatorModifier    = message.Define("cql.operator-modifier", "{{.operator}} takes no modifiers")
	msgUnsupportedSet      = message.Define("cql.unsupported-context-set", `the context set "{{.name}}" is not supported; use a LexCQL field such as lemma`)
	msgUnsupportedRelation = message.Define("cql.unsupported-relation", `the relation "{{.name}}" is not supported; use =, == or is, and put several words in quotes`)
	msgUnsupportedModifier = message.Define("cql.unsupported-modifier", `the modifier "{{.name}}" is not supported`)
	msgUnknownField        = message.Define("cql.unknown-field", `there is no field "{{.name}}"; use one of {{.choices}}`)
	msgMisspeltField       = message.Define("cql.misspelt-field", `there is no field "{{.name}}"; did you mean {{.suggestion}}?`)
	msgUnknownModifier     = message.Define("cql.unknown-modifier", `there is no modifier "{{.name}}"; use one of {{.choices}}`)
	msgMisspeltModifier    = message.Define("cql.misspelt-modifier", `there is no modifier "{{.name}}"; did you mean {{.suggestion}}?`)
	msgMissingLanguage     = message.Define("cql.missing-language", "lang needs a language code, as in /lang=deu")
	msgModifierValue       = message.Define("cql.modifier-value", "{{.name}} takes no value")
	msgModifierConflict    = message.Define("cql.modifier-conflict", "{{.name}} contradicts {{.other}}; keep one of them")
	msgInvalidRegexp       = message.Define("cql.invalid-regexp", "the regular expression is invalid: {{.cause}}")
	msgExpensiveRegexp     = message.Define("cql.expensive-regexp", "the regular expression is too expensive: {{.cause}}")
)
