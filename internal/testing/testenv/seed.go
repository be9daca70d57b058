package testenv

import (
	"flag"
	"log"
	"testing"
)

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
