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

// A directory is one dictionary made of all the files in it and below it.
type directory struct {
	parts   []part
	skipped []*input.Error // for each file that no part uses, the reason
}

type part struct {
	input.Reader
	path, format string
	files        []string
}

func openDirectory(root string, opts Options) (string, input.Reader, error) {
	f := &directory{}
	// The trailing separator makes WalkDir follow a root that is a symbolic link.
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
		if len(f.skipped) > 0 {
			return "", nil, f.skipped[0]
		}
		return "", nil, input.Position{Path: filepath.Clean(root)}.Errorf("%w: the directory contains no files", ErrUnknown)
	}
	var names []string
	for _, p := range f.parts {
		names = append(names, p.format)
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "+"), f, nil
}

// isHidden also matches the backups and lock files of editors.
func isHidden(name string) bool {
	return name[0] == '.' || name[0] == '~' || name == "__MACOSX" || strings.HasSuffix(name, "~") || strings.HasSuffix(name, ".bak")
}

func (f *directory) add(path string, entry fs.DirEntry, opts Options) error {
	if !entry.IsDir() && input.FindFile(path, "") == "" {
		reason := errors.New("the path is not a regular file or a link to one")
		f.skipped = append(f.skipped, &input.Error{Position: input.Position{Path: path}, Err: reason})
		return nil
	}
	file, err := input.NewCandidate(path, opts)
	if err != nil {
		return err
	}
	name, reader, err := matchFormat(file)
	if reader == nil && err == nil && !file.IsDir {
		err = unknownFormatError(file)
	}
	if positioned, ok := errors.AsType[*input.Error](err); ok && errors.Is(err, ErrUnknown) {
		f.skipped = append(f.skipped, positioned)
		return nil
	}
	if reader == nil || err != nil {
		return err
	}
	f.parts = append(f.parts, part{reader, path, name, reader.Files()})
	if file.IsDir {
		return fs.SkipDir
	}
	return nil
}

// dropIncluded removes each part that another part includes, so that no entry is read twice.
func (f *directory) dropIncluded() {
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
	f.skipped = slices.DeleteFunc(f.skipped, func(e *input.Error) bool { return owners[e.Position.Path] != "" })
}

func (f *directory) Files() (files []string) {
	for _, p := range f.parts {
		files = append(files, p.files...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}

func (f *directory) Read(out *input.Sink) error {
	for _, e := range f.skipped {
		out.Warnf(e.Position, "the file is skipped: %v", e.Err)
	}
	// The directory gets the title, licence and other metadata that all its parts agree on.
	var previous Info
	nativeType := ""
	emit := out.Emit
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
