package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

// server returns the path of a program that Debian may keep off an ordinary user's PATH.
func server(t testing.TB, name, dirs string) string {
	t.Helper()
	if found, _ := filepath.Glob(filepath.Join(dirs, name)); found != nil {
		return found[len(found)-1]
	}
	return Program(t, name)
}

// Postgres starts a PostgreSQL whose superuser needs no password.
func Postgres(t testing.TB) *Daemon {
	t.Helper()
	const bin = "/usr/lib/postgresql/*/bin"
	initdb, postgres, isReady := server(t, "initdb", bin), server(t, "postgres", bin), server(t, "pg_isready", bin)
	d := newDaemon(t)
	var as []string
	if os.Geteuid() == 0 { // which PostgreSQL refuses
		as = []string{Program(t, "setpriv"), "--reuid=postgres", "--regid=postgres", "--clear-groups"}
		d.run("chown", "postgres", ".")
	}
	d.run(slices.Concat(as, []string{initdb, "-D", "data", "-U", "lexfed", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"})...)
	d.args = slices.Concat(as, []string{postgres, "-D", "data", "-h", "127.0.0.1", "-p", d.port, "-k", "", "-F"})
	d.signal, d.URL = syscall.SIGINT, "postgres://lexfed@127.0.0.1:"+d.port+"/postgres?sslmode=disable"
	d.ready = func() bool {
		return exec.Command(isReady, "-h", "127.0.0.1", "-p", d.port, "-U", "lexfed", "-d", "postgres").Run() == nil
	}
	d.Start()
	return d
}

// MariaDB starts a MariaDB that lets anyone in.
func MariaDB(t testing.TB) *Daemon {
	t.Helper()
	mariadbd := server(t, "mariadbd", "/usr/sbin")
	d := newDaemon(t)
	// Without grant tables, a directory is all that a database needs.
	d.run("mkdir", "-p", "data/lexfed")
	d.args = []string{
		mariadbd, "--no-defaults", "--datadir=" + filepath.Join(d.dir, "data"), "--socket=" + filepath.Join(d.dir, "socket"), "--tmpdir=" + d.dir,
		"--bind-address=127.0.0.1", "--port=" + d.port, "--skip-grant-tables", "--skip-name-resolve",
		"--character-set-server=utf8mb4", "--innodb-log-file-size=16M", "--innodb-flush-log-at-trx-commit=2",
	}
	if os.Geteuid() == 0 {
		d.args = append(d.args, "--user=root")
	}
	d.signal, d.URL = syscall.SIGTERM, "mariadb://lexfed@127.0.0.1:"+d.port+"/lexfed"
	d.Start()
	return d
}

// Redis starts a Redis that keeps nothing on disk.
func Redis(t testing.TB) *Daemon {
	t.Helper()
	program := Program(t, "redis-server")
	d := newDaemon(t)
	d.args = []string{program, "--bind", "127.0.0.1", "--port", d.port, "--save", ""}
	d.URL = "redis://127.0.0.1:" + d.port
	d.Start()
	return d
}
