package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/cli"
)

// An outputDir receives new files. It never overwrites one, so that no original can be lost.
type outputDir string

func newOutputDir(flag, dir string, locations []string) (outputDir, error) {
	if dir == "" {
		return "", nil
	}
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return "", cli.Usagef("%s: the directory %s is not empty; choose a new one", flag, dir)
	}
	for _, location := range locations {
		if info, err := os.Stat(location); err == nil && within(dir, info) {
			return "", cli.Usagef("%s: %s is within %s, which is being curated; choose a directory outside it", flag, dir, location)
		}
	}
	return outputDir(dir), os.MkdirAll(dir, 0o755)
}

func within(dir string, other fs.FileInfo) bool {
	for dir, _ = filepath.Abs(dir); ; dir = filepath.Dir(dir) {
		if info, err := os.Stat(dir); err == nil && os.SameFile(info, other) {
			return true
		}
		if dir == filepath.Dir(dir) {
			return false
		}
	}
}

// unsafeInName matches what some file systems reject, and what would escape the directory or hide a file.
var unsafeInName = regexp.MustCompile(`[\x00-\x1f<>:"\\|?*]|^\.|^$`)

// write takes a path with slashes, or an identifier. A name that is taken gets a number.
func (f outputDir) write(name, suffix string, data []byte) error {
	parts := strings.Split(strings.TrimSuffix(name, ".gz"), "/")
	for i, part := range parts {
		parts[i] = unsafeInName.ReplaceAllString(strings.ToValidUTF8(part[:min(len(part), 200)], "_"), "_")
	}
	path := filepath.Join(string(f), filepath.Join(parts...))
	extension := filepath.Ext(path)
	if !strings.EqualFold(extension, ".xml") && !strings.EqualFold(extension, ".cmdi") && !strings.EqualFold(extension, ".xsd") {
		path, extension = path+".xml", ".xml"
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	for n, stem := 2, strings.TrimSuffix(path, extension); ; n++ {
		file, err := os.OpenFile(path+suffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if errors.Is(err, fs.ErrExist) {
			path = fmt.Sprint(stem, "-", n, extension)
			continue
		} else if err != nil {
			return err
		}
		_, err = file.Write(data)
		return errors.Join(err, file.Close())
	}
}
