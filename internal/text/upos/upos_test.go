package upos

import (
	"testing"
)

func TestOf(t *testing.T) {
	for want, tags := range map[string][]string{
		"NOUN":  {"n", "Substantiv", "s. m.", "ſ.", "NN", "n-masc", "f", "noun (common)", "http://www.lexinfo.net/ontology/3.0/lexinfo#commonNoun"},
		"PROPN": {"NE", "properNoun", "nom propre", "n.masc:pn"},
		"VERB":  {"v. t. & i.", "VVFIN", "v. n.", "Verbo", "глагол", "v.tr:cjt.ninc"},
		"ADV":   {"adv.sp"},
		"ADP":   {"post"},
		"ADJ":   {"a.", "JJ", "形容詞"},
		"PRON":  {"Pronome Pessoal"},
		"":      {"", "conj.", "part.", "s", "noun phrase", "a. & adv.", "pl.", "IN", "n.phr", "v.cop", "adv.xx:adj", "a.k.a", "n.b.", "disc.sp"},
	} {
		for _, tag := range tags {
			if got, ok := Of(tag); got != want || ok != (want != "") {
				t.Errorf("%q gives %q, %v; want %q", tag, got, ok, want)
			}
		}
	}
}

func TestGender(t *testing.T) {
	for tag, want := range map[string]string{"m.": "Masc", "die": "Fem", "lexinfo:neuter": "Neut", "τό": "Neut", "mf": "", "v": ""} {
		if got, _ := Gender(tag); got != want {
			t.Errorf("%q gives %q, want %q", tag, got, want)
		}
	}
}

func TestTagSetsHoldOnlyUDTags(t *testing.T) {
	for _, name := range TagSets() {
		for tag, ud := range TagSet(name) {
			if TagSet("ud")[ud] != ud {
				t.Errorf("%s maps %s to %s", name, tag, ud)
			}
		}
	}
	if got := TagSet("penn")["IN"] + " " + TagSet("stts")["VVFIN"]; got != "ADP VERB" {
		t.Error("IN and VVFIN give", got)
	}
}
