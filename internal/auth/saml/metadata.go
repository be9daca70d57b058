package saml

import (
	"bytes"
	"crypto/x509"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	crewjam "github.com/crewjam/saml"
	"golang.org/x/net/html/charset"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A descriptor is what login needs of an EntityDescriptor, or of an EntitiesDescriptor around many.
// Values are read as text, so that an error in one entity does not affect the others.
type descriptor struct {
	XMLName    xml.Name
	ValidUntil string       `xml:"validUntil,attr"`
	Groups     []descriptor `xml:"EntitiesDescriptor"`
	Entities   []descriptor `xml:"EntityDescriptor"`

	EntityID     string                  `xml:"entityID,attr"`
	Scopes       []scope                 `xml:"Extensions>Scope"`
	Categories   []string                `xml:"Extensions>EntityAttributes>Attribute>AttributeValue"`
	Roles        []role                  `xml:"IDPSSODescriptor"`
	Organisation []crewjam.LocalizedName `xml:"Organization>OrganizationDisplayName"`
}

type role struct {
	WantsSignature string                  `xml:"WantAuthnRequestsSigned,attr"`
	ValidUntil     string                  `xml:"validUntil,attr"`
	Scopes         []scope                 `xml:"Extensions>Scope"`
	Names          []crewjam.LocalizedName `xml:"Extensions>UIInfo>DisplayName"`
	Keys           []crewjam.KeyDescriptor `xml:"KeyDescriptor"`
	Services       []struct {
		Binding  string `xml:",attr"`
		Location string `xml:",attr"`
	} `xml:"SingleSignOnService"`
}

// A scope is a domain in which an identity provider may issue user identifiers.
type scope struct {
	Regexp string `xml:"regexp,attr"`
	Value  string `xml:",chardata"`
}

func isTrue(boolean string) bool { return boolean == "true" || boolean == "1" }

func (s scope) covers(domain string) bool {
	value := strings.TrimSpace(s.Value)
	if !isTrue(s.Regexp) {
		return strings.EqualFold(value, domain)
	}
	matched, _ := regexp.MatchString(`(?i)^(?:`+value+`)$`, domain) // an invalid pattern matches nothing
	return matched
}

const hideFromDiscovery = "http://refeds.org/category/hide-from-discovery"

var farFuture = time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)

// verifyMetadata returns the part of a document that one of the signers has signed.
func verifyMetadata(data []byte, signers []*x509.Certificate) ([]byte, error) {
	// The certificate is only a container for the key, and federations keep using it after it expires.
	var nonExpiring []*x509.Certificate
	for _, signer := range signers {
		c := *signer
		c.NotBefore = time.Time{}
		c.NotAfter = farFuture
		nonExpiring = append(nonExpiring, &c)
	}
	signed, err := crewjam.VerifyMetadataSignature(data, nonExpiring)
	if err != nil {
		return nil, fmt.Errorf("%w; check that --saml-metadata-cert is the SAML federation's signing certificate", err)
	}
	return signed, nil
}

func parseMetadata(data []byte) (*descriptor, error) {
	root := new(descriptor)
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = charset.NewReaderLabel
	if err := decoder.Decode(root); err != nil {
		return nil, fmt.Errorf("it is not XML: %w", err)
	}
	if root.XMLName.Local != "EntityDescriptor" && !root.isAggregate() {
		return nil, fmt.Errorf("its root element is %.40q, not EntityDescriptor or EntitiesDescriptor", root.XMLName.Local)
	}
	if time.Now().After(earlier(farFuture, root.ValidUntil)) {
		return nil, errors.New("it was valid until " + root.ValidUntil + "; get a new copy")
	}
	return root, nil
}

func (d *descriptor) isAggregate() bool { return d.XMLName.Local == "EntitiesDescriptor" }

// providers returns the usable identity providers. Each expires no later than its enclosing groups.
func (d *descriptor) providers(expires time.Time) (found []*provider) {
	expires = earlier(expires, d.ValidUntil)
	for _, member := range slices.Concat(d.Groups, d.Entities) {
		found = append(found, member.providers(expires)...)
	}
	for _, r := range d.Roles {
		for _, service := range r.Services {
			if service.Binding != crewjam.HTTPRedirectBinding || !netguard.IsURL(service.Location) || len(r.Keys) == 0 || d.EntityID == "" {
				continue
			}
			return append(found, &provider{
				id: d.EntityID, loginURL: service.Location, keys: r.Keys, expires: earlier(expires, r.ValidUntil),
				scopes: slices.Concat(d.Scopes, r.Scopes), names: slices.Concat(r.Names, d.Organisation),
				hidden:         slices.ContainsFunc(d.Categories, func(c string) bool { return strings.TrimSpace(c) == hideFromDiscovery }),
				wantsSignature: isTrue(r.WantsSignature),
			})
		}
	}
	return found
}

// earlier returns the earlier time. An invalid validUntil counts as expired.
func earlier(t time.Time, validUntil string) time.Time {
	var other crewjam.RelaxedTime
	if validUntil == "" {
		return t
	} else if other.UnmarshalText([]byte(validUntil)) != nil || time.Time(other).Before(t) {
		return time.Time(other)
	}
	return t
}
