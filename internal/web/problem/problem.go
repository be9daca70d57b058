// Package problem writes the errors that scripts get, as RFC 9457 has them.
package problem

import (
	"encoding/json"
	"fmt"
	"net/http"
)

// Type is the media type of a problem.
const Type = "application/problem+json"

// Code returns the code of a problem that has no more specific one.
func Code(status int) string { return fmt.Sprint("http.", status) }

// Write answers a request with a problem.
func Write(w http.ResponseWriter, status int, detail string) {
	w.Header().Set("Content-Type", Type)
	w.WriteHeader(status)
	// A client that has left needs no answer.
	_ = json.NewEncoder(w).Encode(map[string]any{"status": status, "title": http.StatusText(status), "detail": detail, "code": Code(status)})
}
