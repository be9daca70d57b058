package harvest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

const (
	maxSize     = 256 << 20 // of a response, a file or an entry of a zip, once unpacked
	maxZipDepth = 2
	maxNameSize = 1000
)

var errTooLarge = fmt.Errorf("the document is larger than the limit of %d MiB; split it", maxSize>>20)

// A file is one in a directory or a zip. It can be opened only while it is being visited.
type file struct {
	name    string // a zip counts as a directory
	version string // changes with the content
	size    int64
	open    func() (io.ReadCloser, error)
}

func unreadable(name string, err error) file {
	return file{name: name, open: func() (io.ReadCloser, error) { return nil, err }}
}

// hidden is true of what version control and file managers leave in directories and zips.
func hidden(name string) bool {
	return len(name) > 1 && name[0] == '.' && name != ".." || name == "__MACOSX"
}

// walk visits the files at and below the root, always in the same order, until visit returns false.
func (l files) walk(visit func(file) bool) error {
	fsys, root := l.fsys, l.root
	return fs.WalkDir(fsys, root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil && name == root:
			return err
		case name != root && hidden(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		case err == nil && entry.IsDir():
			return nil
		}
		var info fs.FileInfo
		if err == nil {
			info, err = fs.Stat(fsys, name) // follows a link
		}
		f := unreadable(name, err)
		if err == nil && (!info.Mode().IsRegular() || l.store != nil && l.store.Owns(info)) {
			return nil
		} else if err == nil {
			f = file{name, fmt.Sprint(info.ModTime().UnixNano()), info.Size(), func() (io.ReadCloser, error) { return fsys.Open(name) }}
		}
		if !f.expand(0, name == root, visit) {
			return fs.SkipAll
		}
		return nil
	})
}

const zipMagic = "PK\x03\x04"

// expand visits f, or its entries if it is a zip. A zip named on the command line is recognised by its content.
func (f file) expand(depth int, named bool, visit func(file) bool) bool {
	if !strings.EqualFold(path.Ext(f.name), ".zip") && (!named || !f.startsWith(zipMagic)) {
		return visit(f)
	}
	if depth == maxZipDepth {
		return visit(unreadable(f.name, errors.New("zip files are nested too deeply; unpack the outer one")))
	}
	r, err := f.open()
	if err != nil {
		return visit(unreadable(f.name, err))
	}
	defer r.Close()
	archive, err := openZip(r, f.size)
	if err != nil {
		return visit(unreadable(f.name, err))
	}
	slices.SortStableFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for i, entry := range archive.File {
		name := strings.ReplaceAll(entry.Name, `\`, "/")
		if !entry.Mode().IsRegular() || slices.ContainsFunc(strings.Split(name, "/"), hidden) {
			continue
		}
		name = f.name + "/" + name
		if len(name) > maxNameSize || i > 0 && archive.File[i-1].Name == entry.Name {
			name = fmt.Sprintf("%s/#%d", f.name, i+1)
		}
		if !(file{name, fmt.Sprint(entry.CRC32), int64(min(entry.UncompressedSize64, maxSize+1)), entry.Open}).expand(depth+1, false, visit) {
			return false
		}
	}
	return true
}

func openZip(r io.Reader, size int64) (*zip.Reader, error) {
	at, seekable := r.(io.ReaderAt)
	if !seekable {
		data, err := readAll(r, size)
		if err != nil {
			return nil, err
		}
		at = bytes.NewReader(data)
	}
	archive, err := zip.NewReader(at, size)
	if err != nil {
		return nil, fmt.Errorf("%w; the file may be truncated, so copy it again", err)
	}
	return archive, nil
}

func (f file) head() []byte {
	r, err := f.open()
	if err != nil {
		return nil
	}
	defer r.Close()
	head, _ := io.ReadAll(io.LimitReader(r, 512))
	return head
}

func (f file) startsWith(mark string) bool { return bytes.HasPrefix(f.head(), []byte(mark)) }

func (f file) read() ([]byte, error) {
	r, err := f.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := readAll(r, f.size)
	if err != nil || !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return readAll(unpacked, 0)
}

// readAll reads up to [maxSize] bytes. size is the expected size, if it is known.
func readAll(r io.Reader, size int64) ([]byte, error) {
	if size > maxSize {
		return nil, errTooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, max(size, 0)+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(r, maxSize)); err != nil {
		return nil, err
	}
	if data.Len() == maxSize {
		return nil, errTooLarge
	}
	return data.Bytes(), nil
}
