package store

import (
	"reflect"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Records are made by reflection, so this fails when the model gains something that is not stored.
func TestContentHoldsTheWholeModel(t *testing.T) {
	leaves := rapid.SliceOf(rapid.Custom(func(t *rapid.T) record.Node {
		text := rapid.String()
		return record.Node{Label: text.Draw(t, "label"), Text: text.Draw(t, "text"), Lang: text.Draw(t, "lang")}
	}))
	records := rapid.MakeCustom[record.Record](rapid.MakeConfig{Fields: map[reflect.Type]map[string]*rapid.Generator[any]{
		reflect.TypeFor[record.Record](): {"Changed": rapid.Map(rapid.Int32(), func(s int32) time.Time { return time.Unix(int64(s), 0) }).AsAny()},
		reflect.TypeFor[record.Node]():   {"Children": leaves.AsAny()},
	}})
	rapid.Check(t, func(t *rapid.T) {
		want := records.Draw(t, "record")
		content := encode(&want)
		got := record.Record{Source: want.Source, ID: want.ID, Original: want.Original}
		if err := decode(content, &got); err != nil || !cmp.Equal(want, got, cmpopts.EquateEmpty()) {
			t.Fatal(err, cmp.Diff(want, got))
		}
		if cut := rapid.IntRange(0, len(content)-1).Draw(t, "cut"); decode(content[:cut], &got) == nil {
			t.Fatal("a part passes for the whole")
		}
	})
}
