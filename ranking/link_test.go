package ranking_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
)

// A dictionary is a list of senses, written as "label|definition|synonym=…|deu=…". An empty string starts another entry.
type dictionary []string

func (d dictionary) records(lemma string) []dataview.Record {
	var records []dataview.Record
	for i, sense := range slices.Concat(dictionary{""}, d) {
		if sense == "" {
			records = append(records, dataview.Record{Entry: &dataview.Entry{Lang: "eng"}})
			records[len(records)-1].Entry.Add(dataview.Lemma, dataview.Value{Text: lemma})
			continue
		}
		e, id := records[len(records)-1].Entry, fmt.Sprint("s", i)
		cells := strings.Split(sense, "|")
		for n, cell := range cells[1:] {
			v, field := dataview.Value{Text: cell, IDRefs: []string{id}}, dataview.Definition
			if name, text, named := strings.Cut(cell, "="); named && len(name) == 3 {
				v.Text, v.Lang, field = text, name, dataview.Translation
			} else if named {
				v.Text, field = text, dataview.Field(name)
			}
			if n == 0 {
				v.ID, v.IDRefs = id, nil
			}
			e.Add(field, v)
		}
		e.Add(dataview.Ref, dataview.Value{Text: cells[0], IDRefs: []string{id}})
	}
	return records
}

func groupDictionaries(lemma string, dictionaries []dictionary) []ranking.Word {
	var replies []ranking.Reply
	for i, d := range dictionaries {
		replies = append(replies, ranking.Reply{Resource: fmt.Sprint(i), Records: d.records(lemma)})
	}
	return ranking.Group(ranking.Rank(ranking.Query{}, replies), nil)
}

// linkedLabels lists the labels of each linked sense, as "a+b c+d".
func linkedLabels(lemma string, dictionaries []dictionary) string {
	var groups []string
	for _, s := range groupDictionaries(lemma, dictionaries)[0].Senses {
		var labels []string
		for _, v := range s.Fields[dataview.Ref] {
			labels = append(labels, v.Text)
		}
		slices.Sort(labels)
		if s.LinkedBy != "" {
			groups = append(groups, strings.Join(labels, "+"))
		}
	}
	slices.Sort(groups)
	return strings.Join(groups, " ")
}

type linkCase struct {
	name, lemma, want string
	dictionaries      []dictionary
}

// checkLinks also rotates the dictionaries, since their names must not matter.
func checkLinks(t *testing.T, cases []linkCase) {
	t.Helper()
	for _, c := range cases {
		for i := range c.dictionaries {
			got := linkedLabels(c.lemma, slices.Concat(c.dictionaries[i:], c.dictionaries[:i]))
			if got != c.want {
				t.Errorf("%s, rotated by %d: got %q, want %q", c.name, i, got, c.want)
			}
		}
	}
}

func TestEachKindOfEvidenceLinks(t *testing.T) {
	const bird, machine = "bird|tall wading bird", "machine|equipment that lifts loads"
	crane := func(name, want, left, right string) linkCase {
		return linkCase{name, "crane", want, []dictionary{{bird, machine + left}, {"other|a siphon", "x|" + right}}}
	}
	checkLinks(t, []linkCase{
		crane("no evidence", "", "", "a jib on a tower"),
		crane("a synonym", "machine+x", "|synonym=derrick", "a jib on a tower|synonym=derrick"),
		crane("a synonym in the definition", "machine+x", "|synonym=derrick", "a jib on a tower; a derrick"),
		crane("a hypernym", "machine+x", "|hypernym=hoisting device", "a jib on a tower|hypernym=hoisting device"),
		crane("an example", "machine+x", "|citation=The crane swung the girder round.", "a jib on a tower|citation=the crane swung the girder round"),
		crane("a translation", "machine+x", "|deu=Kran", "a jib on a tower|deu=Kran"),
		crane("a further definition", "machine+x", "", "a jib on a tower|equipment for lifting loads"),
		crane("only a translation", "machine+x", "|deu=Kran", "deu=Kran"),
		crane("only a translation and a synonym", "machine+x", "|synonym=derrick", "deu=Kran|synonym=derrick"),
		crane("one of several synonyms", "", "|synonym=hoist", "deu=Hub|synonym=hoist|synonym=heave|synonym=raise"),
		crane("a false friend", "", "|deu=Kran", "swe=kran"),
		crane("the lemma as a synonym", "", "|synonym=crane", "deu=Kran|synonym=crane"),
		{"a translation of two senses", "crane", "", []dictionary{{bird + "|fra=grue", machine + "|fra=grue"}, {"x|fra=grue"}}},
		{"a translation of one of them", "crane", "bird+x", []dictionary{{bird + "|fra=grue|deu=Kranich", machine + "|fra=grue"}, {"x|fra=grue|deu=Kranich"}}},
		{"a wide hypernym alone", "crane", "", []dictionary{{bird + "|hypernym=thing"}, {"x|a jib on a tower|hypernym=thing"}}},
	})
}

func TestALongDefinitionIsKnownByItsOpening(t *testing.T) {
	const comment = " In birds and beasts it is a ball that turns within a bony socket, though the name often takes in the lids as well." +
		" Insects have fixed ones, built from hundreds of tiny lenses. The figure shows cornea, iris, pupil, retina and optic nerve."
	short := dictionary{"a|the organ of sight", "hole|a small hole in a needle"}
	long := dictionary{"b|(Anat.) The organ of sight or seeing." + comment, "like|Whatever looks like the organ of sight, such as a spot on a feather."}
	checkLinks(t, []linkCase{
		{"alone", "eye", "a+b", []dictionary{short, long}},
		{"after a minor homograph", "eye", "a+b", []dictionary{short, slices.Concat(dictionary{"brood|A brood of the pheasant.", ""}, long)}},
	})
}

func TestAGroupIsJudgedAsAWhole(t *testing.T) {
	var (
		bat      = dictionary{"a|a small flying mammal that hunts insects at night"}
		batToo   = dictionary{"b|a small flying mammal, often found in old wooden barns"}
		stranger = dictionary{"c|a wooden club found in many games"}
		hunter   = dictionary{"c|a creature that hunts insects at night"}
		full     = dictionary{"c|nocturnal flyer whose forelimbs carry leathery webs of skin", "club|a club for hitting a ball", "turn|a player's turn"}
	)
	checkLinks(t, []linkCase{
		{"a weak pair alone", "bat", "b+c", []dictionary{batToo, stranger}},
		{"a weak pair against a group", "bat", "a+b", []dictionary{bat, batToo, stranger}},
		{"a strong pair with one member", "bat", "a+b+c", []dictionary{bat, batToo, hunter}},
		{"a first sense with a shared stem", "bat", "", []dictionary{bat, full}},
		{"the same, and an evident main meaning", "bat", "a+b+c", []dictionary{bat, batToo, full}},
		{"a first sense without a shared stem", "bat", "a+b", []dictionary{bat, batToo, {"c|a flat piece of willow", full[2], "pace|speed"}}},
		{"a bridge between two languages", "bat", "a+b+c", []dictionary{{"a|deu=Fledermaus"}, {"b|deu=Fledermaus|ita=pipistrello"}, {"c|ita=pipistrello"}}},
	})
}

func TestManyResourcesAndSensesAreStillLinked(t *testing.T) {
	dictionaries := slices.Repeat([]dictionary{{"a|a small flying mammal", "b|a club for hitting a ball"}}, 200)
	huge := slices.Clone(dictionaries[0])
	for i := range 3000 {
		huge = append(huge, fmt.Sprint("c|", strings.Repeat("filler ", 200), i))
	}
	senses := groupDictionaries("bat", append(dictionaries, huge))[0].Senses
	sizes := map[int]int{}
	for _, s := range senses {
		sizes[len(s.Hits)]++
	}
	if len(sizes) != 2 || sizes[201] != 2 || sizes[1] != 3000 {
		t.Errorf("senses by their number of resources: %v", sizes)
	}
}

func TestTheOrderOfEntriesChangesNoLink(t *testing.T) {
	entries := []dictionary{
		{"a|a place that keeps money", "b|a store of blood or data"},
		{"c|the land beside a river", "d|a heap of earth", "e|a mass of cloud"},
		{"f|a row of oars"},
	}
	other := dictionary{"u|a firm that keeps and lends money", "v|land along a river", "w|a long heap of earth or snow", "x|oars in a row"}
	rapid.Check(t, func(t *rapid.T) {
		var d dictionary
		for _, entry := range rapid.Permutation(entries).Draw(t, "entries") {
			d = slices.Concat(d, entry, dictionary{""})
		}
		if got := linkedLabels("bank", []dictionary{d, other}); got != "a+u c+v d+w f+x" {
			t.Fatal(got)
		}
	})
}
