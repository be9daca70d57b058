package auth

import (
	"log/slog"
	"net/url"
	"testing"

	"github.com/crewjam/saml"
)

func TestIdentifier(t *testing.T) {
	s := &Service{base: &url.URL{Scheme: "https", Host: "sp", Path: "/"}, config: Config{Log: slog.New(slog.DiscardHandler)}}
	p := &provider{id: "idp", scopes: []scope{{Value: "uk.example"}, {Regexp: "true", Value: `.+\.b\.example|c\.example`}}}
	text := func(a attribute, value string) saml.Attribute {
		return saml.Attribute{Name: a.uri, Values: []saml.AttributeValue{{Value: value}}}
	}
	opaque := func(issuer, value string) saml.Attribute {
		return saml.Attribute{Name: targetedID.uri, Values: []saml.AttributeValue{{NameID: &saml.NameID{NameQualifier: issuer, Value: value}}}}
	}
	for _, c := range []struct {
		released []saml.Attribute
		want     string
	}{
		{[]saml.Attribute{text(mail, "m@uk.example"), opaque("idp", "1"), text(principalName, "p@UK.example")}, "p@uk.example"},
		{[]saml.Attribute{text(mail, "m@uk.example"), opaque("idp", "1")}, "idp!https://sp/saml/metadata!1"},
		{[]saml.Attribute{text(subjectID, "s@c.example"), text(mail, "m@x.b.example")}, "m@x.b.example"},
		{[]saml.Attribute{text(principalName, "p@other.example"), text(pairwiseID, "w@c.example")}, "w@c.example"},
		{[]saml.Attribute{opaque("", "p@other.example")}, "idp!https://sp/saml/metadata!p%40other.example"},
		{[]saml.Attribute{opaque("other", "1")}, ""},
		{[]saml.Attribute{text(mail, "m@x.b.example.net"), text(mail, "m@abc.example"), text(mail, "m@x.uk.example")}, ""},
		{[]saml.Attribute{text(mail, "m@other.example@x.b.example"), text(mail, "m@u\u212a.example")}, ""},
		{[]saml.Attribute{text(mail, "m"), text(mail, "@uk.example"), text(mail, "a\nb@uk.example")}, ""},
	} {
		if got := s.identifier(p, &saml.Assertion{AttributeStatements: []saml.AttributeStatement{{Attributes: c.released}}}); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.released, got, c.want)
		}
	}
}
