package catalog

import "github.com/lexfed/lexfed/internal/text/message"

// Errors in the parameters of a search.
var (
	msgTooLong        = message.Define("catalog.query-too-long", "the query is longer than {{.limit}} bytes; remove some words")
	msgTooManyWords   = message.Define("catalog.too-many-words", "the query has more than {{.limit}} words; remove some")
	msgTooManyValues  = message.Define("catalog.too-many-values", "at most {{.limit}} values are allowed")
	msgTooManyHits    = message.Define("catalog.too-many-hits", `the query has {{.hits}} hits; narrow it to {{.limit}}, or ask the operator for the output of "catalog export"`)
	msgInvalidOffset  = message.Define("catalog.invalid-offset", "must be a number up to {{.limit}}; narrow the search to see other records")
	msgInvalidYear    = message.Define("catalog.invalid-year", `"{{.value}}" is not a year or period; write 1999 or 1990-1999`)
	msgInvalidArea    = message.Define("catalog.invalid-area", `"{{.value}}" is not an area; write west,south,east,north in degrees, as in 5.9,47.3,15,55`)
	msgInvalidQuality = message.Define("catalog.invalid-quality", `"{{.value}}" is not a range of percentages; write 70-100 or 0-49`)
)
