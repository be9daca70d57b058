package spelling_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/text/spelling"
)

func Example() {
	fmt.Println(spelling.Cleaned("“sailor’s”,"))
	fmt.Println(spelling.Variants("Kaese", "deu"))
	fmt.Println(spelling.Closest("recieve", spelling.Candidates([]string{"recede", "receive", "relieve", "reel"}, 0), 2))
	// Output:
	// [sailor’s sailor]
	// [Käse]
	// [receive relieve]
}

var comparisons = map[spelling.Likeness][]string{
	spelling.Equivalent: {
		"post-office|post office", "postoffice|post-office", "post office|Post‐Office", "sich freuen|(sich) freuen", "dictionary|dic·tion·ar·y",
		"قلم|قَلَم", "قَلَم|قلم", "ارض|أَرْض", "كليد|کلید", "مستشفي|مستشفى", "كتاب|كـتـاب", "ميخواهم|می\u200cخواهم", "ספר|סֵפֶר", "ܟܬܒܐ|ܟܬܳܒܳܐ",
		"замок|за́мок", "за́мок|замок", "еж|ёж", "ЕЖ|Ёж", "amicus|amīcus", "rosa|rŏsa", "kuca|kȕca", "İstanbul|istanbul", "abaut|aˈbaːut",
		"जरूर|ज़रूर", "हंसना|हँसना", `צה"ל|צה״ל`, "ג'ירפה|ג׳ירפה",
	},
	spelling.Unaccented: {"cafe|café", "schon|schön", "ζωον|ζῷον", "IŞIK|ışık", "éleve|élève", "lodz|Łódź", "viet|việt"},
	spelling.Respelt:    {"café|cafe", "schön|schon", "Kaese|Käse", "Käse|Kaese", "aarhus|Århus", "oel|øl", "ung|-ung", "-ung|ung", "élevé|élève", "שולחן|שֻׁלְחָן", "דיבור|דִּבּוּר"},
	spelling.Different:  {"blue|blu", "well|we'll", "C|C++", "C|C#", "us|U.S.", "कम|काम", "かき|かぎ", "мои|мой", "שולחן|שלחן", "דוד|דַּד", "-|-", "|"},
}

func TestCompare(t *testing.T) {
	for want, pairs := range comparisons {
		for _, pair := range pairs {
			typed, headword, _ := strings.Cut(pair, "|")
			if got := spelling.Compare(typed, headword); got != want {
				t.Errorf("Compare(%q, %q) = %d, want %d", typed, headword, got, want)
			}
		}
	}
}

func TestSomeVariantHasTheKeyOfASimilarHeadword(t *testing.T) {
	for likeness, pairs := range comparisons {
		for _, pair := range pairs {
			typed, headword, _ := strings.Cut(pair, "|")
			variants := slices.Concat([]string{typed}, spelling.Variants(typed, "deu"), spelling.Variants(typed, "dan"))
			found := slices.ContainsFunc(variants, func(v string) bool { return spelling.Key(v) == spelling.Key(headword) })
			if likeness != spelling.Different && !found {
				t.Errorf("none of %q has the key %q", variants, spelling.Key(headword))
			}
		}
	}
}

func TestVariants(t *testing.T) {
	for _, c := range [][3]string{
		{"post-office", "eng", "post office|postoffice"},
		{"Oelmuehle", "deu", "Ölmühle|Ölmuehle|Oelmühle"},
		{"Größe", "deu", "Groeße"},
		{"Bauer", "deu", ""}, {"Quelle", "deu", ""}, {"blue", "eng", ""}, {"-ung", "deu", ""},
		{"blaabaer", "dan", "blåbær|blåbaer|blaabær"},
		{"IŞIK", "tur", "ışık"},
		{"كليد", "fas", "کلید"},
		{"за́мок", "rus", "замок"},
		{"aujourd’hui", "fra", "aujourd'hui"},
	} {
		if got := strings.Join(spelling.Variants(c[0], c[1]), "|"); got != c[2] {
			t.Errorf("Variants(%q, %s) = %q, want %q", c[0], c[1], got, c[2])
		}
	}
	if n := len(spelling.Variants(strings.Repeat("oe", 50), "deu")); n > 8 {
		t.Errorf("a word of 50 digraphs has %d variants", n)
	}
}

func TestCleaned(t *testing.T) {
	for word, want := range map[string]string{
		"dog": "", "C++": "", "C#": "", "(sich) freuen": "", "colo(u)r": "", "…": "", "rock 'n' roll": "", "می\u200cخواهم": "",
		"kettle.": "kettle", "“etc.”,": "etc.|etc", "-ung,": "-ung|ung", "« maison »": "maison", "¿qué?": "qué", "dog¹": "dog",
		"dog.[1]": "dog.|dog", "⟨λόγος⟩": "λόγος", ".NET.": ".NET|NET", "[1]": "1",
		"(dog).": "dog", "dog),": "dog", "[dog": "dog", "(sich) freuen),": "(sich) freuen", "*dog*": "dog", "犬。": "犬", "كتاب،": "كتاب",
		"sailor’s": "sailor", "sailors'": "sailors", "beau\u00adti\u00adful": "beautiful", "\u202bספר\u200f": "ספר", "dog\x00": "dog",
	} {
		if got := strings.Join(spelling.Cleaned(word), "|"); got != want {
			t.Errorf("Cleaned(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestStraightenQuotes(t *testing.T) {
	for query, want := range map[string]string{
		`“dog”`:                        `"dog"`,
		`lemma=„der Hund“ OR (‘cat’)`:  `lemma="der Hund" OR ("cat")`,
		"lemma = «\u00a0maison\u00a0»": `lemma =  "maison" `,
		`[lemma = “dog”][pos=“N”/c]`:   `[lemma = "dog"][pos="N"/c]`,
		`‘sailor’s hat’`:               `"sailor’s hat"`,
		`“”`:                           `""`,
		// These are not pairs around a term.
		`"say “dog” now"`: "", `“dog`: "", `“dog”,`: "", `‘āina`: "", `dogs’ tails’`: "", `[word='“'][word='”']`: "", `“a"b”`: "",
	} {
		if want == "" {
			want = query
		}
		if got := spelling.StraightenQuotes(query); got != want {
			t.Errorf("StraightenQuotes(%q) = %q, want %q", query, got, want)
		}
	}
}

func TestClosest(t *testing.T) {
	for _, c := range [][3]string{
		{"recieve", "reel recipe relieve receive", "receive relieve recipe"},
		{"adress", "dress actress address", "address dress actress"},
		{"teh", "tea ten the Ted", "the tea ten"},
		{"recieve", "Receive receive", "receive"},
		{"малако", "малина молоко", "молоко малина"},
		{"dog", "dog elephant cat", ""},
		{"a", "b", ""},
	} {
		if got := strings.Join(spelling.Closest(c[0], spelling.Candidates(strings.Fields(c[1]), 0), 3), " "); got != c[2] {
			t.Errorf("Closest(%q) = %q, want %q", c[0], got, c[2])
		}
	}
}
