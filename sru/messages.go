package sru

import "github.com/lexfed/lexfed/internal/text/message"

// The errors of responses that cannot be used.
var (
	errNotXML        = message.Define("endpoint.not-xml", `the response is not SRU, but "{{.start}}"`)
	errWebPage       = message.Define("endpoint.web-page", `the response is not SRU, but a web page that reads "{{.start}}"`)
	errWrongRoot     = message.Define("endpoint.wrong-root", "the response is not SRU: it has <{{.element}}> in place of <{{.operation}}Response>")
	errCutOff        = message.Define("endpoint.truncated-response", "the response is truncated before its first record")
	errUnreadable    = message.Define("endpoint.unreadable-records", "no record of the response can be read")
	errExplainCutOff = message.Define("endpoint.truncated-description", "the endpoint description is truncated")
)
