package testenv

import (
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"
)

// A Daemon is a server that runs on loopback for the length of a test.
type Daemon struct {
	// URL is the DSN of an empty database, or the address of a service.
	URL string

	t      testing.TB
	dir    string
	port   string
	args   []string
	signal os.Signal   // that stops it at once
	ready  func() bool // once it listens; nil if that is enough
	cmd    *exec.Cmd
	ended  chan struct{}
}

func newDaemon(t testing.TB) *Daemon {
	t.Helper()
	// Unlike t.TempDir, this can be handed to another user, and is short enough for a socket.
	dir, err := os.MkdirTemp("", "lexfed-") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	d := &Daemon{t: t, dir: dir, port: strconv.Itoa(FreePort(t)), signal: syscall.SIGKILL}
	t.Cleanup(func() {
		d.Stop()
		os.RemoveAll(dir)
	})
	return d
}

// run runs a program that prepares the daemon's directory.
func (d *Daemon) run(args ...string) {
	d.t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = d.dir
	if out, err := cmd.CombinedOutput(); err != nil {
		d.t.Fatalf("%v: %v\n%s", args, err, out)
	}
}

// Start starts the daemon again after [Daemon.Stop], at the same address.
func (d *Daemon) Start() {
	d.t.Helper()
	log, err := os.Create(filepath.Join(d.dir, "output"))
	if err != nil {
		d.t.Fatal(err)
	}
	defer log.Close()
	cmd := exec.Command(d.args[0], d.args[1:]...)
	ended := make(chan struct{})
	cmd.Dir, cmd.Stdout, cmd.Stderr = d.dir, log, log
	if err := cmd.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.cmd, d.ended = cmd, ended
	go func() {
		_ = cmd.Wait() // it ends by a signal
		close(ended)
	}()
	for deadline := time.After(2 * time.Minute); !d.answers(); {
		select {
		case <-time.After(50 * time.Millisecond):
			continue
		case <-ended:
		case <-deadline:
		}
		out, _ := os.ReadFile(log.Name())
		d.t.Fatalf("%v did not start:\n%s", d.args, out)
	}
}

func (d *Daemon) answers() bool {
	conn, err := net.Dial("tcp", "127.0.0.1:"+d.port)
	if err != nil {
		return false
	}
	conn.Close()
	return d.ready == nil || d.ready()
}

// Stop stops the daemon, and waits until it has gone.
func (d *Daemon) Stop() {
	if d.cmd != nil {
		_ = d.cmd.Process.Signal(d.signal) // it may have ended by itself
		<-d.ended
		d.cmd = nil
	}
}

// These ports lie below the ephemeral ones, which the system may give to any other listener or
// connection before a program that was started with one gets to use it.
const firstPort, portCount = 20000, 12000

// FreePort returns a loopback TCP port on which nothing listens. No other test gets it until this one
// ends, also in another process: the UDP port of the same number is held as a lock.
func FreePort(t testing.TB) int {
	t.Helper()
	for range 1000 {
		port := firstPort + rand.N(portCount)
		address := fmt.Sprint("127.0.0.1:", port)
		lock, err := net.ListenPacket("udp", address)
		if err != nil {
			continue
		}
		listener, err := net.Listen("tcp", address)
		if err != nil {
			lock.Close()
			continue
		}
		listener.Close()
		t.Cleanup(func() { lock.Close() })
		return port
	}
	t.Fatal("no loopback port is free")
	return 0
}
