// Package idp is the demo's identity provider. It checks no credentials, so it must never protect real data.
package idp

import (
	"crypto/rand"
	_ "embed"
	"encoding/xml"
	"html/template"
	"net/http"
	"net/url"
	"os"
	"time"

	crewjam "github.com/crewjam/saml"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
)

// Identifier is that of the account "named".
const Identifier = "demo@" + domain

const domain = "demo.example"

var accounts = map[string]crewjam.Session{
	"named":   {UserCommonName: "Demo account with identifier", EduPersonPrincipalName: Identifier},
	"unnamed": {UserCommonName: "Demo account without identifier"},

	"provider":      {UserCommonName: "Demo provider", EduPersonPrincipalName: "provider@" + domain},
	"moderator":     {UserCommonName: "Demo moderator", EduPersonPrincipalName: "moderator@" + domain},
	"administrator": {UserCommonName: "Demo administrator", EduPersonPrincipalName: "administrator@" + domain},
}

//go:embed page.html
var pageText string

var page = template.Must(template.New("").Parse(pageText))

// A Provider serves one portal. It handles only the URL that [New] was given.
type Provider struct {
	saml     crewjam.IdentityProvider
	metadata []byte
}

// New returns a provider that will be mounted at address, for the portal at portalURL.
func New(address, portalURL string) (*Provider, error) {
	at, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	portal, err := url.Parse(portalURL)
	if err != nil {
		return nil, err
	}
	keys, err := token.NewKeys()
	if err != nil {
		return nil, err
	}
	sp := crewjam.ServiceProvider{MetadataURL: *portal.JoinPath(saml.MetadataPath), AcsURL: *portal.JoinPath(saml.ACSPath)}
	p := &Provider{saml: crewjam.IdentityProvider{
		MetadataURL: *at, SSOURL: *at, SignatureMethod: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
		ServiceProviderProvider: singleServiceProvider{sp.Metadata()},
	}}
	p.saml.Key, p.saml.Certificate = keys.Current()

	entity := p.saml.Metadata()
	entity.ValidUntil = time.Time{}
	entity.IDPSSODescriptors[0].Extensions = &crewjam.Extensions{ShibbolethScopes: []crewjam.ShibbolethScope{{Value: domain}}}
	name := []crewjam.LocalizedName{{Lang: "en", Value: "Demo institution"}}
	entity.Organization = &crewjam.Organization{
		OrganizationNames: name, OrganizationDisplayNames: name, OrganizationURLs: []crewjam.LocalizedURI{{Lang: "en", Value: address}},
	}
	p.metadata, err = xml.Marshal(entity)
	return p, err
}

// Metadata is for [saml.Config.MetadataXML].
func (p *Provider) Metadata() []byte { return p.metadata }

// ServeHTTP handles a SAML request, and otherwise responds with the metadata.
func (p *Provider) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !r.URL.Query().Has("SAMLRequest") {
		w.Header().Set("Content-Type", "application/samlmetadata+xml")
		_, _ = w.Write(p.metadata) // fails only if the client has disconnected
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if err := p.authenticate(w, r); err != nil {
		http.Error(w, "Invalid login request: "+err.Error()+". Please start again at the portal.", http.StatusBadRequest)
	}
}

// authenticate shows the accounts, whose buttons lead back here. Then it sends the form for the portal.
func (p *Provider) authenticate(w http.ResponseWriter, r *http.Request) error {
	req, err := crewjam.NewIdpAuthnRequest(&p.saml, r)
	if err != nil {
		return err
	}
	account, chosen := accounts[r.FormValue("account")]
	if !chosen {
		return page.Execute(w, map[string]any{"Query": r.URL.Query(), "Identifier": Identifier})
	}
	// The library allows 90 seconds from the request, and a newcomer may read for longer.
	var request crewjam.AuthnRequest
	if err := xml.Unmarshal(req.RequestBuffer, &request); err != nil {
		return err
	}
	req.Now = request.IssueInstant
	if err := req.Validate(); err != nil {
		return err
	}
	req.Now = time.Now()
	req.Request.IssueInstant = req.Now
	account.NameID = rand.Text()
	account.CreateTime = req.Now
	if err := (crewjam.DefaultAssertionMaker{}).MakeAssertion(req, &account); err != nil {
		return err
	}
	return req.WriteResponse(w)
}

type singleServiceProvider struct{ *crewjam.EntityDescriptor }

func (p singleServiceProvider) GetServiceProvider(_ *http.Request, id string) (*crewjam.EntityDescriptor, error) {
	if id != p.EntityID {
		return nil, os.ErrNotExist
	}
	return p.EntityDescriptor, nil
}
