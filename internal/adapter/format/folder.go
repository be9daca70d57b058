package format

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A folder is one dictionary made of the files in it and below it.
type folder struct {
	parts []part
	// unread holds why each file is left out that no part uses.
	unread []*input.Error
}

type part struct {
	input.Reader
	path, format string
	files        []string
}

func openFolder(root string, opts Options) (string, input.Reader, error) {
	f := &folder{}
	// With a separator at its end, a root that is a symbolic link is followed.
	root += string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil, path == root:
			return input.Position{Path: path}.Wrap(err)
		case !isHidden(entry.Name()):
			return f.add(path, entry, opts)
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
	if err != nil {
		return "", nil, err
	}
	f.dropIncluded()
	if len(f.parts) == 0 {
		if len(f.unread) > 0 {
			return "", nil, f.unread[0]
		}
		return "", nil, input.Position{Path: filepath.Clean(root)}.Errorf("%w: the folder holds no files", ErrUnknown)
	}
	var names []string
	for _, p := range f.parts {
		names = append(names, p.format)
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "+"), f, nil
}

// isHidden also knows the backups and lock files that editors leave.
func isHidden(name string) bool {
	return name[0] == '.' || name[0] == '~' || name == "__MACOSX" || strings.HasSuffix(name, "~") || strings.HasSuffix(name, ".bak")
}

func (f *folder) add(path string, entry fs.DirEntry, opts Options) error {
	if !entry.IsDir() && input.FindFile(path, "") == "" {
		why := errors.New("it is neither a plain file nor a link to one")
		f.unread = append(f.unread, &input.Error{Position: input.Position{Path: path}, Err: why})
		return nil
	}
	p, err := input.NewCandidate(path, opts)
	if err != nil {
		return err
	}
	name, reader, err := recogniseWhole(p)
	if reader == nil && err == nil && !p.IsDir {
		err = unknown(p)
	}
	if placed, ok := errors.AsType[*input.Error](err); ok && errors.Is(err, ErrUnknown) {
		f.unread = append(f.unread, placed)
		return nil
	}
	if reader == nil || err != nil {
		return err
	}
	f.parts = append(f.parts, part{reader, path, name, reader.Files()})
	if p.IsDir {
		return fs.SkipDir
	}
	return nil
}

// dropIncluded leaves a file to the part that includes it, so that no entry is read twice.
func (f *folder) dropIncluded() {
	owners := map[string]string{}
	largestFirst := func(a, b part) int { return len(b.files) - len(a.files) }
	for _, p := range slices.SortedStableFunc(slices.Values(f.parts), largestFirst) {
		if owners[p.path] == "" {
			for _, file := range append(p.files, p.path) {
				owners[file] = cmp.Or(owners[file], p.path)
			}
		}
	}
	f.parts = slices.DeleteFunc(f.parts, func(p part) bool { return owners[p.path] != p.path })
	f.unread = slices.DeleteFunc(f.unread, func(e *input.Error) bool { return owners[e.Position.Path] != "" })
}

func (f *folder) Files() (files []string) {
	for _, p := range f.parts {
		files = append(files, p.files...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}

func (f *folder) Read(out *input.Sink) error {
	for _, e := range f.unread {
		out.Warnf(e.Position, "the file is left out: %v", e.Err)
	}
	// The folder has the title, licence and so on that all its parts agree on.
	var previous Info
	nativeType, emit := "", out.Emit
	out.Emit = func(item Item, at input.Position) error {
		nativeType = cmp.Or(nativeType, out.Info.NativeType)
		if nativeType != out.Info.NativeType {
			item.Native = ""
		}
		return emit(item, at)
	}
	for i, p := range f.parts {
		out.Lang = ""
		out.Info = Info{Name: out.Info.Name, Unmapped: out.Info.Unmapped, Warnings: out.Info.Warnings}
		if err := p.Read(out); err != nil {
			return err
		}
		if i > 0 {
			out.Info.KeepCommon(&previous)
		}
		previous = out.Info
	}
	out.Info.NativeType = nativeType
	return nil
}
