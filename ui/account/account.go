// Package account has the pages around login: the choice of institution, errors, and the user's account.
package account

import (
	"embed"
	"net/http"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

//go:embed templates
var templates embed.FS

const maxInstitutions = 50

// Pages are the pages of one login service.
type Pages struct {
	Login *saml.Service // set after Register, because the service needs Choose and Fail

	portal     *ui.Portal
	federation *federation.Federation
}

// Register adds the account page to a portal.
func Register(portal *ui.Portal, f *federation.Federation) *Pages {
	p := &Pages{portal: portal, federation: f}
	portal.AddTemplates(templates)
	portal.Get("/account", p.account)
	portal.Post("/account", p.account)
	portal.Get(saml.LogoutPath, p.account)
	return p
}

type accountPage struct {
	Token        *saml.ScriptToken
	IDRecipients []*federation.Resource
}

func (p *Pages) account(pg *ui.Page) error {
	var v accountPage
	for r := range federation.All(p.federation.Resources()) {
		if r.Restriction == sru.PersonalIdentifier {
			v.IDRecipients = append(v.IDRecipients, r)
		}
	}
	if pg.Request.Method == http.MethodPost {
		token, err := p.Login.NewScriptToken(pg.Request.Context())
		if err != nil {
			return pg.RenderError(http.StatusForbidden, pg.Explain(err))
		}
		v.Token = &token
	}
	return pg.Render("account", pg.T("nav.account"), v)
}

type institutionsPage struct {
	Search, Next string
	Providers    []saml.Provider
	Hidden       int
}

// Choose lists the institutions at which users can log in.
func (p *Pages) Choose(w http.ResponseWriter, r *http.Request) {
	pg := p.portal.NewPage(w, r)
	v := institutionsPage{Search: pg.Params.Get("search"), Next: pg.Params.Get("next")}
	v.Providers, v.Hidden = p.Login.Providers(v.Search, pg.Lang, maxInstitutions)
	v.Hidden -= len(v.Providers)
	if err := pg.Render("institutions", pg.T("login.choose"), v); err != nil {
		http.Error(w, "the page cannot be rendered", http.StatusInternalServerError)
	}
}

// Fail shows why a login has failed.
func (p *Pages) Fail(w http.ResponseWriter, r *http.Request, status int, reason *message.Message) {
	pg := p.portal.NewPage(w, r)
	if err := pg.RenderError(status, pg.T("login.failed")+" "+pg.Translate(reason)); err != nil {
		http.Error(w, reason.Text, status)
	}
}
