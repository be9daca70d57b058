package saml

import (
	"context"
	"encoding/base64"
	"encoding/xml"
	"net/http"
	"strings"
	"time"

	crewjam "github.com/crewjam/saml"
)

const rsaSHA256 = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"

// serviceProvider configures the SAML library for one identity provider, which may be nil.
func (s *Service) serviceProvider(p *provider) *crewjam.ServiceProvider {
	sp := &crewjam.ServiceProvider{
		MetadataURL: *s.url(MetadataPath), AcsURL: *s.url(ACSPath),
		AssertionConsumerServiceBindings: []string{crewjam.HTTPPostBinding},
		AuthnNameIDFormat:                crewjam.UnspecifiedNameIDFormat,
		MetadataOmitValidUntil:           true,
		RejectSHA1Signatures:             true,
		// A key is trusted because it is in the metadata, regardless of its certificate's dates.
		IgnoreCertificateExpiry: true,
		// Prevents padding oracle attacks on CBC encryption.
		RequireSignedResponseForCBC: true,
	}
	sp.Key, sp.Certificate = s.config.Keys.Current()
	for _, old := range s.config.Keys.All()[1:] {
		sp.DecryptionKeys = append(sp.DecryptionKeys, old.Private)
	}
	if p != nil {
		var role crewjam.IDPSSODescriptor
		role.KeyDescriptors = p.keys
		sp.IDPMetadata = &crewjam.EntityDescriptor{EntityID: p.id, IDPSSODescriptors: []crewjam.IDPSSODescriptor{role}}
		if p.wantsSignature {
			sp.SignatureMethod = rsaSHA256
		}
	}
	return sp
}

// readAssertion returns the assertion in the response to a request, and rejects replays.
func (s *Service) readAssertion(ctx context.Context, p *provider, requestID, response string) (*crewjam.Assertion, error) {
	document, err := base64.StdEncoding.DecodeString(response)
	if err != nil {
		return nil, err
	}
	sp := s.serviceProvider(p)
	sp.ReplayCache = replayCache(func(id string, expires time.Time) error {
		return s.config.Store.Add(ctx, "assertion", digest(p.id+"\x00"+id), nil, time.Until(expires))
	})
	return sp.ParseXMLResponse(document, []string{requestID}, sp.AcsURL)
}

type replayCache func(id string, expires time.Time) error

func (c replayCache) Consume(id string, expires time.Time) error { return c(id, expires) }

func (s *Service) serveMetadata(w http.ResponseWriter, r *http.Request) {
	document, err := xml.MarshalIndent(s.entityDescriptor(), "", "  ")
	if err != nil {
		s.unavailable(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/samlmetadata+xml")
	_, _ = w.Write(document) // fails only if the client has disconnected
}

func (s *Service) entityDescriptor() *crewjam.EntityDescriptor {
	entity := s.serviceProvider(nil).Metadata()
	role := &entity.SPSSODescriptors[0]
	role.NameIDFormats = []crewjam.NameIDFormat{crewjam.PersistentNameIDFormat, crewjam.TransientNameIDFormat}

	// A key with no stated use serves for both signing and encryption.
	methods := role.KeyDescriptors[0].EncryptionMethods
	role.KeyDescriptors = nil
	for _, k := range s.config.Keys.All() {
		d := crewjam.KeyDescriptor{EncryptionMethods: methods}
		d.KeyInfo.X509Data.X509Certificates = []crewjam.X509Certificate{{Data: base64.StdEncoding.EncodeToString(k.Certificate.Raw)}}
		role.KeyDescriptors = append(role.KeyDescriptors, d)
	}

	wanted := crewjam.AttributeConsumingService{Index: 1, ServiceNames: []crewjam.LocalizedName{{Lang: "en", Value: s.config.Name}}}
	for _, a := range []attribute{principalName, targetedID, mail, displayName} {
		wanted.RequestedAttributes = append(wanted.RequestedAttributes, crewjam.RequestedAttribute{
			Attribute: crewjam.Attribute{FriendlyName: a.name, Name: a.uri, NameFormat: "urn:oasis:names:tc:SAML:2.0:attrname-format:uri"},
		})
	}
	role.AttributeConsumingServices = []crewjam.AttributeConsumingService{wanted}

	info := uiElement("UIInfo", "")
	info.Attrs = nil
	info.Children = []crewjam.ExtensionElement{uiElement("DisplayName", s.config.Name), uiElement("InformationURL", s.base.String())}
	if s.config.PrivacyURL != "" {
		info.Children = append(info.Children, uiElement("PrivacyStatementURL", s.config.PrivacyURL))
	}
	role.Extensions = &crewjam.Extensions{Other: []crewjam.ExtensionElement{info}}
	if s.config.Contact != "" {
		address := "mailto:" + strings.TrimPrefix(s.config.Contact, "mailto:")
		entity.ContactPersons = []crewjam.ContactPerson{{ContactType: "technical", EmailAddresses: []string{address}}}
	}
	return entity
}

func uiElement(name, english string) crewjam.ExtensionElement {
	return crewjam.ExtensionElement{
		XMLName:  xml.Name{Space: "urn:oasis:names:tc:SAML:metadata:ui", Local: name},
		Attrs:    []xml.Attr{{Name: xml.Name{Space: "http://www.w3.org/XML/1998/namespace", Local: "lang"}, Value: "en"}},
		CharData: english,
	}
}
