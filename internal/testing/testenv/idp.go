package testenv

import (
	"crypto/x509"
	"encoding/pem"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// An IdentityProvider is a SimpleSAMLphp with the scope example.org. Its URL is that of its metadata.
//
// Its form has the inputs username and password, which are the same for each account:
// "named" releases named@example.org, "unnamed" releases no identifier, and "foreign" releases
// one outside the scope.
type IdentityProvider struct{ *Daemon }

// SimpleSAMLphp starts an identity provider on 127.0.0.1 for the portal at portalURL, which need
// not run yet. A portal on localhost is another site to a browser, as it would be in real use.
func SimpleSAMLphp(t testing.TB, portalURL string) IdentityProvider {
	t.Helper()
	Program(t, "php")
	Program(t, "openssl")
	Installed(t, "/usr/share/simplesamlphp/www")
	d := newDaemon(t)
	d.URL = "http://127.0.0.1:" + d.port + "/saml2/idp/metadata.php"
	d.args = []string{"sh", peer(t, "idp/serve"), d.port, strings.TrimSuffix(portalURL, "/")}
	d.Start()
	return IdentityProvider{d}
}

// EncryptFor makes the provider encrypt its assertions from now on.
func (p IdentityProvider) EncryptFor(portal *x509.Certificate) {
	p.t.Helper()
	data := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: portal.Raw})
	if err := os.WriteFile(filepath.Join(p.dir, "cert", "sp.crt"), data, 0o600); err != nil {
		p.t.Fatal(err)
	}
}
