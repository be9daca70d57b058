package input

import (
	"bufio"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Western is the code page in which spreadsheets save CSV in western Europe and the Americas.
const Western = "windows-1252"

// LooksWestern reports whether a file is not UTF-8, and reads like a language of western Europe
// in [Western]. That can be wrong, so whoever acts on it should warn.
func LooksWestern(path string) bool {
	f, err := OpenText(path, "")
	if err != nil {
		return false
	}
	defer f.Close()
	sample := fromFirstAccent(f.Reader)
	if provesUTF8(sample) {
		return false
	}
	accents, odd := 0, 0
	for i, c := range sample {
		if c < utf8.RuneSelf {
			continue
		}
		if _, size := utf8.DecodeRune(sample[i:]); size > 1 && c <= 0xC5 {
			return false // UTF-8 with a stray byte in it
		}
		// Other alphabets make long runs of accented letters, and other code pages make signs of letters.
		r := charmap.Windows1252.DecodeByte(c)
		run := i >= 2 && sample[i-1] >= utf8.RuneSelf && sample[i-2] >= utf8.RuneSelf
		if accents++; run || !unicode.IsLetter(r) && !slices.Contains([]rune("€‚„…‘’“”–—«»¡¿°§·×©®´\u00a0"), r) {
			odd++
		}
	}
	return accents > 0 && odd*20 < accents
}

// fromFirstAccent returns some text from the first byte on that is not ASCII.
func fromFirstAccent(r *bufio.Reader) []byte {
	for {
		chunk, err := r.Peek(r.Size())
		if i := slices.IndexFunc(chunk, func(c byte) bool { return c >= utf8.RuneSelf }); i >= 0 {
			_, _ = r.Discard(i) // cannot fail after Peek
			sample, _ := io.ReadAll(io.LimitReader(r, headSize))
			return sample
		}
		if _, _ = r.Discard(len(chunk)); err != nil {
			return nil
		}
	}
}
