package federation

import "github.com/lexfed/lexfed/internal/text/message"

// The reasons why a resource is not searched, or only counted.
var (
	msgOtherLanguage     = message.Define("resource.other-language", "the resource has no content in {{.language}}")
	msgMissingField      = message.Define("resource.missing-field", "the resource has no field {{.names}}")
	msgMissingLayer      = message.Define("resource.missing-layer", "the resource has no layer {{.name}}")
	msgNoLayers          = message.Define("resource.no-layers", "the resource has no searchable annotation layers")
	msgBasicSearchOnly   = message.Define("resource.basic-search-only", "the resource supports only words and phrases, with AND, OR and NOT")
	msgNotDictionary     = message.Define("resource.not-a-dictionary", "the resource is not a dictionary; search it as a corpus")
	msgUnsupportedQuery  = message.Define("resource.unsupported-query", "the resource does not support this query's relations or modifiers")
	msgSearchedInParent  = message.Define("resource.searched-in-parent", "searched as part of {{.title}}")
	msgPartExcluded      = message.Define("resource.part-excluded", "a part of the resource is excluded, so its other parts are searched separately")
	msgSearchedWithOther = message.Define("resource.searched-with-other", "searched together with {{.title}}, because the endpoint ignores the choice of resources")
	msgResourceGone      = message.Define("resource.gone", "this resource is not currently available")

	msgLoginUnavailable = message.Define("resource.login-unavailable", "the resource is restricted, and this aggregator offers no login")
	msgLoginRequired    = message.Define("resource.login-required", "Log in to search it. It is open to members of academic institutions.")
	msgUserIDRequired   = message.Define("resource.user-id-required", "Log in to search it. Your user ID is sent to its provider.")
	msgNoUserID         = message.Define("resource.no-user-id", "the resource needs your user ID, but your institution has not released one; ask it to release eduPersonPrincipalName")
	msgNoTLS            = message.Define("resource.no-tls", "the resource is restricted, but its endpoint has no TLS, so your login cannot be passed on")
)

// Why a dictionary's headwords are not listed, or may not all be.
var (
	msgOtherHeadwords = message.Define("resource.other-headword-language", "the resource's headwords are not in {{.language}}")
	msgNoScan         = message.Define("resource.no-scan", "the resource cannot list its headwords; search it instead")
	msgPartsBrowsed   = message.Define("resource.parts-browsed", "the resource has no single list of headwords, so its parts are asked separately")
	msgOtherOrder     = message.Define("endpoint.other-order", "the endpoint sorts its headwords differently, so some of them may be missing")
	msgScanIncomplete = message.Define("endpoint.incomplete-scan", "the endpoint did not send the headwords that were asked for")
)

// Failures of a request, and remarks on a response.
var (
	msgStillQueued  = message.Define("endpoint.still-queued", "the request was still queued after {{.wait}}, because the endpoint is busy; try again later")
	msgStillRunning = message.Define("endpoint.still-running", "no response within {{.wait}}, but the request is still running; try again shortly")
	msgTimeout      = message.Define("endpoint.timeout", "no response within {{.timeout}}")
	msgDeadline     = message.Define("endpoint.deadline", "the request timed out")
	msgNotDescribed = message.Define("endpoint.not-described", "the endpoint has not answered the explain request, so its resources are unknown")
	msgRefused      = message.Define("endpoint.connection-refused", "the endpoint is unreachable: connection refused")
	msgUnknownHost  = message.Define("endpoint.unknown-host", "the endpoint is unreachable: unknown host name")
	msgClosed       = message.Define("endpoint.connection-closed", "the endpoint closed the connection without a response")
	msgRedirectLoop = message.Define("endpoint.redirect-loop", "too many redirects")
	msgSuspended    = message.Define("endpoint.suspended", "suspended after repeated failures: {{.cause}}; next attempt in {{.seconds}} s")
	msgPaused       = message.Define("endpoint.paused", "the endpoint has asked for a pause that ends in {{.seconds}} s")
	msgUnreadable   = message.Define("endpoint.unreadable", "the response cannot be read")
	msgLoop         = message.Define("endpoint.federation-loop", "this federation contains itself, and is not searched twice")
	msgHTTPStatus   = message.Define("endpoint.http-status", "{{.status}}")
	msgUnavailable  = message.Define("endpoint.unavailable", "{{.diagnostic}}")
	msgDiagnostic   = message.Define("endpoint.diagnostic", "{{.diagnostic}}")
	msgOtherError   = message.Define("endpoint.error", "{{.error}}")

	msgTruncated      = message.Define("endpoint.truncated", "the response was truncated")
	msgNoRecords      = message.Define("endpoint.no-records", "the endpoint reports hits, but sent none")
	msgIgnoresOffset  = message.Define("endpoint.ignores-offset", "the endpoint sends the same page again, so further hits cannot be fetched")
	msgIgnoresContext = message.Define("endpoint.ignores-context", "the endpoint ignores the choice of resources, so these hits may be from any of its resources")

	msgFormsRefused    = message.Define("endpoint.forms-refused", "the word was searched only as typed, because the endpoint rejected the query for its other forms")
	msgFormsFailed     = message.Define("endpoint.forms-failed", "the word was searched only as typed, because the request for its other forms failed: {{.cause}}")
	msgFormsIncomplete = message.Define("endpoint.forms-incomplete", "other forms of the word may have more hits than these; search for each of them to see all")
)

// Errors in the parameters of a search.
var (
	msgInvalidNumber   = message.Define("parameter.invalid-number", "must be a number from 1 to {{.max}}")
	msgInvalidCount    = message.Define("parameter.invalid-count", "must be a number from 0 to {{.max}}")
	msgInvalidWord     = message.Define("parameter.invalid-word", "must be UTF-8 text of at most {{.max}} characters")
	msgInvalidWait     = message.Define("parameter.invalid-wait", "must be a number of seconds from 0 to {{.max}}")
	msgInvalidChoice   = message.Define("parameter.invalid-choice", "must be one of {{.choices}}")
	msgInvalidLanguage = message.Define("parameter.unknown-language", `"{{.value}}" is not a language; use an ISO 639 code such as deu`)
	msgUnknownResource = message.Define("parameter.unknown-resource", `there is no resource "{{.name}}"; /api/v1/resources lists them`)
	msgForeignCursor   = message.Define("parameter.foreign-cursor", "this cursor belongs to another search; repeat that search's parameters unchanged")
	msgInvalidCursor   = message.Define("parameter.invalid-cursor", "this cursor is invalid; pass it on unchanged")
)
