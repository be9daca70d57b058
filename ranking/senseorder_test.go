package ranking_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
)

// entryOf takes senses as "definition @senseRef", or "=translation". One that starts with > is a sub-sense.
func entryOf(senses ...string) dataview.Record {
	e := new(dataview.Entry)
	e.Add(dataview.Lemma, dataview.Value{Text: "word"})
	parent := ""
	for i, sense := range senses {
		sense, isChild := strings.CutPrefix(sense, ">")
		sense, ref, _ := strings.Cut(sense, " @")
		v := dataview.Value{Text: strings.TrimPrefix(sense, "="), ID: fmt.Sprint("s", i+1)}
		if isChild {
			v.IDRefs = []string{parent}
		} else {
			parent = v.ID
		}
		if v.Text == sense {
			e.Add(dataview.Definition, v)
		} else {
			e.Add(dataview.Translation, v)
		}
		e.Add(dataview.SenseRef, dataview.Value{Text: ref, IDRefs: []string{v.ID}})
	}
	return dataview.Record{Entry: e}
}

// outline takes the entries of each resource, and lists the merged senses in the notation of [entryOf].
func outline(resources ...[]dataview.Record) string {
	var replies []ranking.Reply
	for i, records := range resources {
		replies = append(replies, ranking.Reply{Resource: fmt.Sprint(i), Records: records})
	}
	var list []string
	for _, s := range ranking.Group(ranking.Rank(ranking.Query{}, replies), nil)[0].Senses {
		var texts []string
		for _, d := range s.Definitions {
			texts = append(texts, d.Text)
		}
		for _, t := range s.Fields[dataview.Translation] {
			texts = append(texts, "="+t.Text)
		}
		list = append(list, strings.Repeat(">", s.Depth)+strings.Join(texts, "+"))
	}
	return strings.Join(list, " | ")
}

func TestTheOrderOfSenses(t *testing.T) {
	type entries = []dataview.Record
	for want, resources := range map[string][]entries{
		"parent | source | slang":            {{entryOf("slang"), entryOf("parent", "source")}},
		"gift | skill | =Gabe | =Talent":     {{entryOf("=Gabe", "=Talent")}, {entryOf("gift", "skill")}},
		"cat | whip | =Katze":                {{entryOf("=Katze", "cat", "whip")}},
		"hub+nave | organ | loop | bud":      {{entryOf("organ", "loop", "hub @i2", "bud")}, {entryOf("nave @i2")}},
		"one | uno | three+tres | two":       {{entryOf("one", "two", "three @i3", "four @i4")}, {entryOf("uno", "dos @i2", "tres @i3")}},
		"go fast | move in any way+=rinnen":  {{entryOf("move in any way @i1")}, {entryOf("go fast")}, {entryOf("=rinnen @i1")}},
		"a thing that is done | deed | >law": {{entryOf("deed", ">law")}, {entryOf("a thing that is done")}},
		"hole | >loop | >ring | organ":       {{entryOf("hole", ">loop", ">ring", "organ")}},
		"ring+band | hole | >loop | bell":    {{entryOf("hole", ">loop", ">ring @i1", "bell")}, {entryOf("band @i1")}},
	} {
		if got := outline(resources...); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNumbersAndLabelsAreNotDefinitions(t *testing.T) {
	for senses, want := range map[string]string{
		"1. | door | 2) | II. | (b) | . | gate":           "door | gate",
		"(Naut.) | >a loop | >a ring | an organ":          "(Naut.) a loop | (Naut.) a ring | an organ",
		"3. [Obs.] | Specifically: | >a ring":             "Specifically: a ring",
		"(Bot. & Zoöl.) | a bud":                          "a bud",
		"1. a door | 2. a gate":                           "a door | a gate",
		"1. Person Singular":                              "1. Person Singular",
		"12 | 3.14 | Dog. | (a greeting) | (Bot.) A bud.": "12 | 3.14 | Dog. | (a greeting) | (Bot.) A bud.",
		"+ | ? | I | %":                                   "+ | ? | I | %",
	} {
		if got := outline([]dataview.Record{entryOf(strings.Split(senses, " | ")...)}); got != want {
			t.Errorf("%s: got %s, want %s", senses, got, want)
		}
	}
}
