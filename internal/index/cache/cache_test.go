package cache_test

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/index/cache"
)

// A fixture is a cache, and a source of one file whose content is the only document of its index.
type fixture struct {
	*testing.T
	cache       cache.Cache
	source      cache.Source
	file        string
	log         strings.Builder
	builds      int
	duringBuild func()
}

func newFixture(t *testing.T) *fixture {
	dir := t.TempDir()
	f := &fixture{T: t, file: filepath.Join(dir, "words.csv"), duringBuild: func() {}}
	f.cache = cache.Cache{Dir: filepath.Join(t.TempDir(), "indexes"), Log: slog.New(slog.NewTextHandler(&f.log, nil))}
	f.source = cache.Source{Path: dir, Files: []string{f.file}, Build: func(b *index.Builder, step func() error) (any, error) {
		f.builds++
		content, err := os.ReadFile(f.file)
		b.Add(content)
		f.duringBuild()
		return nil, errors.Join(err, step())
	}}
	f.write(f.file, "dog")
	return f
}

func (f *fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) write(path, content string) {
	f.Helper()
	f.check(os.WriteFile(path, []byte(content), 0o600))
}

// expect opens the index, and checks its document and the number of builds so far.
func (f *fixture) expect(document string, builds int) cache.State {
	f.Helper()
	ix, state, err := f.cache.Open(f.Context(), f.source)
	f.check(err)
	if ix.Doc(0) != document || f.builds != builds {
		f.Fatalf("got %q after %d builds, want %q after %d", ix.Doc(0), f.builds, document, builds)
	}
	return state
}

func (f *fixture) cached(count int) []string {
	f.Helper()
	files, _ := filepath.Glob(filepath.Join(f.cache.Dir, "*"))
	if len(files) != count {
		f.Fatalf("the cache holds %q, want %d files", files, count)
	}
	return files
}

func TestContentDecidesWhetherToRebuild(t *testing.T) {
	f := newFixture(t)
	f.expect("dog", 1)
	earlier := time.Now().Add(-time.Hour)
	f.check(os.Chtimes(f.file, earlier, earlier))
	f.expect("dog", 1)

	f.write(f.file, "cat") // an edit that keeps size and time
	f.check(os.Chtimes(f.file, earlier, earlier))
	f.expect("cat", 2)
	f.source.Version = "2"
	f.expect("cat", 3)
	f.cached(1)
}

func TestEachSettingHasItsOwnIndex(t *testing.T) {
	f := newFixture(t)
	f.expect("dog", 1)
	f.source.Settings = map[string]string{"lang": "eng"}
	f.expect("dog", 2)
	f.source.Settings = nil
	f.expect("dog", 2)
	f.cached(2)
}

func TestDamagedIndexIsRebuilt(t *testing.T) {
	for name, damage := range map[string]func(string) string{
		"empty":     func(string) string { return "" },
		"truncated": func(s string) string { return s[:len(s)-1] },
		"altered":   func(s string) string { return strings.Replace(s, "dog", "hog", 1) },
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.expect("dog", 1)
			original := f.cached(1)[0]
			content, err := os.ReadFile(original)
			f.check(err)
			f.cache.Dir = t.TempDir() // the original is mapped, and must not be written to
			f.write(filepath.Join(f.cache.Dir, filepath.Base(original)), damage(string(content)))
			f.expect("dog", 2)
			f.expect("dog", 2)
		})
	}
}

func TestUnwritableDirectoryFallsBackToMemory(t *testing.T) {
	f := newFixture(t)
	f.write(f.cache.Dir, "a file in the way")
	f.expect("dog", 1)
	f.expect("dog", 2)
	if !strings.Contains(f.log.String(), "--cache-dir") {
		t.Errorf("the log names no remedy: %s", &f.log)
	}
}

func TestFailedBuildKeepsThePreviousIndex(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	f := newFixture(t)
	f.expect("dog", 1)
	for _, c := range []struct {
		duringBuild func()
		want        error
	}{
		{func() { f.write(f.file, "cats") }, cache.ErrChanged},
		{cancel, context.Canceled},
	} {
		f.write(f.file, "cat")
		f.duringBuild = c.duringBuild
		if _, _, err := f.cache.Open(ctx, f.source); !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
		f.cached(1)
	}
	f.check(os.Remove(f.file))
	if _, _, err := f.cache.Open(t.Context(), f.source); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("without the file: got %v", err)
	}
	f.write(f.file, "dog")
	f.expect("dog", 3)
}

func TestOnlyAbandonedTemporaryFilesAreRemoved(t *testing.T) {
	f := newFixture(t)
	f.expect("dog", 1)
	indexFile := f.cached(1)[0]
	abandoned := indexFile + ".1.tmp"
	inUse := indexFile + ".2.tmp"
	foreign := filepath.Join(f.cache.Dir, "other.tmp")
	for path, age := range map[string]time.Duration{abandoned: time.Hour, inUse: 0, foreign: time.Hour} {
		f.write(path, "")
		f.check(os.Chtimes(path, time.Time{}, time.Now().Add(-age)))
	}
	f.write(f.file, "cat")
	f.expect("cat", 2)
	for path, want := range map[string]bool{abandoned: false, inUse: true, foreign: true} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: got %v, want it kept: %v", path, err, want)
		}
	}
}

func TestSignatureFollowsFilesWithTheSourcesExtensions(t *testing.T) {
	for name, want := range map[string]bool{"words.csv": true, "more.csv": true, "server.log": false} {
		f := newFixture(t)
		state := f.expect("dog", 1)
		f.write(filepath.Join(f.source.Path, name), "written")
		if changed := state.Now().Signature != state.Signature; changed != want {
			t.Errorf("writing %s changes the signature: %v", name, changed)
		}
	}
}
