package hunspell

import "slices"

const maxRespellings = 4

// Respellings returns up to four correct words that differ from word only in accents, such as café
// for cafe. Those that differ in the fewest letters come first.
func (d *Dictionary) Respellings(word string) []string {
	if !isAnalysable(word) {
		return nil
	}
	q := d.newQuery(d.internal(word))
	q.anyAccents = true
	var words []string
	for _, r := range q.find() {
		spelling := d.recase(r.head+r.form, q.casing)
		respelt := d.external(spelling)
		if spelling != q.word && !slices.Contains(words, respelt) && d.contains(spelling) {
			words = append(words, respelt)
		}
	}
	slices.SortStableFunc(words, func(a, b string) int { return differences(a, word) - differences(b, word) })
	return words[:min(len(words), maxRespellings)]
}

// differences counts the places at which two words have different characters.
func differences(a, b string) int {
	x, y := []rune(a), []rune(b)
	count := max(len(x), len(y))
	for i := range min(len(x), len(y)) {
		if x[i] == y[i] {
			count--
		}
	}
	return count
}
