package ranking_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// reply takes entries as "lemma|lang|pos|definition|senseRef".
func reply(resource string, entries ...string) ranking.Reply {
	r := ranking.Reply{Resource: resource, Total: len(entries)}
	for _, text := range entries {
		cells := strings.Split(text+"||||", "|")
		e := &dataview.Entry{Lang: cells[1]}
		for i, f := range map[int]dataview.Field{0: dataview.Lemma, 2: dataview.POS, 3: dataview.Definition, 4: dataview.SenseRef} {
			e.Add(f, dataview.Value{Text: cells[i]})
		}
		r.Records = append(r.Records, dataview.Record{Entry: e})
	}
	return r
}

func query(text string) ranking.Query {
	q, _ := lexcql.Parse(text)
	m, _ := lexcql.Compile(q, nil)
	return ranking.Query{Matcher: m}
}

func order(hits []ranking.Hit) string {
	var list []string
	for _, h := range hits {
		if h.Entry != nil {
			h.Resource += ":" + h.Entry.Headword().Text
		}
		list = append(list, h.Resource)
	}
	return strings.Join(list, " ")
}

func TestOrder(t *testing.T) {
	heavy, german := reply("b", "dog"), reply("b", "dog")
	heavy.Weight = 5
	german.Languages = []string{"deu", "eng"}
	for name, c := range map[string]struct {
		query   ranking.Query
		replies []ranking.Reply
		want    string
	}{
		"exact, folded, masked": {query("dog OR dog*"), []ranking.Reply{reply("a", "hound", "dogma|en|n|a belief", "Dog|en|n|a name"), reply("b", "dog")}, "b:dog a:Dog a:dogma a:hound"},
		"complete first":        {query("dog"), []ranking.Reply{reply("a", "dog"), reply("b", "dog|en|n|an animal")}, "b:dog a:dog"},
		"specific first":        {query("car*"), []ranking.Reply{reply("a", "carboniferous"), reply("b", "card")}, "b:card a:carboniferous"},
		"operator's weight":     {query("dog"), []ranking.Reply{reply("a", "dog|en|n|an animal"), heavy}, "b:dog a:dog"},
		"language":              {ranking.Query{Lang: "deu"}, []ranking.Reply{reply("a", "dog"), german}, "b:dog a:dog"},
		"coverage, phrase, length": {query("def = red OR def = fruit"), []ranking.Reply{
			reply("a", "half|||red", "long|||a fruit that is red when it is ripe", "short|||fruit, red"), reply("b", "phrase|||some kind of red fruit"),
		}, "b:phrase a:short a:long a:half"},
	} {
		if got := order(ranking.Rank(c.query, c.replies)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestNoProviderFillsThePage(t *testing.T) {
	replies := []ranking.Reply{reply("small", "dog")}
	for i := range 20 {
		r := reply(fmt.Sprint("big", i), "dog|en|n|an animal", "dog|en|v|to follow")
		r.Provider, r.Total, r.Weight = "academy", 1000, 100
		replies = append(replies, r)
	}
	hits := ranking.Rank(query("dog"), replies)
	if first := order(hits[:3]); !strings.Contains(first, "small") || hits[0].Score > 1 || hits[0].Parts.Provider != 1 {
		t.Errorf("%s, with %+v", first, hits[0])
	}
	ranking.ByProvider(hits)
	if hits[40].Resource != "small" || hits[0].Resource != hits[1].Resource {
		t.Error(order(hits))
	}
}

func TestCorporaTakeStrictTurns(t *testing.T) {
	lines := make([]dataview.Record, 3)
	hits := ranking.Rank(query("dog"), []ranking.Reply{{Resource: "a", Records: lines, Total: 3}, {Resource: "b", Records: lines, Total: 9000}})
	if got := order(hits); got != "b a b a b a" {
		t.Error(got)
	}
}

func TestByLemmaFollowsTheLanguage(t *testing.T) {
	for lang, want := range map[string]string{"de": "a:äta a:ost a:Zebra", "sv": "a:ost a:Zebra a:äta", "nb": "a:ost a:Zebra a:äta"} {
		hits := ranking.Rank(ranking.Query{}, []ranking.Reply{reply("a", "Zebra|"+lang, "äta|"+lang, "ost|"+lang)})
		ranking.ByLemma(hits, "")
		if order(hits) != want {
			t.Errorf("%s: %s", lang, order(hits))
		}
	}
}

func TestATypographicCapitalIsNoExactMatch(t *testing.T) {
	english := reply("a", "Bank|en|n|a slope")
	english.HeadwordCase = dataview.CaseTypographic
	hits := ranking.Rank(query("Bank"), []ranking.Reply{english, reply("b", "Bank|de")})
	if got := order(hits); got != "b:Bank a:Bank" {
		t.Error(got)
	}
}
