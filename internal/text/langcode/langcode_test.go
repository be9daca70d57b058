package langcode

import "testing"

func TestLabelsBecomeCodes(t *testing.T) {
	for _, c := range []struct{ label, iso3, tag, short string }{
		{"de", "deu", "deu", "de"},
		{"GER", "deu", "deu", "de"},
		{" de_AT ", "deu", "deu-AT", "de-AT"},
		{"German", "deu", "deu", "de"},
		{"Deutsch", "deu", "deu", "de"},
		{"français", "fra", "fra", "fr"},
		{"Ancient Greek", "grc", "grc", "grc"},
		{"ksh", "ksh", "ksh", "ksh"},
		{"ar-apc-x-damascus-vicavTrans", "ara", "ara", "ar"},
		{"greek letters", "", "", ""},
		{"", "", "", ""},
	} {
		if iso3, tag, short := ISO3(c.label), Tag(c.label), Short(c.label); iso3 != c.iso3 || tag != c.tag || short != c.short {
			t.Errorf("%q gives %q, %q, %q; want %q, %q, %q", c.label, iso3, tag, short, c.iso3, c.tag, c.short)
		}
	}
}

func TestCovers(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"de", "deu-AT"}: true, {"ger", "de"}: true, {"de-AT", "deu"}: false, {"en", "deu"}: false, {"?", "!"}: false,
	} {
		if got := Covers(pair[0], pair[1]); got != want {
			t.Errorf("Covers(%q, %q) = %v", pair[0], pair[1], got)
		}
	}
}

func TestName(t *testing.T) {
	for tag, want := range map[string]string{"deu": "German", "la": "Latin", "qqq": "qqq"} {
		if got := Name(tag); got != want {
			t.Errorf("Name(%q) = %q, want %q", tag, got, want)
		}
	}
}
