package corpus

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/lexcql"
)

// A layout says what the columns of a vertical file hold.
type layout struct {
	columns map[Layer]int
	header  bool // the first row names the columns
	lempos  bool // lemmas end in a part of speech, as in Sketch Engine's dog-n
	spacing int  // the column that quotes the space after a token, as xtsv has one, or -1
}

var columnNames = map[string]Layer{
	"text": Text, "word": Text, "form": Text, "token": Text, "lemma": Lemma, "lempos": Lemma,
	"pos": POS, "upos": POS, "upostag": POS, "tag": Tag, "xpos": Tag, "xpostag": Tag,
	"orth": Orth, "norm": Norm, "phonetic": Phonetic,
}

func checkColumns(names []string) error {
	for _, name := range names {
		if _, ok := columnNames[name]; !ok && name != "-" {
			return fmt.Errorf(`columns: there is no layer %q; use %s, or "-" for a column to leave out`, name, strings.Join(layerNames[:], ", "))
		}
	}
	if _, ok := named(names)[Text]; !ok && names != nil {
		return errors.New("columns: none holds the text; name one text")
	}
	return nil
}

func named(names []string) map[Layer]int {
	columns := map[Layer]int{}
	for i, name := range slices.Backward(names) {
		if layer, ok := columnNames[strings.ToLower(strings.TrimSuffix(name, "/"))]; ok {
			columns[layer] = i
		}
	}
	return columns
}

var (
	declaredColumns = regexp.MustCompile(`<!--\s*#vrt positional-attributes:(.*)-->`)
	lemposEnding    = regexp.MustCompile(`-[a-z]$`)
	quotedSpace     = regexp.MustCompile(`^"( |\\[nrt])*"$`)
)

// findLayout goes by the operator's names, else by the file's, else by what the first rows hold.
func findLayout(head string, names []string) layout {
	rows := tokenRows(head)
	l := layout{spacing: -1}
	if len(rows) > 0 {
		first := named(rows[0])
		if _, ok := first[Text]; ok && len(first) > 1 && (names == nil || len(first) >= len(named(names))) {
			l.header, l.columns, rows = true, first, rows[1:]
		}
	}
	if m := declaredColumns.FindStringSubmatch(head); m != nil && names == nil {
		names = strings.Fields(m[1])
	}
	if _, ok := named(names)[Text]; ok {
		l.columns = named(names)
	} else if !l.header {
		l.columns = guessColumns(rows)
	}
	words := wordRows(rows, l.columns[Text])
	if lemma, ok := l.columns[Lemma]; ok {
		l.lempos = share(column(words, lemma), lemposEnding.MatchString) > 0.9
	}
	for i := range width(rows) {
		if share(column(rows, i), quotedSpace.MatchString) > 0.9 {
			l.spacing = i
		}
	}
	return l
}

func guessColumns(rows [][]string) map[Layer]int {
	text := wordColumn(rows)
	columns, words := map[Layer]int{Text: text}, wordRows(rows, text)
	bestLemma, mapped := 0.0, false
	for i := text + 1; i < width(rows); i++ {
		set := detectTagSet(column(rows, i))
		_, hasPOS := columns[POS]
		_, hasTag := columns[Tag]
		switch lemma := lemmaScore(words, text, i); {
		case set == "ud" && !hasPOS:
			columns[POS] = i
		case set != "" && !mapped:
			columns[Tag], mapped = i, true
		case lemma > 0:
			if lemma > bestLemma {
				columns[Lemma], bestLemma = i, lemma
			}
		case !hasTag && share(column(words, i), looksLikeTag) > 0.8 && len(slices.Compact(column(rows, i))) > 1:
			columns[Tag] = i
		}
	}
	return columns
}

// lemmaScore is above 0 if most values of a column start like their word. A copy of the words in
// lower case is the last choice, and a lemma with an ending the last but one.
func lemmaScore(rows [][]string, text, i int) float64 {
	alike := share(rows, func(row []string) bool {
		word := []rune(lexcql.Fold(cell(row, text)))
		return strings.HasPrefix(lexcql.Fold(cell(row, i)), string(word[:min(len(word), 2)]))
	})
	same := share(rows, func(row []string) bool { return strings.EqualFold(cell(row, text), cell(row, i)) })
	switch {
	case alike < 0.4:
		return 0
	case same == 1:
		return 0.1
	}
	return alike + same
}

func looksLikeTag(value string) bool {
	return len(value) <= 60 && strings.ContainsFunc(value, unicode.IsLetter) && !strings.ContainsAny(value, ` "=`)
}

// wordColumn is the first, unless that numbers the tokens.
func wordColumn(rows [][]string) int {
	if share(rows, func(row []string) bool { return len(row) > 1 && strings.Trim(row[0], "0123456789-.") == "" }) > 0.9 {
		return 1
	}
	return 0
}

// wordRows leaves out punctuation and numbers, which often have no annotation.
func wordRows(rows [][]string, text int) [][]string {
	return slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return !strings.ContainsFunc(cell(row, text), unicode.IsLetter) })
}

func width(rows [][]string) (n int) {
	const widest = 50
	for _, row := range rows {
		n = max(n, len(row))
	}
	return min(n, widest)
}

func column(rows [][]string, i int) []string {
	values := make([]string, len(rows))
	for j, row := range rows {
		values[j] = cell(row, i)
	}
	return values
}

func cell(row []string, i int) string {
	if i < 0 || i >= len(row) {
		return ""
	}
	return row[i]
}

// isBlank knows what taggers and CWB write where they have no value.
func isBlank(value string) bool {
	return slices.Contains([]string{"", "_", "-", "--", "<unknown>", "__UNDEF__"}, value)
}
