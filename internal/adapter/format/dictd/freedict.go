package dictd

import (
	"cmp"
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
	target string
	out    *input.Sink
}

var freeDictRelations = map[string]dataview.Field{
	"Synonym": dataview.Synonym, "Synonyms": dataview.Synonym, "Antonym": dataview.Antonym, "Antonyms": dataview.Antonym,
}

func (f freeDict) read(d *input.Draft, text string, keys []string) {
	head, body, _ := strings.Cut(strings.TrimLeft(text, "\n"), "\n")
	f.readHead(d, head)
	if !d.Has(dataview.Lemma) {
		d.AddText(dataview.Lemma, keys[0])
	}
	sense := d
	for line := range strings.SplitSeq(body, "\n") {
		line = strings.TrimSpace(line)
		if rest, ok := cutRoman(line); ok {
			sense = d.Sense()
			line = f.cutGrammar(sense, rest)
		}
		if rest, ok := cutNumber(line); ok && rest != "" {
			sense = d.Sense()
			line = rest
		} else if ok {
			continue // only the number of a further definition
		}
		label, rest, labelled := strings.Cut(line, ": ")
		switch {
		case line == "":
		case labelled && strings.HasPrefix(rest, "{"):
			words, _ := enclosed(rest, "{", "}")
			for _, word := range words {
				sense.AddText(cmp.Or(freeDictRelations[label], dataview.Related), word)
			}
		case label == "Note":
			f.out.Skip("note")
		case line[0] == '"' && strings.Contains(line, `"  - `):
			example, translation, _ := strings.Cut(line[1:], `"  - `)
			sense.AddExample(dataview.Value{Text: example}, dataview.Value{Text: translation, Lang: f.target})
		case sense.Has(dataview.Translation) && line[0] != ';':
			sense.AddText(dataview.Definition, line)
		default:
			f.readTranslations(sense, line)
		}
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

var unbraced = strings.NewReplacer("{", "", "}", "")

// afterBrackets separates a word from its abbreviation, which directly follows the grammar or label.
var afterBrackets = strings.NewReplacer("> ", "> ", "] ", "] ", ">", ">, ", "]", "], ")

func (f freeDict) readTranslations(sense *input.Draft, line string) {
	if strings.Contains(line, "[") {
		f.out.Skip("usage label")
	}
	// Where several definitions follow, the number of the second ends this line.
	line = strings.TrimSuffix(line, " 2.")
	for _, part := range input.Split(afterBrackets.Replace(line), ",;") {
		_, part = enclosed(part, "<", ">")
		_, part = enclosed(part, "[", "]")
		part, _, _ = cutPronunciation(" " + part)
		if strings.Contains(part, "{") {
			part = unbraced.Replace(part)
		}
		sense.Add(dataview.Translation, dataview.Value{Text: strings.TrimSpace(part), Lang: f.target})
	}
}
