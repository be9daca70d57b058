package hunspell

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A feature is a small dictionary, in which semicolons stand for line breaks.
type feature struct {
	name, aff, dic string
	stems          string // word=stem,stem for each correct word
	wrong          string
}

const (
	utf8Set = "SET UTF-8;"
	plural  = "SFX S Y 1;SFX S 0 s .;"
)

var features = []feature{
	{"conditions", "SFX S Y 3;SFX S y ies [^aeiou]y;SFX S 0 s [aeiou]y;SFX S 0 es s.s;PFX I Y 1;PFX I 0 im [mp]",
		"fly/SI;day/S;pure/I;sis/S", "flies=fly days=day sises=sis impure=pure", "flys daies imfly pures"},
	{"cross products", plural + "SFX D N 1;SFX D 0 ed .;PFX R Y 1;PFX R 0 re .;PFX U N 1;PFX U 0 un .",
		"work/SDRU", "reworks=work worked=work unwork=work", "reworked unworks"},
	{"continuation classes", plural + "SFX A Y 1;SFX A 0 able/SU .;PFX U Y 1;PFX U 0 un .;PFX O Y 1;PFX O 0 out/S .",
		"drink/AO", "drinkables=drink undrinkable=drink undrinkables=drink outdrinks=drink", "drinks undrink drinksable"},
	{"CIRCUMFIX", "CIRCUMFIX X;PFX G Y 1;PFX G 0 ge/X .;SFX T Y 2;SFX T en t/GX en;SFX T en e/G en",
		"sagen/T", "gesagt=sagen sage=sagen", "sagt gesage gesagen"},
	{"NEEDAFFIX", plural + "NEEDAFFIX N;SFX I Y 1;SFX I 0 i/NS .", "scissor/NS;cact/I",
		"scissors=scissor cactis=cact", "scissor cacti"},
	{"PSEUDOROOT", plural + "PSEUDOROOT N", "scissor/NS", "scissors=scissor", "scissor"},
	{"FORBIDDENWORD", plural + "FORBIDDENWORD F", "fish/S;fishs/F;ijs;Ijs/F;Rome;rome/F",
		"fish=fish ijs=ijs Rome=Rome", "fishs Fishs FISHS Ijs rome"},
	{"case", plural, "dog/S;Paris;McCoy/S;NATO;polish;Polish",
		"Dogs=dog DOGS=dog PARIS=Paris MCCOYS=McCoy Polish=Polish,polish polish=polish", "dOgs paris Mccoy Nato"},
	{"KEEPCASE", "KEEPCASE K", "kg/K", "kg=kg", "Kg KG"},
	{"CHECKSHARPS", utf8Set + "CHECKSHARPS;KEEPCASE K", "Straße;müßig/K",
		"STRASSE=Straße Müßig=müßig MÜSSIG=müßig", "Strasse"},
	{"Turkish case", utf8Set + "LANG tr_TR", "ışık;iz", "IŞIK=ışık İz=iz", "Iz İŞİK"},
	{"FULLSTRIP", "FULLSTRIP;SFX P Y 1;SFX P go went go", "go/P", "went=go", "gowent"},
	{"no FULLSTRIP", "SFX P Y 1;SFX P go went go", "go/P;undergo/P", "underwent=undergo", "went"},
	{"homonyms", plural + "PFX R Y 1;PFX R 0 re .", "work/S;work/R", "works=work rework=work", "reworks"},
	{"st: field", plural, "mice st:mouse;geese/S\tst:goose", "mice=mouse geeses=goose", "mouse"},
	{"FLAG long", "FLAG long;SFX Aa Y 1;SFX Aa 0 s .", "dog/BbAa;cat/aAab", "dogs=dog", "cats"},
	{"FLAG num", "FLAG num;SFX 1000 Y 1;SFX 1000 0 s .", "dog/7,1000;cat/100,1", "dogs=dog", "cats"},
	{"FLAG UTF-8", utf8Set + "FLAG UTF-8;SFX ä Y 1;SFX ä 0 s .", "dog/ä;cat/ö", "dogs=dog", "cats"},
	{"byte flags in UTF-8", utf8Set + "SFX \xe4 Y 1;SFX \xe4 0 é .", "dog/\xe4;cat/\xf6", "dogé=dog", "caté"},
	{"aliases", "AF 2;AF A # 1;AF S # 2;AM 1;AM st:louse;" + plural + "SFX A Y 1;SFX A 0 able/2 .",
		"drink/1;lice/2\t1", "drinkables=drink lices=louse", "drinks"},
	{"ICONV", utf8Set + "ICONV 2;ICONV x ks;ICONV xh ch", "taksi;chat", "taxi=taksi xhat=chat", "tasi"},
	{"OCONV", utf8Set + "ICONV 1;ICONV ij ĳ;OCONV 1;OCONV ĳ ij", "ĳs", "ijs=ijs", "is"},
	{"IGNORE", utf8Set + "IGNORE x;SFX S Y 1;SFX S 0 sx .", "dxog/S", "doxgs=dog", "dg"},
	{"escaped slash", plural + "WORDCHARS /", `km\/h/S`, "km/h=km/h km/hs=km/h", "km"},
	{"ISO 8859-1 by default", "TRY \xe9", "caf\xe9", "café=café", "cafe"},
	{"ISO 8859-2", "SET ISO8859-2;SFX S Y 1;SFX S a \xb1 \xb3a", "szko\xb3a/S", "szkołą=szkoła", "szkola"},
	{"KOI8-R", "SET KOI8-R", "\xc4\xcf\xcd", "дом=дом", "дым"},
	{"cp1251", "SET CP1251", "\xe4\xee\xec", "дом=дом", "дым"},
	{"TIS-620", "SET TIS620-2533", "\xa1\xd2", "กา=กา", "กก"},
	{"BOM and CRLF", "\uFEFFSET UTF-8\r;SFX S Y 1\r;SFX S 0 s é\r", "café/S\r;thé\r", "cafés=café thé=thé", "thés"},
	{"hyphens", plural + "WORDCHARS -", "dog/S;sheep", "sheep-dogs=sheep-dog", "shep-dogs sheep-dgs"},
	{"no BREAK", "BREAK 0;WORDCHARS -", "dog;sheep", "dog=dog", "sheep-dog"},

	{"COMPOUNDFLAG", plural + "COMPOUNDFLAG C", "sheep/CS;dog/CS;ox/C;cat;sheepdog",
		"dogsheeps=dogsheep Dogdogsheep=dogdogsheep DOGSHEEP=dogsheep sheepdog=sheepdog", "dogssheep oxdog dogcat"},
	{"places in compounds", "COMPOUNDMIN 1;COMPOUNDBEGIN B;COMPOUNDMIDDLE M;COMPOUNDEND E", "a/B;b/M;c/E",
		"ac=ac abbc=abbc", "ab bc ca aac"},
	{"linking elements", "COMPOUNDBEGIN B;COMPOUNDEND E;COMPOUNDPERMITFLAG P;ONLYINCOMPOUND O;" +
		"SFX L Y 1;SFX L 0 s/BPO .;SFX N Y 1;SFX N 0 n .", "Arbeit/L;zimmer/EON",
		"Arbeitszimmern=Arbeitszimmer", "Arbeits zimmer zimmern Arbeitzimmer arbeitszimmer"},
	{"prefixes in compounds", "COMPOUNDFLAG C;COMPOUNDPERMITFLAG P;PFX U Y 1;PFX U 0 un .;PFX R Y 1;PFX R 0 re/P .",
		"foo/CU;bar/CUR", "unfoobar=unfoobar foorebar=foobar", "foounbar"},
	{"COMPOUNDFORBIDFLAG", "COMPOUNDFLAG C;COMPOUNDPERMITFLAG P;COMPOUNDFORBIDFLAG F;SFX S Y 2;SFX S 0 s/PF .;SFX S 0 n/P .",
		"foo/C;bar/CS", "barnfoo=barnfoo foobars=foobar", "barsfoo"},
	{"forbidden compounds", plural + "COMPOUNDFLAG C;FORBIDDENWORD F", "foo/CS;bar/CS;foobar/FS",
		"barfoos=barfoo", "foobar foobars"},
	{"COMPOUNDWORDMAX", "COMPOUNDFLAG C;COMPOUNDWORDMAX 2", "foo/C;bar/C", "foobar=foobar", "foobarfoo"},
	{"CHECKCOMPOUNDDUP", "COMPOUNDFLAG C;CHECKCOMPOUNDDUP", "foo/C;bar/C", "foobar=foobar", "foofoo"},
	{"CHECKCOMPOUNDCASE", "COMPOUNDFLAG C;CHECKCOMPOUNDCASE", "foo/C;Bar/C", "Barfoo=Barfoo", "fooBar"},
	{"CHECKCOMPOUNDREP", "COMPOUNDFLAG C;CHECKCOMPOUNDREP;REP 1;REP oo u", "foo/C;bar/C;fubar", "barfoo=barfoo", "foobar"},
	{"triple letters", plural + "COMPOUNDFLAG C;CHECKCOMPOUNDTRIPLE;SIMPLIFIEDTRIPLE", "glass/C;sked/CS",
		"glasskeds=glassked", "glasssked"},
}

// writeDictionary returns the path of a dictionary in which semicolons stand for line breaks.
func writeDictionary(t *testing.T, dir, name, aff, dic string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	for extension, text := range map[string]string{".aff": aff, ".dic": "10;" + dic} {
		err := os.WriteFile(path+extension, []byte(strings.ReplaceAll(text+";", ";", "\n")), 0o600)
		if err != nil {
			t.Fatal(err)
		}
	}
	return path
}

func newDictionary(t *testing.T, aff, dic string) *Dictionary {
	t.Helper()
	return mustOpen(t, writeDictionary(t, t.TempDir(), "test", aff, dic))
}

// expectations maps each word to its stems, which are "" if it is wrong.
func (f feature) expectations() map[string]string {
	stems := map[string]string{}
	for item := range strings.FieldsSeq(f.stems + " " + f.wrong) {
		word, want, _ := strings.Cut(item, "=")
		stems[word] = want
	}
	return stems
}

func TestFeatures(t *testing.T) {
	for _, f := range features {
		t.Run(f.name, func(t *testing.T) {
			d := newDictionary(t, f.aff, f.dic)
			for word, want := range f.expectations() {
				got := strings.Join(stemsOf(d, word), ",")
				if got != want {
					t.Errorf("the stems of %s are %q, want %q", word, got, want)
				}
				if d.Contains(word) != (want != "") {
					t.Errorf("Contains(%q) = %t", word, d.Contains(word))
				}
			}
		})
	}
}

func TestProgramAgreesOnFeatures(t *testing.T) {
	for _, f := range features {
		t.Run(f.name, func(t *testing.T) {
			path := writeDictionary(t, t.TempDir(), "test", f.aff, f.dic)
			want := f.expectations()
			correct := verdicts(t, path, slices.Collect(maps.Keys(want)))
			for word, stems := range want {
				if correct[word] != (stems != "") {
					t.Errorf("the program's verdict on %s is %t", word, correct[word])
				}
			}
		})
	}
}

func stemsOf(d *Dictionary, word string) []string {
	var stems []string
	for _, analysis := range d.Analyse(word) {
		stems = append(stems, analysis.Stem)
	}
	return stems
}
