package curate

import (
	"os"
	"strings"
	"testing"
)

func TestThePortalTranslatesEveryKindOfFinding(t *testing.T) {
	german, err := os.ReadFile("../../../ui/locales/curation.de.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for code := range kinds {
		if !strings.Contains(string(german), "\nadvice."+code+":") {
			t.Error(code)
		}
	}
}
