package saml

import (
	"log/slog"
	"net/url"
	"testing"

	crewjam "github.com/crewjam/saml"
)

func TestIdentifier(t *testing.T) {
	s := &Service{base: &url.URL{Scheme: "https", Host: "sp", Path: "/"}, config: Config{Log: slog.New(slog.DiscardHandler)}}
	p := &provider{id: "idp", scopes: []scope{{Value: "uk.example"}, {Regexp: "true", Value: `.+\.b\.example|c\.example`}}}
	text := func(a attribute, value string) crewjam.Attribute {
		return crewjam.Attribute{Name: a.uri, Values: []crewjam.AttributeValue{{Value: value}}}
	}
	opaque := func(issuer, value string) crewjam.Attribute {
		return crewjam.Attribute{Name: targetedID.uri, Values: []crewjam.AttributeValue{{NameID: &crewjam.NameID{NameQualifier: issuer, Value: value}}}}
	}
	for _, c := range []struct {
		released []crewjam.Attribute
		want     string
	}{
		{[]crewjam.Attribute{text(mail, "m@uk.example"), opaque("idp", "1"), text(principalName, "p@UK.example")}, "p@uk.example"},
		{[]crewjam.Attribute{text(mail, "m@uk.example"), opaque("idp", "1")}, "idp!https://sp/saml/metadata!1"},
		{[]crewjam.Attribute{text(subjectID, "s@c.example"), text(mail, "m@x.b.example")}, "m@x.b.example"},
		{[]crewjam.Attribute{text(principalName, "p@other.example"), text(pairwiseID, "w@c.example")}, "w@c.example"},
		{[]crewjam.Attribute{opaque("", "p@other.example")}, "idp!https://sp/saml/metadata!p%40other.example"},
		{[]crewjam.Attribute{opaque("other", "1")}, ""},
		{[]crewjam.Attribute{text(mail, "m@x.b.example.net"), text(mail, "m@abc.example"), text(mail, "m@x.uk.example")}, ""},
		{[]crewjam.Attribute{text(mail, "m@other.example@x.b.example"), text(mail, "m@u\u212a.example")}, ""},
		{[]crewjam.Attribute{text(mail, "m"), text(mail, "@uk.example"), text(mail, "a\nb@uk.example")}, ""},
	} {
		if got := s.identifier(p, &crewjam.Assertion{AttributeStatements: []crewjam.AttributeStatement{{Attributes: c.released}}}); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.released, got, c.want)
		}
	}
}
