package api_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
)

func outline(r federation.Result) string {
	return fmt.Sprint(len(r.Hits), r.AlsoSearched, r.DidYouMean)
}

func TestExpandInEveryRoute(t *testing.T) {
	s := newSite(t, federation.Config{CacheTTL: time.Minute})
	const expanded, asTyped, form = "2 [{dog baseForm}] []", "0 [] []", "application/x-www-form-urlencoded"
	for _, c := range []struct{ target, mimeType, body, want string }{
		{"search?query=dogs", "", "", expanded},
		{"search?query=dogs&expand=true", "", "", expanded},
		{"search?query=dogs&expand=false", "", "", asTyped},
		{"search?query=lemma%3Ddogs", "", "", asTyped},
		{"search?query=dgo", "", "", "0 [] [dog]"},
		{"search?query=dgo&expand=false", "", "", asTyped},
		{"search", "application/json", `{"query": "dogs"}`, expanded},
		{"search", "application/json", `{"query": "dogs", "expand": false}`, asTyped},
		{"search", form, "query=dogs", expanded},
		{"search", form, "query=dogs&expand=false", asTyped},
		{"export?format=json&query=dogs", "", "", expanded},
		{"batch", "text/plain", "“dogs”", expanded},
		{"batch?expand=false", "text/plain", "dogs", asTyped},
		{"batch", "application/json", `{"words": ["dogs"], "expand": false}`, asTyped},
		{"batch?field=definition", "text/plain", "canines", asTyped},
	} {
		method := map[bool]string{true: http.MethodGet, false: http.MethodPost}[c.body == ""]
		w := s.do(method, c.target, c.body, "Content-Type", c.mimeType)
		if got := outline(decode[api.Line](s, w.Body.String()).Result); w.Code != http.StatusOK || got != c.want {
			t.Errorf("%s %s gives %d, %s; want %s", c.target, c.body, w.Code, got, c.want)
		}
	}
	if w := s.do(http.MethodGet, "search?query=dogs&expand=perhaps", ""); w.Code/100 != 4 {
		t.Errorf("an invalid value gives %d", w.Code)
	}
}

func TestExportsRecordOtherForms(t *testing.T) {
	s := newSite(t, federation.Config{})
	for _, format := range export.Names() {
		want := map[bool]string{true: `"alsoSearched":[{"word":"dog"`, false: "dogs is a form of dog"}[format == "jsonl"]
		for query, recorded := range map[string]bool{"dogs": true, "dog": false} {
			file := unzipped(t, s.do(http.MethodGet, "export?format="+format+"&query="+query, "").Body.Bytes())
			if strings.Contains(file, want) != recorded || !recorded && strings.Contains(file, "lsoSearched") {
				t.Errorf("%s in %s: %.2000s", query, format, file)
			}
		}
	}
}
