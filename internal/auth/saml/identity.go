package saml

import (
	"cmp"
	"crypto/rand"
	"slices"
	"strings"
	"unicode"

	crewjam "github.com/crewjam/saml"

	"github.com/lexfed/lexfed/internal/auth"
)

const maxValueSize = 256

// An attribute has a short name and a URI, and providers use either.
type attribute struct{ name, uri string }

var (
	principalName = attribute{"eduPersonPrincipalName", "urn:oid:1.3.6.1.4.1.5923.1.1.1.6"}
	targetedID    = attribute{"eduPersonTargetedID", "urn:oid:1.3.6.1.4.1.5923.1.1.1.10"}
	mail          = attribute{"mail", "urn:oid:0.9.2342.19200300.100.1.3"}
	subjectID     = attribute{"subject-id", "urn:oasis:names:tc:SAML:attribute:subject-id"}
	pairwiseID    = attribute{"pairwise-id", "urn:oasis:names:tc:SAML:attribute:pairwise-id"}
	displayName   = attribute{"displayName", "urn:oid:2.16.840.1.113730.3.1.241"}
	commonName    = attribute{"cn", "urn:oid:2.5.4.3"}

	// identifiers are in FCS's order of preference.
	identifiers = []attribute{principalName, targetedID, mail, subjectID, pairwiseID}
)

func (a attribute) values(assertion *crewjam.Assertion) (values []crewjam.AttributeValue) {
	for _, statement := range assertion.AttributeStatements {
		for _, found := range statement.Attributes {
			if found.Name == a.uri || strings.TrimPrefix(found.Name, "urn:mace:dir:attribute-def:") == a.name {
				values = append(values, found.Values...)
			}
		}
	}
	return values
}

func (a attribute) text(assertion *crewjam.Assertion) string {
	for _, v := range a.values(assertion) {
		if len(v.Value) <= maxValueSize {
			return strings.Join(strings.Fields(v.Value), " ")
		}
	}
	return ""
}

func (s *Service) user(p *provider, assertion *crewjam.Assertion) auth.User {
	user := auth.User{
		Key:          rand.Text(),
		Identifier:   s.identifier(p, assertion),
		Name:         cmp.Or(displayName.text(assertion), commonName.text(assertion)),
		Organisation: p.label("en").name,
	}
	if user.Identifier != "" {
		user.Key = s.config.Keys.MAC("user\x00" + p.id + "\x00" + user.Identifier)
	}
	return user
}

func (s *Service) identifier(p *provider, assertion *crewjam.Assertion) string {
	for _, a := range identifiers {
		for _, v := range a.values(assertion) {
			id := p.scoped(v.Value)
			if a == targetedID {
				id = p.targeted(cmp.Or(v.NameID, &crewjam.NameID{Value: v.Value}), s.entityID())
			}
			if id != "" {
				return id
			}
			s.config.Log.Warn("ignoring a user identifier that is malformed or outside its issuer's scope", "issuer", p.id, "attribute", a.name)
		}
	}
	// A persistent NameID is SAML 2's own form of eduPersonTargetedID.
	if subject := assertion.Subject; subject != nil && subject.NameID != nil && subject.NameID.Format == string(crewjam.PersistentNameIDFormat) {
		return p.targeted(subject.NameID, s.entityID())
	}
	return ""
}

// scoped returns an identifier of the form user@domain, if the domain is the provider's.
func (p *provider) scoped(value string) string {
	value = strings.TrimSpace(value)
	local, domain, _ := strings.Cut(value, "@")
	// Some letters beyond ASCII have an ASCII letter as their lower case.
	invalidDomain := strings.ContainsFunc(domain, func(r rune) bool { return r == '@' || r > unicode.MaxASCII })
	if !isValidValue(local) || !isValidValue(domain) || invalidDomain || !slices.ContainsFunc(p.scopes, func(s scope) bool { return s.covers(domain) }) {
		return ""
	}
	return local + "@" + strings.ToLower(domain)
}

// targeted returns an opaque identifier as Shibboleth writes it: issuer!service!value. It has no
// "@", so that it cannot be mistaken for a scoped identifier.
func (p *provider) targeted(id *crewjam.NameID, service string) string {
	value := strings.TrimSpace(id.Value)
	if !isValidValue(value) || cmp.Or(id.NameQualifier, p.id) != p.id || cmp.Or(id.SPNameQualifier, service) != service {
		return ""
	}
	escape := strings.NewReplacer("%", "%25", "@", "%40", "!", "%21").Replace
	return escape(p.id) + "!" + escape(service) + "!" + escape(value)
}

func isValidValue(value string) bool {
	return value != "" && len(value) <= maxValueSize && !strings.ContainsFunc(value, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
}
