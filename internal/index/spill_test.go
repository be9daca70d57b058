package index

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"
)

func TestSpillingChangesNothing(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		posts := rapid.SliceOfN(rapid.IntRange(0, 59), 1, 400).Draw(t, "posts")
		build := func(budget int) []byte {
			b, err := NewBuilder(filepath.Join(dir, "index"), "0")
			if err != nil {
				t.Fatal(err)
			}
			b.budget = budget
			var number uint32
			for _, p := range posts {
				number += uint32(p % 4 / 3 * 100)
				b.Post(fmt.Sprint(p%2), fmt.Sprint(p%5), []byte{byte(p % 3)}, number)
			}
			if _, err := b.Commit("", nil); err != nil {
				t.Fatal(err)
			}
			b.Discard()
			data, _ := os.ReadFile(b.path)
			if left, _ := os.ReadDir(dir); len(left) != 1 {
				t.Fatalf("%v are left", left)
			}
			return data
		}
		if !bytes.Equal(build(rapid.IntRange(0, 20*termCost).Draw(t, "budget")), build(termBudget)) {
			t.Fatal("the indexes differ")
		}
	})
}

func TestAFailedSpillFailsTheBuild(t *testing.T) {
	b, err := NewBuilder(filepath.Join(t.TempDir(), "index"))
	if err != nil {
		t.Fatal(err)
	}
	defer b.Discard()
	b.budget = 0
	b.Post("f", "a", nil, 0)
	b.spill.file.Close()
	b.Post("f", "b", nil, 0)
	if _, err := b.Commit("", nil); err == nil {
		t.Error("an index without some of its terms was committed")
	}
}
