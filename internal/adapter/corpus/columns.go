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

type layout struct {
	columns map[Layer]int
	header  bool // the first row names the columns
	lempos  bool // lemmas end in a part of speech, as in Sketch Engine's dog-n
	spacing int  // the column with the quoted whitespace after each token, as in xtsv, or -1
}

var columnNames = map[string]Layer{
	"text": Text, "word": Text, "form": Text, "token": Text, "lemma": Lemma, "lempos": Lemma,
	"pos": POS, "upos": POS, "upostag": POS, "tag": Tag, "xpos": Tag, "xpostag": Tag,
	"orth": Orth, "norm": Norm, "phonetic": Phonetic,
}

func validateColumns(names []string) error {
	for _, name := range names {
		if _, ok := columnNames[name]; !ok && name != "-" {
			return fmt.Errorf(`columns: unknown layer %q; use %s, or "-" to skip a column`, name, strings.Join(layerNames[:], ", "))
		}
	}
	if _, ok := named(names)[Text]; !ok && names != nil {
		return errors.New("columns: no column is named text; specify which column contains the words")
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

// findLayout uses the configured column names, else those in the file, else the content of the first rows.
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
		l.lempos = fraction(column(words, lemma), lemposEnding.MatchString) > 0.9
	}
	for i := range width(rows) {
		if fraction(column(rows, i), quotedSpace.MatchString) > 0.9 {
			l.spacing = i
		}
	}
	return l
}

func guessColumns(rows [][]string) map[Layer]int {
	text := wordColumn(rows)
	columns := map[Layer]int{Text: text}
	words := wordRows(rows, text)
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
		case !hasTag && fraction(column(words, i), looksLikeTag) > 0.8 && len(slices.Compact(column(rows, i))) > 1:
			columns[Tag] = i
		}
	}
	return columns
}

// lemmaScore is above 0 if most values of a column start like their word. A lower-case copy of the
// words scores lowest, and lemmas with a part-of-speech suffix second lowest.
func lemmaScore(rows [][]string, text, i int) float64 {
	similar := fraction(rows, func(row []string) bool {
		word := []rune(lexcql.Fold(cell(row, text)))
		return strings.HasPrefix(lexcql.Fold(cell(row, i)), string(word[:min(len(word), 2)]))
	})
	same := fraction(rows, func(row []string) bool { return strings.EqualFold(cell(row, text), cell(row, i)) })
	switch {
	case similar < 0.4:
		return 0
	case same == 1:
		return 0.1
	}
	return similar + same
}

func looksLikeTag(value string) bool {
	return len(value) <= 60 && strings.ContainsFunc(value, unicode.IsLetter) && !strings.ContainsAny(value, ` "=`)
}

// wordColumn returns the first column, or the second if the first numbers the tokens.
func wordColumn(rows [][]string) int {
	if fraction(rows, func(row []string) bool { return len(row) > 1 && strings.Trim(row[0], "0123456789-.") == "" }) > 0.9 {
		return 1
	}
	return 0
}

// wordRows omits punctuation and numbers, which often have no annotation.
func wordRows(rows [][]string, text int) [][]string {
	return slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return !strings.ContainsFunc(cell(row, text), unicode.IsLetter) })
}

func width(rows [][]string) (n int) {
	const maxColumns = 50
	for _, row := range rows {
		n = max(n, len(row))
	}
	return min(n, maxColumns)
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

// isBlank recognises the placeholders that taggers and CWB write for a missing value.
func isBlank(value string) bool {
	return slices.Contains([]string{"", "_", "-", "--", "<unknown>", "__UNDEF__"}, value)
}
