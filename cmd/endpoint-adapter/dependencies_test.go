package main

import (
	"os/exec"
	"strings"
	"testing"
)

// The adapter only verifies tokens, so an institution need not audit or patch the login code.
func TestLinksNeitherRedisNorSAML(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").CombinedOutput()
	if err != nil || !strings.Contains(string(packages), "internal/auth/token") {
		t.Fatalf("go list: %v\n%s", err, packages)
	}
	for name := range strings.FieldsSeq(string(packages)) {
		if strings.Contains(name, "redis") || strings.Contains(name, "crewjam/saml") {
			t.Errorf("the adapter depends on %s", name)
		}
	}
}
