package testenv

import (
	"bytes"
	"crypto/x509"
	"embed"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

//go:embed peers
var peers embed.FS

func peer(t testing.TB, name string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, peers); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "peers", name)
}

// ValidateFCS fails the test unless a document has FCS payloads that fit the published schemas.
func ValidateFCS(t testing.TB, document []byte) {
	t.Helper()
	Data(t, "fcs/xsd")
	Program(t, "xmllint")
	cmd := exec.Command(Program(t, "python3"), peer(t, "validate-fcs"))
	cmd.Stdin = bytes.NewReader(document)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%s\nin %.3000s", out, document)
	}
}

// Zebra serves WordNet from a Zebra for the length of the test, and returns its SRU address.
func Zebra(t testing.TB) string {
	t.Helper()
	Program(t, "zebrasrv")
	Installed(t, "/usr/share/wordnet")
	port := strconv.Itoa(FreePort(t))
	cmd := exec.CommandContext(t.Context(), "sh", peer(t, "zebra/serve"), t.TempDir(), port)
	var out bytes.Buffer
	cmd.Stdout = &out
	cmd.Stderr = &out
	cmd.WaitDelay = time.Second
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() {
		ended <- cmd.Wait()
		close(ended)
	}()
	t.Cleanup(func() { t.Log("Zebra ended:", <-ended) })
	for {
		select {
		case err := <-ended:
			t.Fatalf("Zebra ended: %v\n%s", err, out.Bytes())
		case <-time.After(100 * time.Millisecond):
		}
		if conn, err := net.Dial("tcp", "127.0.0.1:"+port); err == nil {
			conn.Close()
			return "http://127.0.0.1:" + port + "/Default"
		}
	}
}

// Nginx starts an nginx with what would be a file in its conf.d, which must listen on the port given.
func Nginx(t testing.TB, port int, site string) {
	t.Helper()
	program := server(t, "nginx", "/usr/sbin")
	d := newDaemon(t)
	const config = `daemon off; master_process off; pid nginx.pid; events {} http {
		client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;`
	if err := os.WriteFile(filepath.Join(d.dir, "nginx.conf"), []byte(config+"\n"+site+"}"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.port = fmt.Sprint(port)
	d.signal = syscall.SIGTERM
	d.args = []string{program, "-p", d.dir, "-c", "nginx.conf", "-e", "stderr"}
	d.Start()
}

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
