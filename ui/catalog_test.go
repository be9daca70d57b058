package ui_test

import (
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/ui"
	"github.com/lexfed/lexfed/ui/catalog"
	"github.com/lexfed/lexfed/ui/curation"
	islrnui "github.com/lexfed/lexfed/ui/islrn"
)

func newCatalogSite(t *testing.T) site {
	c := catalogtest.Samples(t)
	registry, err := sample.Empty(t.Context(), c, "https://example.org/")
	if err != nil {
		t.Fatal(err)
	}
	if err := sample.Fill(t.Context(), registry); err != nil {
		t.Fatal(err)
	}
	s := newSite(t, ui.Options{CanLogIn: true, HasCatalog: true, ListsISLRNs: true, IssuesISLRNs: true})
	catalog.Register(s.Portal, c, registry)
	curation.Register(s.Portal, c)
	islrnui.Register(s.Portal, registry)
	return s
}

func (s site) requestAs(role islrn.Role, method, target, form string) *http.Request {
	r := httptest.NewRequestWithContext(sample.As(s.Context(), role), method, target, strings.NewReader(form))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return r
}

// Templates are checked only when they run, so this follows the links to every kind of page.
func TestEveryLinkedPageRenders(t *testing.T) {
	s := newCatalogSite(t)
	href, id := regexp.MustCompile(`<a [^>]*href="([^"#]+)"`), regexp.MustCompile(`/[^/]*\d[^/]*`)
	inSections := regexp.MustCompile(`^/(catalog|curation|islrn)`)
	kinds := map[string]bool{}
	for role, lang := range map[islrn.Role]string{islrn.Provider: "en", islrn.Administrator: "de"} {
		seen := map[string]bool{}
		for queue := []*url.URL{{Path: "/catalog"}}; len(queue) > 0; queue = queue[1:] {
			r := s.requestAs(role, http.MethodGet, queue[0].RequestURI(), "")
			r.Header.Set("Accept-Language", lang)
			kinds[id.ReplaceAllString(r.URL.Path, "/ID")] = true
			for _, match := range href.FindAllStringSubmatch(s.responds(r, http.StatusOK), -1) {
				next, err := queue[0].Parse(html.UnescapeString(match[1]))
				if err == nil && next.Host == "" && inSections.MatchString(next.Path) && !seen[next.Path] {
					seen[next.Path] = true
					queue = append(queue, next)
				}
			}
		}
	}
	want := "/catalog /catalog/ID /curation /curation/records/ID /curation/sources /islrn /islrn/ID /islrn/ID/edit /islrn/batch /islrn/contact " +
		"/islrn/mail /islrn/me /islrn/people /islrn/queue /islrn/request /islrn/requests /islrn/requests/ID /islrn/requests/ID/edit"
	if got := strings.Join(slices.Sorted(maps.Keys(kinds)), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCatalogueAndRegistryErrorsAreTranslated(t *testing.T) {
	s := newCatalogSite(t)
	s.shows("/catalog?year=soon&locale=de", http.StatusBadRequest, "„soon“ ist weder Jahr noch Zeitraum")
	s.shows("/islrn/queue?locale=de", http.StatusUnauthorized, "Bitte melden Sie sich zuerst an.")
	s.responds(s.requestAs(islrn.Provider, http.MethodGet, "/islrn/queue?locale=de", ""), http.StatusForbidden, "Das kann nur die Moderation.")
	s.responds(s.requestAs(islrn.Provider, http.MethodPost, "/islrn/request?locale=de", "type=corpus&languages=Qwrtz"), http.StatusBadRequest,
		"Dies ist ein Pflichtfeld.", "„Qwrtz“ ist keine bekannte Sprache.")
}
