package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// Nginx starts an nginx with what would be a file in its conf.d, which must listen on the port given.
func Nginx(t testing.TB, port int, site string) {
	t.Helper()
	program, d := server(t, "nginx", "/usr/sbin"), newDaemon(t)
	const config = `daemon off; master_process off; pid nginx.pid; events {} http {
		client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;`
	if err := os.WriteFile(filepath.Join(d.dir, "nginx.conf"), []byte(config+"\n"+site+"}"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.port, d.signal, d.args = fmt.Sprint(port), syscall.SIGTERM, []string{program, "-p", d.dir, "-c", "nginx.conf", "-e", "stderr"}
	d.Start()
}
