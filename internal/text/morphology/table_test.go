package morphology

import "testing"

func TestEverySectionHasRules(t *testing.T) {
	for lang, load := range tables {
		for name, s := range load().sections {
			if len(s) == 0 {
				t.Errorf("%s: section %s has no rules", lang, name)
			}
		}
	}
}
