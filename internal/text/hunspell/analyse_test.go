package hunspell

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAnalysis(t *testing.T) {
	d := newDictionary(t,
		"NEEDAFFIX N;COMPOUNDFLAG C;ONLYINCOMPOUND O;AM 1;AM is:plural;PFX R Y 1;PFX R 0 re . dp:re;"+
			"SFX S Y 2;SFX S 0 s [^y] 1;SFX S y ies y 1;SFX T Y 1;SFX T e ity/S e ds:ity # a comment;"+
			"SFX Z Y 1;SFX Z 0 0 .",
		"write/RS po:verb;wrote/R st:write;able/T;scissor/NS;cat/NSZ;sheep/C;dog/CS;monger/COS")
	for word, want := range map[string]Analysis{
		"rewrites":     {Stem: "write", Root: "write", WithPrefix: "rewrite", Suffix: "s", Morphology: "dp:re po:verb is:plural"},
		"rewrote":      {Stem: "write", Root: "wrote", WithPrefix: "rewrite", Morphology: "dp:re st:write"},
		"ablities":     {Stem: "able", Root: "able", WithPrefix: "able", Suffix: "ities", Morphology: "ds:ity is:plural"},
		"scissors":     {Stem: "scissor", Root: "scissor", WithPrefix: "scissor", Suffix: "s", Virtual: true, Morphology: "is:plural"},
		"cats":         {Stem: "cat", Root: "cat", WithPrefix: "cat", Suffix: "s", Morphology: "is:plural"},
		"Sheepdog":     {Stem: "sheepdog", Root: "sheepdog", WithPrefix: "sheepdog", Compound: true},
		"sheepmongers": {Stem: "sheepmonger", Root: "sheepmonger", WithPrefix: "sheepmonger", Suffix: "s", Compound: true, Morphology: "is:plural"},
	} {
		diff := cmp.Diff([]Analysis{want}, d.Analyse(word))
		if diff != "" {
			t.Errorf("%s (-want +got):\n%s", word, diff)
		}
	}
}

func TestLongWords(t *testing.T) {
	// The word can be split in exponentially many ways.
	d := newDictionary(t, "COMPOUNDFLAG C;COMPOUNDMIN 1", "a/C;aa/C;aaa/C")
	longest := strings.Repeat("a", maxWordSize)
	for word, want := range map[string]bool{longest: true, longest[1:] + "b": false, longest + "a": false, "": false} {
		if d.Contains(word) != want {
			t.Errorf("Contains(%q) = %t", word, !want)
		}
	}
}

func TestRespellings(t *testing.T) {
	d := newDictionary(t,
		utf8Set+plural+"FORBIDDENWORD F;COMPOUNDFLAG C;SFX P Y 1;SFX P er é/S er;SFX U Y 1;SFX U aus äuser aus",
		"café/S;cafés/F;élève/S;élever/P;ёж;άνθρωπος;Haus/UC;tür/C;łąka;ma;má;mà;mả;mã;mạ")
	for word, want := range map[string]string{
		"cafe": "café", "Cafe": "Café", "CAFE": "CAFÉ", "cafè": "café", "cafe\u0301": "café", "café": "", "cafes": "",
		"eleves": "élèves élevés", "elevés": "élevés élèves", "еж": "ёж", "ανθρωπος": "άνθρωπος", "laka": "łąka",
		"Hauser": "Häuser", "hauser": "", "Haustur": "Haustür", "ma": "má mà mả mã", "dog": "",
	} {
		got := strings.Join(d.Respellings(word), " ")
		if got != want {
			t.Errorf("Respellings(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestCorrections(t *testing.T) {
	d := newDictionary(t,
		plural+"NOSUGGEST N;COMPOUNDFLAG C;REP 3;REP shun$ tion;REP ^f ph;REP ^lotsa$ a_great_deal",
		"word/S;ward;damn/NC;nation;phone;a;great;deal;Paris;sheep/C;dog/CS;trial/C")
	for word, want := range map[string]string{
		"wrd": "ward,word", "worrds": "words", "wxrds": "words", "owrd": "word", "Owrd": "Word", "OWRD": "WORD",
		"word": "ward,words", "nashun": "nation", "fone": "phone", "lotsa": "a great deal", "paris": "Paris",
		"greatword": "great word,great-word", "great-owrd": "great-word",
		"shepdogs": "sheepdogs", "sheepdgotrial": "sheepdogtrial", "Sheepdogtrail": "Sheepdogtrial",
		"damm": "", "damndgo": "", "greatdamn": "", "xyzzy": "",
	} {
		got := strings.Join(d.Corrections(word), ",")
		if got != want {
			t.Errorf("Corrections(%q) = %q, want %q", word, got, want)
		}
	}
}
