package tei

import (
	"testing"
)

func TestBetaCode(t *testing.T) {
	for beta, want := range map[string]string{
		"a)/nqrwpos": "ἄνθρωπος", "LO/GOS": "λόγος", "*(ella/s": "Ἑλλάς", "tw=|": "τῷ", "r(h/twr": "ῥήτωρ",
		"a)i+/dios": "ἀΐδιος", "(bo/skw), ou)": "(βόσκω), οὐ", "pros-": "προσ-", "s1 s2": "σ ς", "a^": "ᾰ",
	} {
		if got := decodeBetaCode(beta); got != want {
			t.Errorf("%s gives %s, want %s", beta, got, want)
		}
	}
}
