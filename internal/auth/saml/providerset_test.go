package saml_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
)

// aggregate has n identity providers and as many services.
func aggregate(n int, validFor time.Duration) []byte {
	_, certificate := someKeys().Current()
	b := fmt.Appendf(nil, `<EntitiesDescriptor ID="all" validUntil=%q xmlns="urn:oasis:names:tc:SAML:2.0:metadata" xmlns:ds="http://www.w3.org/2000/09/xmldsig#"
		xmlns:s="urn:mace:shibboleth:metadata:1.0" xmlns:ui="urn:oasis:names:tc:SAML:metadata:ui"> <EntitiesDescriptor>`, time.Now().Add(validFor).UTC().Format(time.RFC3339))
	for i := range n {
		b = fmt.Appendf(b, `<EntityDescriptor entityID="urn:idp:%d"><IDPSSODescriptor><Extensions><s:Scope>u%[1]d.example</s:Scope><ui:UIInfo>
			<ui:DisplayName xml:lang="de">Universität %[1]d</ui:DisplayName><ui:DisplayName xml:lang="en">University %[1]d</ui:DisplayName></ui:UIInfo></Extensions>
			<KeyDescriptor><ds:KeyInfo><ds:X509Data><ds:X509Certificate>%s</ds:X509Certificate></ds:X509Data></ds:KeyInfo></KeyDescriptor>
			<SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="https://u%[1]d.example/sso"/></IDPSSODescriptor></EntityDescriptor>
			<EntityDescriptor entityID="urn:sp:%[1]d"><SPSSODescriptor/></EntityDescriptor>`, i, base64.StdEncoding.EncodeToString(certificate.Raw))
	}
	return append(b, "</EntitiesDescriptor></EntitiesDescriptor>"...)
}

// sign puts the signature first, as the schema demands.
func sign(document []byte, keys *token.Keys) []byte {
	doc := etree.NewDocument()
	must(doc.ReadFrom(bytes.NewReader(document)))
	key, certificate := keys.Current()
	signer := must(dsig.NewSigningContext(key, [][]byte{certificate.Raw}))
	signer.Canonicalizer = dsig.MakeC14N10ExclusiveCanonicalizerWithPrefixList("")
	doc.Root().InsertChildAt(0, must(signer.ConstructSignature(doc.Root().Copy(), true)))
	return must(doc.WriteToBytes())
}

func TestSignedAggregate(t *testing.T) {
	var served atomic.Value
	served.Store([]byte{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if document := served.Load().([]byte); len(document) > 0 {
			must(w.Write(document))
		} else {
			w.WriteHeader(http.StatusBadGateway)
		}
	}))
	defer server.Close()
	_, certificate := someKeys().Current()
	config := saml.Config{PublicURL: home, Keys: someKeys(), Metadata: server.URL, MetadataCert: file(t, certificate.Raw), Log: quiet,
		Choose: http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "which one?") })}
	s := must(saml.New(t.Context(), config))
	b := newBrowser(sites{"portal.example": portal(s), "u7.example": http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "seven") })})
	expect(t, b.start(""), http.StatusServiceUnavailable, "temporarily unavailable")

	served.Store(sign(aggregate(3000, time.Hour), someKeys()))
	if err := s.Refresh(t.Context()); err != nil {
		t.Fatal(err)
	}
	expect(t, b.start(""), http.StatusOK, "which one?")
	expect(t, b.open(home+"/login?idp=urn:idp:7", nil), http.StatusOK, "seven")
	expect(t, b.open(home+"/login?idp=urn:sp:7", nil), http.StatusBadRequest, "choose")
	if got := fmt.Sprint(s.Providers("299 UNIVERSITAT", "de", 1)); got != "[{urn:idp:1299 Universität 1299 u1299.example}] 13" {
		t.Error(got)
	}

	small := aggregate(2, time.Hour)
	for name, c := range map[string]struct {
		document []byte
		want     string
	}{
		"unsigned":    {small, "not signed"},
		"another key": {sign(small, must(token.NewKeys())), "signature"},
		"changed":     {bytes.Replace(sign(small, someKeys()), []byte("u1.example"), []byte("u0.example"), 1), "signature"},
		"expired":     {sign(aggregate(2, -time.Hour), someKeys()), "valid until"},
	} {
		served.Store(c.document)
		if err := s.Refresh(t.Context()); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, total := s.Providers("", "en", 0); total != 3000 {
		t.Errorf("%d providers are left of the last good copy", total)
	}

	served.Store(sign(small, someKeys()))
	config.MetadataCert = ""
	if _, err := saml.New(t.Context(), config); err == nil || !strings.Contains(err.Error(), "--saml-metadata-cert") {
		t.Errorf("without a certificate: %v", err)
	}
}

func TestMetadataIsRefreshedAndExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path := file(t, aggregate(1, 24*time.Hour))
		s := must(saml.New(t.Context(), saml.Config{PublicURL: home, Keys: someKeys(), Metadata: path, Log: quiet}))
		go s.Run(t.Context())
		if err := os.WriteFile(path, aggregate(2, 24*time.Hour), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, want := range []int{2, 0} {
			time.Sleep(13 * time.Hour)
			if _, total := s.Providers("", "en", 0); total != want {
				t.Errorf("%d providers, want %d", total, want)
			}
		}
		expect(t, newBrowser(sites{"portal.example": portal(s)}).open(home+"/login?idp=urn:idp:0", nil), http.StatusServiceUnavailable, "temporarily unavailable")
	})
}

func BenchmarkProviders(b *testing.B) {
	s := must(saml.New(b.Context(), saml.Config{PublicURL: home, Keys: someKeys(), MetadataXML: aggregate(5000, time.Hour)}))
	for _, search := range []string{"", "universitat 42"} {
		b.Run("search="+search, func(b *testing.B) {
			for b.Loop() {
				s.Providers(search, "de", 50)
			}
		})
	}
}
