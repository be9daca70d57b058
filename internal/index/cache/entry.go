package cache

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/index"
)

type entry struct {
	dir   string
	owner string // identifies the source and its settings, whatever its content
	stamp string // changes whenever the index would
}

func newEntry(dir string, s Source) (entry, error) {
	e := entry{dir: dir}
	path, _ := filepath.Abs(s.Path)
	settings, err := json.Marshal([]any{path, s.Settings, filepath.Base(os.Args[0])})
	if err != nil {
		return e, err
	}
	e.owner = fmt.Sprintf("%.8x", sha256.Sum256(settings))

	// Hash the content: a copy or checkout changes modification times, and an edit may preserve size and time.
	sum := sha256.New()
	fmt.Fprintln(sum, e.owner, programID(), s.Version)
	for _, name := range s.Files {
		size, err := copyFile(sum, name)
		if err != nil {
			return e, err
		}
		fmt.Fprintln(sum, filepath.Base(name), size)
	}
	e.stamp = fmt.Sprintf("%x", sum.Sum(nil))
	return e, nil
}

// programID identifies the executable, since another version may read or index files differently.
// The start of a Go executable contains its build ID, which is a hash of the rest.
var programID = sync.OnceValue(func() string {
	path, _ := os.Executable()
	f, err := os.Open(path)
	if err != nil {
		return time.Now().String()
	}
	defer f.Close()
	sum := sha256.New()
	_, _ = io.CopyN(sum, f, 64<<10) // a shorter file is read whole
	size, _ := f.Seek(0, io.SeekEnd)
	return fmt.Sprintf("%d %x", size, sum.Sum(nil))
})

func copyFile(w io.Writer, path string) (int64, error) {
	f, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer f.Close()
	return io.Copy(w, f)
}

// path depends on the stamp, because Windows cannot replace a mapped file.
func (e entry) path() string { return filepath.Join(e.dir, e.owner+"-"+e.stamp[:16]+".lexfed") }

// newBuilder first removes the files of killed builds, which may have filled the disk.
func (e entry) newBuilder(suffixed []string) (b *index.Builder, err error) {
	e.removeOthers(".tmp", time.Minute)
	err = os.MkdirAll(e.dir, 0o700)
	if err == nil {
		b, err = index.NewBuilder(e.path(), suffixed...)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errUnwritable, err)
	}
	return b, nil
}

// removeOthers removes the source's other files with an extension, if they are at least as old as age.
func (e entry) removeOthers(extension string, age time.Duration) {
	files, _ := os.ReadDir(e.dir)
	for _, f := range files {
		ours := strings.HasPrefix(f.Name(), e.owner+"-") && filepath.Ext(f.Name()) == extension && f.Name() != filepath.Base(e.path())
		if info, err := f.Info(); ours && err == nil && time.Since(info.ModTime()) >= age {
			os.Remove(filepath.Join(e.dir, f.Name()))
		}
	}
}
