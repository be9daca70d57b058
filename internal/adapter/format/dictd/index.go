package dictd

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// An article is a span of the text, with the keys under which the index lists it.
type article struct {
	offset, size int
	line         int
	keys         []string
}

func (r *reader) readIndex() (metadataArticles, entries []article, err error) {
	f, err := input.OpenText(r.index, "")
	if err != nil {
		return nil, nil, err
	}
	defer f.Close()
	var all []article
	at := input.Position{Path: r.index}
	lines := bufio.NewScanner(f)
	for lines.Scan() {
		at.Line++
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		a, err := parseIndexLine(r.decode(lines.Bytes(), at))
		if err != nil {
			return nil, nil, at.Wrap(err)
		}
		a.line = at.Line
		all = append(all, a)
	}
	if err := lines.Err(); err != nil {
		return nil, nil, at.Wrap(err)
	}
	slices.SortFunc(all, func(a, b article) int { return cmp.Or(a.offset-b.offset, a.size-b.size, a.line-b.line) })
	entries = all[:0]
	for len(all) > 0 {
		a := all[0]
		for all = all[1:]; len(all) > 0 && all[0].offset == a.offset && all[0].size == a.size; all = all[1:] {
			a.keys = append(a.keys, all[0].keys...)
		}
		if slices.ContainsFunc(a.keys, func(key string) bool { return metadataKey(key) != "" }) {
			metadataArticles = append(metadataArticles, a)
		} else {
			entries = append(entries, a)
		}
	}
	return metadataArticles, entries, nil
}

// parseIndexLine reads a key, an offset, a size and perhaps the key as it was before folding.
func parseIndexLine(line string) (article, error) {
	key, rest, _ := strings.Cut(line, "\t")
	offset, rest, _ := strings.Cut(rest, "\t")
	size, original, _ := strings.Cut(rest, "\t")
	a := article{offset: parseBase64Number(offset), size: parseBase64Number(strings.TrimSpace(size)), keys: []string{cmp.Or(original, key)}}
	switch {
	case a.offset < 0 || a.size < 0:
		return a, errors.New("the line must have a headword, an offset and a size, separated by tabs; rebuild the index with dictfmt")
	case a.size > input.MaxEntrySize:
		return a, input.ErrTooLarge
	}
	return a, nil
}

// parseBase64Number returns -1 for an invalid number.
func parseBase64Number(text string) int {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	if text == "" || len(text) > 10 {
		return -1
	}
	n := 0
	for i := range len(text) {
		digit := strings.IndexByte(digits, text[i])
		if digit < 0 {
			return -1
		}
		n = n<<6 | digit
	}
	return n
}

// metadataKey returns "short" for the key 00-database-short or 00databaseshort, and "" for a headword.
func metadataKey(key string) string {
	if !strings.HasPrefix(key, "00") {
		return ""
	}
	if name, ok := strings.CutPrefix(strings.ReplaceAll(key, "-", ""), "00database"); ok {
		return name
	}
	return ""
}
