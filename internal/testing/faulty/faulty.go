// Package faulty has endpoints that misbehave, for tests and the soak.
package faulty

import (
	"bytes"
	"compress/gzip"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"
)

// Searching returns a server that describes itself as a healthy one does, but fails every search in the given way.
func Searching(healthy, failure http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("query") == "" {
			healthy.ServeHTTP(w, r)
		} else {
			failure.ServeHTTP(w, r)
		}
	})
}

const opening = `<searchRetrieveResponse xmlns="http://docs.oasis-open.org/ns/search-ws/sruResponse"><numberOfRecords>9</numberOfRecords><records>`

// Failures are the ways to misbehave, by name.
var Failures = map[string]http.HandlerFunc{
	"hangs": func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() },
	"drips": func(w http.ResponseWriter, r *http.Request) {
		for part := opening; r.Context().Err() == nil; part = " " {
			_, _ = io.WriteString(w, part)
			_ = http.NewResponseController(w).Flush()
			time.Sleep(50 * time.Millisecond)
		}
	},
	"resets": func(w http.ResponseWriter, _ *http.Request) {
		if conn, _, err := http.NewResponseController(w).Hijack(); err == nil {
			_ = conn.(*net.TCPConn).SetLinger(0)
			conn.Close()
		}
	},
	"loops":      func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, r.URL.String(), http.StatusFound) },
	"fails":      func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusInternalServerError) },
	"never ends": endless(opening, "<a>text</a>"),
	"nests":      endless(opening, "<a>"),
	// Each payload inherits the namespaces around it.
	"multiplies": endless(opening+`<a xmlns:a="`+strings.Repeat("a", 4000)+`">`, "<recordData><a/></recordData>"),
	"inflates": func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		// Members of gzip may follow each other, and each is a thousandth of what it holds.
		for _, err := w.Write(compressed(opening)); err == nil; {
			_, err = w.Write(spaces())
		}
	},
}

func endless(start, part string) http.HandlerFunc {
	parts := bytes.Repeat([]byte(part), 2000)
	return func(w http.ResponseWriter, _ *http.Request) {
		for _, err := io.WriteString(w, start); err == nil; {
			_, err = w.Write(parts)
		}
	}
}

var spaces = sync.OnceValue(func() []byte { return compressed(strings.Repeat(" ", 16<<20)) })

func compressed(text string) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // a Buffer does not fail
	w.Close()
	return packed.Bytes()
}
