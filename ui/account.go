package ui

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

const maxInstitutions = 50

type accountPage struct {
	Token *saml.ScriptToken
	Told  []item // the resources that get the user's identifier
}

type institutionsPage struct {
	Search, Next string
	Providers    []saml.Provider
	Hidden       int
}

// UseLogin adds the pages of login. The service's Choose and Fail should be those of the portal.
func (p *Portal) UseLogin(e *echo.Echo, service *saml.Service) {
	p.login = service
	e.Match([]string{http.MethodGet, http.MethodPost}, "/account", p.handle(p.account))
	e.GET(saml.LogoutPath, p.handle(p.account))
}

func (p *Portal) account(pg *page) error {
	var v accountPage
	for r := range federation.All(p.federation.Resources()) {
		if r.Restriction == sru.PersonalIdentifier {
			v.Told = append(v.Told, item{Resource: r, Page: pg.Root + "resources/" + r.ID})
		}
	}
	if pg.r.Method == http.MethodPost {
		token, err := p.login.NewScriptToken(pg.r.Context())
		if err != nil {
			return pg.notice(http.StatusForbidden, pg.explain(err))
		}
		v.Token = &token
	}
	return pg.show("account", pg.T("nav.account"), v)
}

// Choose shows the institutions at which one can log in.
func (p *Portal) Choose(w http.ResponseWriter, r *http.Request) {
	pg := p.newPage(w, r)
	v := institutionsPage{Search: pg.Params.Get("search"), Next: pg.Params.Get("next")}
	v.Providers, v.Hidden = p.login.Providers(v.Search, pg.Lang, maxInstitutions)
	v.Hidden -= len(v.Providers)
	if err := pg.show("institutions", pg.T("login.choose"), v); err != nil {
		http.Error(w, "the page cannot be shown", http.StatusInternalServerError)
	}
}

// Fail shows why a login has failed.
func (p *Portal) Fail(w http.ResponseWriter, r *http.Request, status int, reason *message.Message) {
	if pg := p.newPage(w, r); pg.notice(status, pg.T("login.failed")+" "+pg.translate(reason)) != nil {
		http.Error(w, reason.Text, status)
	}
}

// LoginLink leads back to this page.
func (pg *page) LoginLink() string { return link(pg.Root+"login", nil, "next", pg.Here()) }

// Here returns the path and parameters of this page as a browser has them, with any prefix.
func (pg *page) Here() string {
	prefix := pg.pathPrefix()
	if pg.Section == "login" || pg.Section == "saml" || pg.Section == "logout" {
		return prefix + "/"
	}
	return link(prefix+pg.r.URL.EscapedPath(), pg.Params)
}
