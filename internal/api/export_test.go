package api_test

import (
	"archive/zip"
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
)

func TestEveryFormatCanBeDownloaded(t *testing.T) {
	s := newSite(t, federation.Config{})
	for _, name := range export.Names() {
		format, _ := export.Named(name)
		want := "a tame canine"
		if format.Cite != nil {
			want = "animals" // a citation names the resource, and has no hits
		}
		for method, w := range map[string]*httptest.ResponseRecorder{
			"GET":  s.do(http.MethodGet, "export?query=dog&format="+name, ""),
			"POST": s.do(http.MethodPost, "export", "query=dog&format="+name, "Content-Type", "application/x-www-form-urlencoded"),
		} {
			if w.Code != http.StatusOK || !strings.HasPrefix(w.Header().Get("Content-Type"), format.MIMEType) ||
				!strings.Contains(w.Header().Get("Content-Disposition"), "."+format.Extension) || !strings.Contains(unzipped(t, w.Body.Bytes()), want) {
				t.Errorf("%s %s: %d %v %.300q", method, name, w.Code, w.Header(), w.Body)
			}
		}
	}
}

// unzipped returns the content of all files in a workbook, or else the data itself.
func unzipped(t *testing.T, data []byte) string {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return string(data)
	}
	var all strings.Builder
	for _, file := range archive.File {
		content, err := file.Open()
		if err == nil {
			_, err = io.Copy(&all, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return all.String()
}
