package file

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// A cacheEntry is the place of a source's index.
type cacheEntry struct {
	dir       string
	owner     string // the same for every state of the source
	stamp     string // differs when the index would
	signature string
}

func locate(dir string, opts Options, files []string) (cacheEntry, error) {
	entry := cacheEntry{dir: dir, signature: Signature(opts.Path, files)}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return entry, cacheError(err)
	}
	opts.Path, _ = filepath.Abs(opts.Path)
	settings, err := json.Marshal([]any{opts, filepath.Base(os.Args[0])})
	if err != nil {
		return entry, err
	}
	entry.owner = fmt.Sprintf("%.8x", sha256.Sum256(settings))

	// Content decides, since a copy or a checkout changes times, and an edit may keep size and time.
	sum := sha256.New()
	fmt.Fprintln(sum, entry.owner, program())
	for _, name := range files {
		size, err := copyFile(sum, name)
		if err != nil {
			return entry, err
		}
		fmt.Fprintln(sum, name[len(filepath.Dir(name)):], size)
	}
	entry.stamp = fmt.Sprintf("%x", sum.Sum(nil))
	return entry, nil
}

// program identifies the running code. Any other may read files differently, or store them so.
var program = sync.OnceValue(func() string {
	sum := crc32.NewIEEE()
	path, _ := os.Executable()
	size, err := copyFile(sum, path)
	if err != nil {
		return time.Now().String()
	}
	return fmt.Sprint(size, sum.Sum32())
})

func copyFile(w io.Writer, path string) (int64, error) {
	f, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer f.Close()
	return io.Copy(w, f)
}

// path differs with the stamp, because Windows cannot replace a file that is mapped.
func (e cacheEntry) path() string { return filepath.Join(e.dir, e.owner+"-"+e.stamp[:16]+".lexfed") }

// removeOutdated removes the source's other indexes, and what killed builds have left.
func (e cacheEntry) removeOutdated() {
	files, _ := os.ReadDir(e.dir)
	for _, f := range files {
		info, err := f.Info()
		if err != nil || !strings.HasPrefix(f.Name(), e.owner+"-") || f.Name() == filepath.Base(e.path()) {
			continue
		}
		if filepath.Ext(f.Name()) == ".lexfed" || time.Since(info.ModTime()) > 10*time.Minute {
			os.Remove(filepath.Join(e.dir, f.Name()))
		}
	}
}

// Signature changes when one of a source's files is written to or removed, or its folder gains one.
func Signature(path string, files []string) string {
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
