package ui_test

import (
	"html"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/ui"
)

// A site is a portal under test.
type site struct {
	*testing.T
	*ui.Portal
}

func newSite(t *testing.T, opts ui.Options) site {
	portal, err := ui.New(echo.New(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return site{t, portal}
}

func (s site) serve(r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	r.Header.Set("Accept", "text/html")
	s.Echo.ServeHTTP(w, r)
	return w
}

// shows checks the status of a page and some of its texts, and returns its HTML.
func (s site) shows(target string, status int, texts ...string) string {
	s.Helper()
	return s.responds(httptest.NewRequest(http.MethodGet, target, nil), status, texts...)
}

func (s site) responds(r *http.Request, status int, texts ...string) string {
	s.Helper()
	w := s.serve(r)
	page := w.Body.String()
	if w.Code != status || !strings.HasSuffix(page, "</html>\n") || strings.Contains(page, "no value") {
		s.Fatalf("%s: got status %d, want a complete page with %d:\n%s", r.URL, w.Code, status, page)
	}
	for _, text := range texts {
		if !strings.Contains(html.UnescapeString(page), text) {
			s.Errorf("%s lacks %q", r.URL, text)
		}
	}
	return page
}

func TestTheLanguageComesFromParameterCookieOrHeader(t *testing.T) {
	s := newSite(t, ui.Options{})
	for _, c := range []struct{ target, cookie, header, want string }{
		{"/about", "", "", "en"},
		{"/about", "", "fr, de-AT;q=0.8", "de"},
		{"/about", "en", "de", "en"},
		{"/about?locale=de", "en", "en", "de"},
		{"/about?locale=xx", "xx", "de", "de"},
	} {
		r := httptest.NewRequest(http.MethodGet, c.target, nil)
		r.Header.Set("Accept-Language", c.header)
		r.AddCookie(&http.Cookie{Name: "lexfed_locale", Value: c.cookie})
		s.responds(r, http.StatusOK, `<html lang="`+c.want+`"`)
	}
	if cookie := s.serve(httptest.NewRequest(http.MethodGet, "/about?theme=dark", nil)).Header().Get("Set-Cookie"); !strings.HasPrefix(cookie, "lexfed_theme=dark;") {
		t.Errorf("the theme is not saved: %q", cookie)
	}
}

func TestLinksWorkUnderAPathPrefix(t *testing.T) {
	s := newSite(t, ui.Options{PublicURL: "https://example.org/lex/", CanLogIn: true})
	s.shows("/no/such/page?a=b", http.StatusNotFound, `href="../../static/base.css"`, `href="../../login?next=%2Flex%2Fno%2Fsuch%2Fpage%3Fa%3Db"`)
}

func TestTheOperatorsTextsStayText(t *testing.T) {
	s := newSite(t, ui.Options{Operator: ui.Operator{Name: "<b>Academy</b>", Imprint: "First\r\n\r\nSecond"}})
	page := s.shows("/about", http.StatusOK, "run by <b>Academy</b>", ">First</p>", ">Second</p>")
	if strings.Contains(page, "<b>") {
		t.Error("the name is not escaped")
	}
}

func TestAMissingLogoIsAnError(t *testing.T) {
	_, err := ui.New(echo.New(), ui.Options{Operator: ui.Operator{Logo: "missing.svg"}})
	if err == nil || !strings.Contains(err.Error(), "operator.logo") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyWebURLsBecomeLinks(t *testing.T) {
	for address, linked := range map[string]bool{"https://example.org/a": true, "javascript:alert(1)": false, "//example.org": false, "": false} {
		if got := ui.WebLink(address); (got != "") != linked {
			t.Errorf("%q gives %q", address, got)
		}
	}
}
