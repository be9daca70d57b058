package netguard

import (
	"crypto/tls"
	"errors"
	"net/http"

	"github.com/lexfed/lexfed/internal/text/message"
)

// ErrPlainHTTP is what to tell the user in place of an error for which [IsPlainHTTP] is true.
var ErrPlainHTTP = message.Define("endpoint.plain-http", "the server responds in plain HTTP, not HTTPS; change https:// to http:// in its URL, or enable TLS on the server")

// IsPlainHTTP reports whether a request to an https address has reached a server without TLS.
// Some servers respond to the handshake with a status line, and others with a bare error page.
func IsPlainHTTP(err error) bool {
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	return notTLS || errors.Is(err, http.ErrSchemeMismatch)
}
