package ui

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/catalog"
)

// A provider's audio is the only content that a page loads from another site, and only on a click.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"media-src https: http:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// A Page is one request, and the data that every template receives.
type Page struct {
	*locale
	*Options
	Root    string // relative, so that pages work under any path prefix
	Title   string
	Section string // the first segment of the path, for the navigation
	Theme   string
	User    *auth.User
	Params  url.Values
	Main    any // the data of the main template

	Writer  http.ResponseWriter
	Request *http.Request
}

var languages = language.NewMatcher([]language.Tag{language.English, language.German})

// NewPage chooses the language and theme for a request, and sets the headers of the response.
func (p *Portal) NewPage(w http.ResponseWriter, r *http.Request) *Page {
	pg := &Page{Options: &p.Options, User: auth.UserFrom(r.Context()), Params: r.URL.Query(), Writer: w, Request: r}
	pg.Section, _, _ = strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	pg.Root = cmp.Or(strings.Repeat("../", max(strings.Count(r.URL.Path, "/")-1, 0)), "./")
	if prefix := pg.pathPrefix(); prefix != "" && (r.URL.Path == "/" || r.URL.EscapedPath() == prefix) {
		pg.Root = prefix + "/" // the browser may be at the prefix without its trailing slash
	}
	_, preferred := language.MatchStrings(languages, r.Header.Get("Accept-Language"))
	pg.locale = p.locales[cmp.Or(pg.preference("locale", "en", "de"), []string{"en", "de"}[preferred])]
	pg.Theme = pg.preference("theme", "light", "dark", "auto")

	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", contentPolicy)
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Add("Vary", "Accept-Language, Cookie")
	return pg
}

// pathPrefix returns the path of the public URL, without a trailing slash.
func (pg *Page) pathPrefix() string {
	public, err := url.Parse(pg.PublicURL)
	if err != nil {
		return ""
	}
	return strings.TrimSuffix(public.EscapedPath(), "/")
}

// preference reads a setting from a parameter, which it saves in a cookie, or else from that cookie.
func (pg *Page) preference(name string, choices ...string) string {
	chosen := pg.Params.Get(name)
	pg.Params.Del(name)
	if slices.Contains(choices, chosen) {
		http.SetCookie(pg.Writer, &http.Cookie{Name: "lexfed_" + name, Value: chosen, Path: "/", MaxAge: 365 * 86400, HttpOnly: true, SameSite: http.SameSiteLaxMode})
		return chosen
	}
	if cookie, err := pg.Request.Cookie("lexfed_" + name); err == nil && slices.Contains(choices, cookie.Value) {
		return cookie.Value
	}
	return ""
}

// With returns the URL of this page with some parameters changed, as in [Link].
func (pg *Page) With(changes ...string) string {
	return Link(pg.Root+strings.TrimPrefix(pg.Request.URL.EscapedPath(), "/"), pg.Params, changes...)
}

// LinkTo is [Link] for a path below the portal's root.
func (pg *Page) LinkTo(path string, params url.Values, changes ...string) string {
	return Link(pg.Root+path, params, changes...)
}

// Link returns a URL. The changes are names and values in turn; an empty value removes a parameter.
func Link(path string, params url.Values, changes ...string) string {
	changed := url.Values{}
	maps.Copy(changed, params)
	for pair := range slices.Chunk(changes, 2) {
		changed.Set(pair[0], pair[1])
	}
	maps.DeleteFunc(changed, func(_ string, values []string) bool { return strings.Join(values, "") == "" })
	return strings.TrimSuffix(path+"?"+changed.Encode(), "?")
}

// Write sends templates only if all of them execute, so that an error never yields half a page.
// A status of 0 continues a response that has already begun.
func (pg *Page) Write(status int, templates ...string) error {
	var html bytes.Buffer
	for _, name := range templates {
		if err := pg.templates.ExecuteTemplate(&html, name, pg); err != nil {
			return err
		}
	}
	if status != 0 {
		pg.Writer.WriteHeader(status)
	}
	_, _ = html.WriteTo(pg.Writer) // fails only if the client has disconnected
	return nil
}

// Render sends a whole page.
func (pg *Page) Render(template, title string, main any) error {
	return pg.RenderStatus(http.StatusOK, template, title, main)
}

// RenderStatus is like [Page.Render], with another status than 200.
func (pg *Page) RenderStatus(status int, template, title string, main any) error {
	pg.Title, pg.Main = title, main
	return pg.Write(status, "top", template, "bottom")
}

// RenderError sends a page with only a message.
func (pg *Page) RenderError(status int, text string) error {
	return pg.RenderStatus(status, "notice", pg.T("error.title"), text)
}

// RenderCatalogError explains the catalogue's expected errors, and returns any other.
func (pg *Page) RenderCatalogError(err error) error {
	switch {
	case errors.Is(err, catalog.ErrLoading):
		pg.Writer.Header().Set("Retry-After", "5")
		return pg.RenderError(http.StatusServiceUnavailable, pg.T("catalog.loading"))
	case errors.Is(err, catalog.ErrNotFound):
		return pg.RenderError(http.StatusNotFound, pg.T("catalog.noRecord"))
	}
	return err
}

// Redirect keeps a relative URL relative. [http.Redirect] would make it absolute, and lose a path prefix.
func (pg *Page) Redirect(to string) error {
	pg.Writer.Header().Set("Location", to)
	pg.Writer.WriteHeader(http.StatusSeeOther)
	return nil
}

// Origin returns the portal's absolute URL, without a trailing slash.
func (pg *Page) Origin() string {
	return cmp.Or(strings.TrimSuffix(pg.PublicURL, "/"), "http://"+pg.Request.Host)
}

// LoginLink returns the URL of a login that returns to this page.
func (pg *Page) LoginLink() string { return Link(pg.Root+"login", nil, "next", pg.Here()) }

// Here returns the path and parameters of this page as the browser sees them, including any prefix.
func (pg *Page) Here() string {
	prefix := pg.pathPrefix()
	if pg.Section == "login" || pg.Section == "saml" || pg.Section == "logout" {
		return prefix + "/"
	}
	return Link(prefix+pg.Request.URL.EscapedPath(), pg.Params)
}
