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

// A scanStore saves the last description from a URL across restarts. It is a cache: a file that cannot be read, or
// whose first line is not the digest of the rest, counts as absent.
type scanStore struct {
	dir string // nothing is kept if it is empty
	log *slog.Logger
}

func shortHash(text string) string { return digest(text)[:12] }

func (s scanStore) path(address string) string {
	return filepath.Join(s.dir, "scans", shortHash(address))
}

func (s scanStore) load(address string, into any) bool {
	if s.dir == "" {
		return false
	}
	data, err := os.ReadFile(s.path(address))
	sum, content, _ := strings.Cut(string(data), "\n")
	return err == nil && sum == digest(content) && json.Unmarshal([]byte(content), into) == nil
}

func (s scanStore) save(address string, value any) {
	if s.dir == "" {
		return
	}
	if err := writeJSON(s.path(address), value); err != nil {
		s.log.Warn("saving an endpoint's description failed; set --state-dir to a writable directory", "error", err)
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
