package hunspell

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
)

// A Library holds the dictionaries of a directory, one for each language. Each is loaded once, when
// it is first needed. A Library is safe for concurrent use, and a nil one has no dictionaries.
type Library struct {
	languages map[string]*lazyDictionary
	log       *slog.Logger
}

type lazyDictionary struct {
	path   string
	start  sync.Once
	done   chan struct{}
	loaded atomic.Pointer[Dictionary]
}

// NewLibrary lists the dictionaries in dir. If dir is "", it lists those in the system's directories,
// of which there may be none.
func NewLibrary(dir string, log *slog.Logger) (*Library, error) {
	if dir == "" {
		var paths []string
		for _, dir := range systemDirectories() {
			found, _ := listDictionaries(dir) // most systems have only one of the directories
			paths = append(paths, found...)
		}
		return newLibrary(chooseDictionaries(paths), log), nil
	}
	const remedy = "name a directory with pairs of files such as en_US.aff and en_US.dic"
	paths, err := listDictionaries(dir)
	if err != nil {
		return nil, fmt.Errorf("listing Hunspell dictionaries: %w; %s", err, remedy)
	}
	l := newLibrary(chooseDictionaries(paths), log)
	if len(l.languages) == 0 {
		l.log.Warn("the directory has no Hunspell dictionary; "+remedy, "directory", dir)
	}
	return l, nil
}

func systemDirectories() []string {
	dirs := []string{
		"/usr/share/hunspell", "/usr/share/myspell", "/usr/share/myspell/dicts",
		"/usr/local/share/hunspell", "/Library/Spelling",
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return dirs
	}
	return append(dirs, filepath.Join(home, "Library", "Spelling"))
}

func newLibrary(paths map[string]string, log *slog.Logger) *Library {
	l := &Library{languages: map[string]*lazyDictionary{}, log: cmp.Or(log, slog.Default())}
	byPath := map[string]*lazyDictionary{} // a macrolanguage shares the dictionary of its member
	for lang, path := range paths {
		l.languages[lang] = memoised(byPath, path, newLazyDictionary)
	}
	return l
}

func (l *Library) find(lang string) *lazyDictionary {
	if l == nil {
		return nil
	}
	return l.languages[lang]
}

// Load starts to load the dictionary for an ISO 639-3 code in the background, and returns at once.
func (l *Library) Load(lang string) {
	lazy := l.find(lang)
	if lazy != nil {
		lazy.start.Do(func() { go lazy.load(l.log) })
	}
}

// Dictionary returns the dictionary for an ISO 639-3 code. It returns nil if there is none, if it
// cannot be read, or if ctx ends before it is loaded.
func (l *Library) Dictionary(ctx context.Context, lang string) *Dictionary {
	lazy := l.find(lang)
	if lazy == nil {
		return nil
	}
	if lazy.loaded.Load() == nil {
		l.Load(lang)
		select {
		case <-lazy.done:
		case <-ctx.Done():
		}
	}
	return lazy.loaded.Load()
}

func newLazyDictionary(path string) *lazyDictionary {
	return &lazyDictionary{path: path, done: make(chan struct{})}
}

func (lazy *lazyDictionary) load(log *slog.Logger) {
	defer close(lazy.done)
	d, err := Open(lazy.path)
	if err != nil {
		log.Warn("Hunspell dictionary is not used", "error", err)
		return
	}
	lazy.loaded.Store(d)
}
