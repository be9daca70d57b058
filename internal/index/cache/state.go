package cache

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A State is a cheap look at the files of a source.
type State struct {
	path  string
	files []string
	// Signature changes when one of the files is written to or removed, or their folder gains one.
	Signature string
}

// Now looks at the same files again.
func (s State) Now() State { return State{s.path, s.files, signature(s.path, s.files)} }

func signature(path string, files []string) string {
	sum := sha256.New()
	for _, name := range files {
		if info, err := os.Stat(name); err == nil {
			fmt.Fprintln(sum, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	// Only files of a kind that the source has count: the cache or a log may lie in its folder too.
	kinds := map[string]bool{}
	for _, name := range files {
		kinds[filepath.Ext(name)] = true
	}
	_ = fs.WalkDir(os.DirFS(path), ".", func(name string, _ fs.DirEntry, _ error) error {
		if kinds[filepath.Ext(name)] {
			fmt.Fprintln(sum, name)
		}
		return nil
	})
	return string(sum.Sum(nil))
}
