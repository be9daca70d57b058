package federation

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
)

// A store keeps what was last heard from an address across restarts. It is a cache:
// a file that cannot be read counts as absent.
type store struct {
	dir string // nothing is kept if it is empty
	log *slog.Logger
}

func shortHash(text string) string { return fmt.Sprintf("%.6x", sha256.Sum256([]byte(text))) }

func (s store) path(address string) string {
	return filepath.Join(s.dir, "scans", shortHash(address)+".json")
}

func (s store) load(address string, into any) bool {
	if s.dir == "" {
		return false
	}
	data, err := os.ReadFile(s.path(address))
	return err == nil && json.Unmarshal(data, into) == nil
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
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(json.NewEncoder(file).Encode(value), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
