// Package problem writes error responses as RFC 9457 problem details.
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

// Write sends an error response.
func Write(w http.ResponseWriter, status int, detail string) {
	w.Header().Set("Content-Type", Type)
	w.WriteHeader(status)
	// Writing fails only if the client has disconnected.
	_ = json.NewEncoder(w).Encode(map[string]any{"status": status, "title": http.StatusText(status), "detail": detail, "code": Code(status)})
}
