package stardict

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type word struct {
	text         string
	synonyms     []string
	offset, size int64 // of the article in the decompressed .dict file
}

// readRecords reads a file of words that each end in a zero byte, and are followed by numbers.
func readRecords(path string, numberBytes int, each func(text string, numbers []byte) error) error {
	f, err := input.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	at := input.Position{Path: path}
	numbers := make([]byte, numberBytes)
	for n := 1; ; n++ {
		raw, err := f.ReadSlice(0)
		if errors.Is(err, io.EOF) && len(raw) == 0 {
			return nil
		}
		text := string(raw)
		if err == nil {
			_, err = io.ReadFull(f, numbers)
		}
		if err == nil && (len(text) == 1 || !utf8.ValidString(text)) {
			err = errors.New("the word is empty or not UTF-8")
		}
		if err != nil {
			return at.Errorf("word %d cannot be read (%w); the file is truncated or damaged, or idxoffsetbits in the .ifo file is wrong", n, err)
		}
		if err := each(text[:len(text)-1], numbers); err != nil {
			return at.Wrap(err)
		}
	}
}

func readIndex(path string, wide bool) (words []word, err error) {
	offsetBytes := 4
	if wide {
		offsetBytes = 8
	}
	err = readRecords(path, offsetBytes+4, func(text string, numbers []byte) error {
		offset := uint64(binary.BigEndian.Uint32(numbers))
		if wide {
			offset = min(binary.BigEndian.Uint64(numbers), math.MaxInt64/2) // past any file, but safe to add to
		}
		size := int64(binary.BigEndian.Uint32(numbers[offsetBytes:]))
		if size > input.MaxEntrySize {
			return input.Position{Path: path}.Errorf("%q: %w", text, input.ErrTooLarge)
		}
		words = append(words, word{text: text, offset: int64(offset), size: size})
		return nil
	})
	return words, err
}

func readSynonyms(path string, words []word) (count int, err error) {
	err = readRecords(path, 4, func(text string, number []byte) error {
		i := int64(binary.BigEndian.Uint32(number))
		if i >= int64(len(words)) {
			return input.Position{Path: path}.Errorf("%q refers to word %d, but the index has %d; use the .syn file that was made with it", text, i+1, len(words))
		}
		words[i].synonyms = append(words[i].synonyms, text)
		count++
		return nil
	})
	return count, err
}

var homographNumber = regexp.MustCompile(`\pL(\.\d\d?)$`)

// removeHomographNumbers makes PORTE.2 an entry for PORTE, if the index has that word with another article.
func removeHomographNumbers(words []word) {
	articles := make(map[string]int64, len(words))
	for _, w := range words {
		articles[w.text] = w.offset
	}
	for i, w := range words {
		match := homographNumber.FindStringSubmatch(w.text)
		if match == nil {
			continue
		}
		bare := strings.TrimSuffix(w.text, match[1])
		if offset, listed := articles[bare]; listed && offset != w.offset {
			words[i].text = bare
		}
	}
}
