package testenv

import (
	"bytes"
	"embed"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"
)

//go:embed peers
var peers embed.FS

// peer returns the path of a copy of one of the scripts that run outside programs.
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
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &out, &out, time.Second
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
