package ui_test

import (
	"fmt"
	"html"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

var (
	asideAndTags = regexp.MustCompile(`(?s)<aside.*</aside>|<details id="cite".*?</details>|</?(?:a|bdi|mark|span)\b[^>]*>`)
	blockTags    = regexp.MustCompile(`<[^>]*>`)
)

// reads checks that a page, apart from its sidebar, has some texts in this order, and returns its text.
func (s site) reads(target string, texts ...string) string {
	s.Helper()
	page := blockTags.ReplaceAllString(asideAndTags.ReplaceAllString(s.shows(target, http.StatusOK), ""), " ")
	page = strings.Join(strings.Fields(html.UnescapeString(page)), " ")
	rest := page
	for _, text := range texts {
		_, after, found := strings.Cut(rest, text)
		if !found {
			s.Fatalf("%s lacks %q before %q in: %s", target, text, rest, page)
		}
		rest = after
	}
	return page
}

func siteWith(t *testing.T, resources ...adapter.ResourceConfig) site {
	s, _ := newSearchSite(t, adaptertest.Serve(t, adaptertest.Handler(t, resources...)))
	return s
}

func TestAWordHasOneHeading(t *testing.T) {
	s := siteWith(t,
		adaptertest.Table(t, "Old Words", "lemma,lang,pos,phonetic,definition,etymology\nBark,en,v,bärk,To yelp.,\nBark,en,n,bärk,A small ship.,From French.\n"),
		adaptertest.Table(t, "New Words", "lemma,lang,pos,definition\nbark,en,n,the skin of a tree\nbark,en,n,the cry of a hound\n"),
		adaptertest.Table(t, "Two Tongues", "lemma,lang,translation@de,translation@fr\nbark,en,Borke,\nbark,en,Rinde,écorce\nbark,en,Rinde,\n"))
	page := s.reads("/search?query=bark", "bark English bärk OW", "German Rinde, Borke TT", "French écorce TT", "noun 3 verb 1 translations 3",
		"noun", "the skin of a tree", "verb", "To yelp.", "translations", "Borke", "In use")
	if strings.Count(page, " English") != 1 || strings.Count(page, "bärk") != 1 {
		t.Errorf("the heading is repeated: %s", page)
	}
}

func TestADefinitionThatTwoDictionariesShareIsShownOnce(t *testing.T) {
	const rows = "lemma,lang,definition\nöga,sv,ett synorgan\n"
	s := siteWith(t, adaptertest.Table(t, "Alpha Book", rows), adaptertest.Table(t, "Omega Book", rows))
	if page := s.reads("/search?query=%C3%B6ga", "ett synorgan"); strings.Count(page, "synorgan") != 1 || strings.Count(page, "AB") != 2 || strings.Count(page, "OB") != 2 {
		t.Error(page)
	}
}

func TestATranslationIsNoFurtherSense(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Two Tongues", "lemma,lang,pos,translation@de\ncat,en,n,Katze\n"))
	s.reads("/search?query=cat", "1 a tame feline", "Not matched to a definition: – German Katze")
}

func TestPronunciationsThatDifferStandWithTheirPartOfSpeech(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Sounds", "lemma,lang,pos,phonetic,definition\nrecord,en,n,ˈrekɔːd,a disc\nrecord,en,v,rɪˈkɔːd,to note\n"))
	s.reads("/search?query=record", "ˈrekɔːd", "rɪˈkɔːd", "noun ˈrekɔːd", "a disc", "verb rɪˈkɔːd", "to note")
}

func TestGenderAndPronunciationStayWithTheirHomograph(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Homographs", "lemma,lang,pos,gender,phonetic,definition\n"+
		"See,de,n,m,,a lake\nSee,de,n,f,,the ocean\nlead,en,n,,led,a metal\nlead,en,n,,liːd,a leash\nlead,en,n,,,a hint\n"))
	s.reads("/search?query=See", "1 masculine HOMO a lake", "2 feminine HOMO the ocean")
	s.reads("/search?query=lead", "noun 1 led HOMO a metal", "2 liːd HOMO a leash", "3 a hint")
}

func TestAnEtymologyStaysWithItsHomograph(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Origins", "lemma,lang,pos,definition,etymology\nbark,en,n,rind,From Norse.\nbark,en,n,a ship,From French.\n"))
	s.reads("/search?query=bark", "rind", "From Norse.", "a ship", "From French.")
}

func TestALongDefinitionIsFoldedUnlessItMatches(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Long", "lemma,definition\neye,"+strings.Repeat("It sees. ", 50)+"It winks.\n"))
	s.reads("/search?query=eye", "It sees. […] It sees.", "It winks.")
	if page := s.reads("/search?query=definition%3Dwinks", "It winks."); strings.Contains(page, "[…]") {
		t.Errorf("the match is hidden: %s", page)
	}
}

func TestAWordsPageSaysIfEntriesRemain(t *testing.T) {
	rows := "lemma,definition\n"
	for n := range 103 {
		rows += fmt.Sprintln("set,sense", n)
	}
	s := siteWith(t, adaptertest.Table(t, "Sets", rows))
	s.reads("/search?query=set", "Sets: 3 more entries are not shown. More results", "sense 0", "sense 99")
}

func TestManyHeadwordsAreAList(t *testing.T) {
	long := strings.Repeat("much else, ", 30)
	s := siteWith(t, adaptertest.Table(t, "Qualities", "lemma,lang,pos,definition,translation@de\n"+
		"kindness,en,n,being kind,Güte\ndarkness,en,n,lack of light,Dunkel\nwitness,en,n,one who saw,Zeuge\nwitness,en,v,to see,\n"+
		"oneness,en,n,,Einheit\nfulness,en,n,\""+long+"plenty of light and "+long+"\",Fülle\nlamp,en,n,a light,Leuchte\nsun,en,n,day light,Sonne\n"))
	for _, row := range []string{"witness noun, verb one who saw", "oneness noun translation: Einheit", "fulness noun much else, much"} {
		s.reads("/search?query=*ness", row)
	}
	s.shows("/search?query=*ness", http.StatusOK, `<a class="headword" href="./search?query=darkness" lang="en">`)
	if page := s.reads("/search?query=definition%3Dlight", "fulness noun …", "else, plenty of light and much", " …"); strings.Count(page, "much else") > 16 {
		t.Errorf("the passage is not cut: %s", page)
	}
	s.reads("/search?query=translation%3D*e*", "sun noun translation: Sonne")
	s.reads("/search?query=*kness", "darkness English", "noun", "lack of light")
}

func TestAFewHeadwordsLeadToTheirOwnPages(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "More", "lemma,lang,pos,definition\ncat,en,n,a whip\n"))
	s.shows("/search?query=definition%3Dfeline", http.StatusOK, `href="./search?query=cat">All entries for this word`)
	if page := s.reads("/search?query=cat", "a whip"); strings.Contains(page, "All entries") {
		t.Errorf("the word's page links to itself: %s", page)
	}
}

func TestUsageCountsByLemmaWhereACorpusHasLemmas(t *testing.T) {
	s := siteWith(t,
		adapter.ResourceConfig{Path: adaptertest.File(t, "plain.txt", "Two dogs met.\nOne dog left.\n"), Lang: "nld", Title: adapter.Names{"en": "Plain Text"}},
		adapter.ResourceConfig{Path: adaptertest.File(t, "a.conllu", conllu("My/my dogs/dog like/like your/your dog/dog")), Lang: "nld", Title: adapter.Names{"en": "With Lemmas"}})
	page := s.reads("/usage?word=dog&lang=nl", "With Lemmas all forms 2 400,000", "Plain Text this form only 1 125,000")
	if strings.Count(page, "My dogs like your dog") != 1 || !strings.Contains(page, "One dog left") || strings.Contains(page, "Two dogs") {
		t.Errorf("wrong lines: %s", page)
	}
	s.reads("/usage?word=DOG&lang=nld&case=ignore", "With Lemmas all forms 2")
	s.reads(`/usage?word=d.*%22&lang=nld`, "With Lemmas this form only 0")
	s.reads("/usage?word=dogs&lang=nld", "With Lemmas this form only 1")
	s.reads("/usage?word=dog&lang=swe", "There are no corpora in this language.")
	s.shows("/usage?word=dog", http.StatusBadRequest, "needs the parameters word and lang")
}

// conllu makes a sentence of tokens that are written as "form/lemma".
func conllu(tokens string) (lines string) {
	for i, token := range strings.Fields(tokens) {
		form, lemma, _ := strings.Cut(token, "/")
		lines += fmt.Sprintf("%d\t%s\t%s\tX\t_\t_\t0\tdep\t_\t_\n", i+1, form, lemma)
	}
	return lines + "\n"
}

func TestBrowsingTheAlphabet(t *testing.T) {
	s := siteWith(t, adaptertest.Table(t, "Ordbok", "lemma,lang\nöga,sv\nzon,sv\napa,sv\nårta,sv\n"))
	s.reads("/headwords?word=zon&lang=sv", "Swedish", "apa zon årta öga")
	s.shows("/headwords?word=zon&lang=sv&before=0&after=1", http.StatusOK, `aria-current="true">zon`,
		"after=0&before=48&lang=sv&word=zon", "after=48&before=0&lang=sv&word=%C3%A5rta")
	s.shows("/search?query=zon", http.StatusOK, `href="./headwords?lang=swe&word=zon"`)
	s.reads("/headwords?word=zon&lang=fi", "No dictionary lists its headwords in this language.")
	s.shows("/headwords?word=zon&after=x", http.StatusBadRequest, "after: ")
}

func TestUsageSearchesTheMostUsefulCorpora(t *testing.T) {
	corpora := []adapter.ResourceConfig{{Path: adaptertest.File(t, "a.conllu", conllu("dogs/dog")), Lang: "nld", PID: "lemmas"}}
	for n := range 14 {
		text := strings.Repeat("One dog left the house.\n", n+2)
		corpora = append(corpora, adapter.ResourceConfig{Path: adaptertest.File(t, "t.txt", text), Lang: "nld", PID: fmt.Sprint(n), Title: adapter.Names{"en": fmt.Sprint("Text ", n+2)}})
	}
	page := siteWith(t, corpora...).reads("/usage?word=dog&lang=nld", "Text 15", "Text 5", "all forms", "3 more corpora were not searched.")
	if strings.Contains(page, "Text 4") {
		t.Error(page)
	}
}
