package index_test

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// build stores each key as a document, and posts it in the fields "plain" and "suffixed".
func build(t rapid.TB, path string, keys []string) *index.Index {
	b, err := index.NewBuilder(path, "suffixed")
	if err != nil {
		t.Fatal(err)
	}
	defer b.Discard()
	for i, key := range keys {
		id := b.Add([]byte(key))
		for _, field := range []string{"plain", "suffixed", "plain"} {
			b.Post(field, key, index.AppendText([]byte{byte(i % 2)}, key), id)
		}
	}
	if _, err := b.Commit("stamp", len(keys)); err != nil {
		t.Fatal(err)
	}
	ix, err := index.Open(path, "stamp")
	if err != nil {
		t.Fatal(err)
	}
	return ix
}

func TestRangesFindWhatAScanFinds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "index")
	text := rapid.Custom(func(t *rapid.T) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "é", "\x00", "\xff", strings.Repeat("long", 15)}), 0, 4).Draw(t, "parts"), "")
	})
	rapid.Check(t, func(t *rapid.T) {
		keys := slices.Repeat(rapid.SliceOfN(text, 1, 40).Draw(t, "keys"), rapid.SampledFrom([]int{1, 600}).Draw(t, "repeats"))
		ix := build(t, path, keys)
		for range 10 {
			r := index.Range{Prefix: text.Draw(t, "prefix"), Whole: rapid.Bool().Draw(t, "whole")}
			if !r.Whole {
				r.Prefix = r.Prefix[:len(r.Prefix)/2]
				r.Suffix = text.Draw(t, "suffix")
			}
			checkRange(t, ix, keys, r)
		}
	})
}

func checkRange(t *rapid.T, ix *index.Index, keys []string, r index.Range) {
	fits := func(key string) bool {
		return key == r.Prefix && r.Whole || !r.Whole && strings.HasPrefix(key, r.Prefix) && strings.HasSuffix(key, r.Suffix)
	}
	var want []uint32
	for id := range uint32(ix.Len()) {
		if fits(keys[id]) && ix.Doc(id) == keys[id] {
			want = append(want, id)
		}
	}
	var found index.Union
	for term := range ix.Terms(rapid.SampledFrom([]string{"plain", "suffixed"}).Draw(t, "field"), r) {
		if detail := index.Reader(term.Detail[1:]); fits(detail.Text()) {
			found.Add(term.Postings)
		} else if len(term.Detail) < 48 {
			t.Fatalf("%+v found %q", r, term.Key)
		}
	}
	if got := cmp.Or(found.Bitmap(), roaring.New()).ToArray(); !slices.Equal(got, want) {
		t.Fatalf("%+v found %v, want %v", r, got, want)
	}
}

func TestStaleOrDamagedFilesAreRejected(t *testing.T) {
	path := filepath.Join(t.TempDir(), "index")
	build(t, path, []string{"dog", "cat"})
	if _, err := index.Open(path, "other"); !errors.Is(err, index.ErrStale) {
		t.Errorf("another stamp gave %v", err)
	}
	whole, _ := os.ReadFile(path)
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{whole[:i], flipped} {
			if err := os.WriteFile(path+"2", damaged, 0o600); err != nil {
				t.Fatal(err)
			}
			if _, err := index.Open(path+"2", "stamp"); !errors.Is(err, index.ErrStale) {
				t.Fatalf("damage at byte %d gave %v", i, err)
			}
		}
	}
}

func TestAnOpenIndexOutlivesItsReplacement(t *testing.T) {
	dir := t.TempDir()
	old := build(t, filepath.Join(dir, "index"), []string{"old"})
	current := build(t, filepath.Join(dir, "index"), []string{"new", "newer"})
	runtime.GC()
	var count int
	if err := current.Meta(&count); err != nil || count != 2 || old.Doc(0) != "old" {
		t.Errorf("meta %d, %v; the old index has %q", count, err, old.Doc(0))
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("left behind: %v", files)
	}
}
