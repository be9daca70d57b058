package e2e

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// Each directory has the demo's database and a backup of its registry as a release wrote them, and what they held.
func TestWhatAReleaseHasStoredStillOpens(t *testing.T) {
	folders, _ := filepath.Glob("testdata/stored/*")
	if len(folders) == 0 {
		t.Fatal("nothing is stored")
	}
	for _, dir := range folders {
		r := newRegistry(t, filepath.Join(t.TempDir(), "db"))
		for _, suffix := range []string{"-wal", "-shm"} {
			os.Remove(r.db + suffix)
		}
		writeFile(t, r.db, unpacked(t, filepath.Join(dir, "catalog.db.gz")))
		lines := func(text string) any {
			return decode[any](t, "["+strings.ReplaceAll(strings.TrimSpace(text), "\n", ",")+"]")
		}
		holds(t, "records", lines(succeed(t, "catalog", "export", "--db", r.db)), lines(readFile(t, filepath.Join(dir, "records.jsonl"))))

		file := filepath.Join(dir, "replies.json")
		replies := decode[map[string]any](t, readFile(t, file))
		administrator := r.start().logIn("administrator")
		for path, want := range replies {
			got := decode[any](t, administrator.ask("api/v1/"+path, nil).body)
			if want == nil && os.Getenv("LEXFED_PROMISE") != "" {
				replies[path], want = got, got
				text, _ := json.MarshalIndent(replies, "", " ")
				writeFile(t, file, string(text)+"\n")
			}
			holds(t, path, got, want)
		}

		restored := testenv.Postgres(t).URL
		succeed(t, "catalog", "islrn", "restore", filepath.Join(dir, "registry.jsonl"), "--db", restored)
		portal := serve(t, "aggregator", "serve", "--catalog", restored, "--offline")
		holds(t, "the restored feed", decode[any](t, get(t, portal.url+"api/v1/islrn/changes").body), replies["islrn/changes"])
	}
}

func unpacked(t *testing.T, path string) string {
	r, err := gzip.NewReader(strings.NewReader(readFile(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// holds compares values of JSON, in which objects may have gained keys.
func holds(t *testing.T, place string, got, want any) {
	t.Helper()
	object, _ := got.(map[string]any)
	list, _ := got.([]any)
	switch want := want.(type) {
	case map[string]any:
		for key, value := range want {
			holds(t, place+"."+key, object[key], value)
		}
	case []any:
		if len(list) != len(want) {
			t.Fatalf("%s has %d items, and had %d", place, len(list), len(want))
		}
		for i, value := range want {
			holds(t, fmt.Sprint(place, ".", i), list[i], value)
		}
	default:
		if got != want {
			t.Errorf("%s is %v, and was %v", place, got, want)
		}
	}
}
