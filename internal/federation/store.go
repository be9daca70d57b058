package federation

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
)

// A store keeps what was last heard from an address across restarts. It is a cache:
// a file that cannot be read, or whose first line is not the digest of the rest, counts as absent.
type store struct {
	dir string // nothing is kept if it is empty
	log *slog.Logger
}

func shortHash(text string) string { return digest(text)[:12] }

func (s store) path(address string) string {
	return filepath.Join(s.dir, "scans", shortHash(address))
}

func (s store) load(address string, into any) bool {
	if s.dir == "" {
		return false
	}
	data, err := os.ReadFile(s.path(address))
	sum, content, _ := strings.Cut(string(data), "\n")
	return err == nil && sum == digest(content) && json.Unmarshal([]byte(content), into) == nil
}

func (s store) save(address string, value any) {
	if s.dir == "" {
		return
	}
	if err := writeJSON(s.path(address), value); err != nil {
		s.log.Warn("a scan cannot be kept for the next start; name a writable folder by --state-dir", "error", err)
	}
}

func writeJSON(path string, value any) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = fmt.Fprintf(file, "%s\n%s", digest(string(content)), content)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
