// Package testenv finds the outside data and programs that tests need. A test that lacks one is
// skipped, or fails when CI=true, so that CI cannot pass by running nothing.
package testenv

import (
	"flag"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// Data returns the path of a file or directory below $LEXFED_TESTDATA. If that is not set, the test
// skips even in CI, since the data is not part of the repository; .ci/report counts these skips.
func Data(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("LEXFED_TESTDATA")
	if root == "" {
		t.Skip("LEXFED_TESTDATA is not set")
	}
	return Installed(t, filepath.Join(root, filepath.FromSlash(name)))
}

// Installed returns path, a file or directory that a system package provides.
func Installed(t testing.TB, path string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Program returns the path of a program on PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Missing ends a test that cannot run for the given reason.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Eventually waits for something that another goroutine or process brings about.
func Eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for giveUp := time.Now().Add(time.Minute); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(giveUp) {
			t.Fatalf("timed out waiting for %s", what)
		}
	}
}

// Seeded is the TestMain of a package with property tests: it fixes their seed, so that a run can
// be repeated. The flag -rapid.seed=0 makes it random again.
func Seeded(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}
