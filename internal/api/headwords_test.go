package api_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/federation"
)

func TestHeadwords(t *testing.T) {
	s := newSite(t, federation.Config{})
	for params, want := range map[string]string{
		"word=word1&before=1&after=2":           "und [word0:2] [word1:2] [word10:2 word100:1] false true",
		"word=word1&before=0&after=0":           "und [] [word1:2] [] true true",
		"word=word7&before=0&resource=few":      "und [] [word7:1] [word8:1 word9:1] true false",
		"word=word7&before=0&exclude=many":      "eng [] [] [] true false",
		"word=doe&lang=en&after=1":              "eng [a*b:1] [doe:1] [dog:2] false true",
		"lang=swe":                              "swe [] [] [] false false",
		"institution=nobody&word=%22%3Ca%3E%5C": "und [] [] [] false false",
	} {
		h := get[federation.Headwords](s, "headwords?"+params)
		list := func(headwords []federation.Headword) (words []string) {
			for _, headword := range headwords {
				words = append(words, fmt.Sprint(headword.Word, ":", headword.Entries))
			}
			return words
		}
		if got := fmt.Sprint(h.Lang, " ", list(h.Before), list(h.At), list(h.After), h.MoreBefore, h.MoreAfter); got != want {
			t.Errorf("%s: got %q, want %q", params, got, want)
		}
	}
}

func TestInvalidHeadwordParameters(t *testing.T) {
	s := newSite(t, federation.Config{})
	for _, params := range []string{"before=-1", "after=101", "after=many", "lang=nonsense", "resource=none", "word=%FF", "word=" + strings.Repeat("a", 4001)} {
		name, _, _ := strings.Cut(params, "=")
		if w := s.do(http.MethodGet, "headwords?"+params, ""); w.Code/100 != 4 || !strings.Contains(w.Body.String(), "query."+name) {
			t.Errorf("%.20s: %d %.300s", params, w.Code, w.Body)
		}
	}
}
