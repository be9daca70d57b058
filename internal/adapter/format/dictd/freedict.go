package dictd

import (
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// freeDict is the layout in which FreeDict prints its TEI:
//
//	headword /pronunciation/ <grammar>
//	1. translation <grammar>, translation [label]
//	      "example"  - its translation
//	   Synonyms: {word}, {word}
type freeDict struct {
	target   string
	fromWiki bool
	out      *input.Sink
}

func (f freeDict) read(d *input.Draft, text string, keys []string) {
	head, body, _ := strings.Cut(strings.TrimLeft(text, "\n"), "\n")
	if f.fromWiki {
		head = withoutWikiMarkup(head)
	}
	f.readHead(d, head)
	if !d.Has(dataview.Lemma) {
		d.AddText(dataview.Lemma, keys[0])
	}
	b := freeDictBody{freeDict: f, entry: d, sense: d}
	lines := strings.Split(body, "\n")
	for i, line := range lines {
		b.readLine(line, lines[i+1:])
	}
}

// readHead reads the first line, in which an abbreviation or other form may follow the headword.
func (f freeDict) readHead(d *input.Draft, head string) {
	head = f.cutGrammar(d, head)
	var inflections []string
	if i := strings.LastIndex(head, " ("); i > 0 && strings.Contains(head[i:], ": {") {
		inflections, _ = enclosed(head[i:], "{", "}")
		head = head[:i]
	}
	for head != "" {
		form, pronunciation, rest := cutPronunciation(head)
		if d.Has(dataview.Lemma) {
			d.Add(dataview.Lemma, dataview.Value{Text: strings.Trim(form, " ,()"), Type: dataview.Variant})
		} else {
			d.AddText(dataview.Lemma, form)
		}
		if !d.Has(dataview.Phonetic) || strings.Trim(form, " ,") == "" {
			d.AddText(dataview.Phonetic, pronunciation)
		}
		head = rest
	}
	for _, form := range inflections {
		d.Add(dataview.Lemma, dataview.Value{Text: form, Type: dataview.Inflected})
	}
}

// cutRoman cuts the numeral from a line that starts a homograph.
func cutRoman(line string) (rest string, found bool) {
	rest = strings.TrimLeft(line, "IVX")
	return strings.TrimPrefix(rest, "."), rest != line && (rest == "." || strings.HasPrefix(rest, ".  "))
}

func (f freeDict) cutGrammar(d *input.Draft, line string) string {
	groups, rest := enclosed(line, " <", ">")
	for _, group := range groups {
		for tag := range strings.SplitSeq(group, ", ") {
			f.addGrammar(d, tag)
		}
	}
	return strings.TrimSpace(rest)
}

// cutPronunciation cuts text around the first part between slashes. The slash in "and / or" does not count.
func cutPronunciation(text string) (before, pronunciation, after string) {
	for from := 0; ; {
		i := strings.Index(text[from:], " /")
		if i < 0 {
			return text, "", ""
		}
		from += i + 2
		pronunciation, after, closed := strings.Cut(strings.TrimLeft(text[from:], "/"), "/")
		after = strings.TrimLeft(after, "/")
		if closed && pronunciation != "" && pronunciation[0] != ' ' && (after == "" || strings.ContainsAny(after[:1], " ,)")) {
			return text[:from-2], pronunciation, after
		}
	}
}

func (f freeDict) addGrammar(d *input.Draft, tag string) {
	switch tag {
	case "masc", "fem", "neut", "m", "f":
		d.AddText(dataview.Gender, tag)
	case "sg", "pl":
		d.AddText(dataview.Number, tag)
	case "trans", "intr", "refl":
		f.out.Skip("valency")
	default:
		d.AddText(dataview.POS, tag)
	}
}
