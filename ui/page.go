package ui

import (
	"bytes"
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/islrn"
)

// A provider's recording is the one thing that a page loads from elsewhere, and only on a click.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"media-src https: http:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// A page is one request, and what every template knows.
type page struct {
	*locale
	Operator    Operator
	Root        string // relative, so that pages work under any path prefix
	Title       string
	Section     string // the route, for the navigation
	Theme       string
	User        *auth.User
	CanLogIn    bool
	HasCatalog  bool
	HasNumbers  bool // the registry is on, if only as a mirror
	HasRegistry bool // numbers can be requested
	Params      url.Values
	Main        any

	publicURL string
	w         http.ResponseWriter
	r         *http.Request
}

var languages = language.NewMatcher([]language.Tag{language.English, language.German})

func (p *Portal) newPage(w http.ResponseWriter, r *http.Request) *page {
	pg := &page{Operator: p.Operator, User: auth.UserFrom(r.Context()), CanLogIn: p.login != nil, HasCatalog: p.Catalog != nil,
		publicURL: p.PublicURL, Params: r.URL.Query(), w: w, r: r}
	if r := p.Registry; r != nil {
		pg.HasNumbers, pg.HasRegistry = r.Mode != islrn.Off, r.Mode == islrn.Primary && pg.CanLogIn
	}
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
func (pg *page) pathPrefix() string {
	public, err := url.Parse(pg.publicURL)
	if err != nil {
		return ""
	}
	return strings.TrimSuffix(public.EscapedPath(), "/")
}

// preference returns a choice that a parameter makes now, or has left in a cookie.
func (pg *page) preference(name string, choices ...string) string {
	chosen := pg.Params.Get(name)
	if pg.Params.Del(name); slices.Contains(choices, chosen) {
		http.SetCookie(pg.w, &http.Cookie{Name: "lexfed_" + name, Value: chosen, Path: "/", MaxAge: 365 * 86400, HttpOnly: true, SameSite: http.SameSiteLaxMode})
		return chosen
	}
	if cookie, err := pg.r.Cookie("lexfed_" + name); err == nil && slices.Contains(choices, cookie.Value) {
		return cookie.Value
	}
	return ""
}

// With returns the address of this page with some parameters changed, given as names and values
// in turn. An empty value takes one away.
func (pg *page) With(changes ...string) string {
	return link(pg.Root+strings.TrimPrefix(pg.r.URL.EscapedPath(), "/"), pg.Params, changes...)
}

func link(path string, params url.Values, changes ...string) string {
	changed := url.Values{}
	maps.Copy(changed, params)
	for pair := range slices.Chunk(changes, 2) {
		changed.Set(pair[0], pair[1])
	}
	maps.DeleteFunc(changed, func(_ string, values []string) bool { return strings.Join(values, "") == "" })
	return strings.TrimSuffix(path+"?"+changed.Encode(), "?")
}

// write sends templates only if all of them work, so that a fault is never half a page.
func (pg *page) write(status int, templates ...string) error {
	var html bytes.Buffer
	for _, name := range templates {
		if err := pg.templates.ExecuteTemplate(&html, name, pg); err != nil {
			return err
		}
	}
	if status != 0 {
		pg.w.WriteHeader(status)
	}
	_, _ = html.WriteTo(pg.w) // a reader who has left needs no page
	return nil
}

func (pg *page) show(template, title string, main any) error {
	pg.Title, pg.Main = title, main
	return pg.write(http.StatusOK, "top", template, "bottom")
}

func (pg *page) notice(status int, text string) error {
	pg.Title, pg.Main = pg.T("error.title"), text
	return pg.write(status, "top", "notice", "bottom")
}

func (pg *page) redirect(to string) error {
	pg.w.Header().Set("Location", to) // as it is: http.Redirect would make it absolute, and lose a prefix
	pg.w.WriteHeader(http.StatusSeeOther)
	return nil
}
