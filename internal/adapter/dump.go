package adapter

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"os"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// Dump writes a resource's entries as JSON Lines: those that match m, or all if m is nil.
// It uses no index. It writes nothing unless the whole source can be read, and returns the warnings.
func Dump(ctx context.Context, w io.Writer, c *ResourceConfig, m *lexcql.Matcher) (warnings []string, err error) {
	source, err := format.Open(c.Path, c.formatOptions())
	if err != nil {
		return nil, err
	}
	spool, err := os.CreateTemp("", "lexfed-dump-")
	if err != nil {
		return nil, err
	}
	// Removing it at once leaves nothing behind when a closed pipe kills us. Windows has to wait.
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()

	out := bufio.NewWriter(spool)
	lines := json.NewEncoder(out)
	lines.SetEscapeHTML(false)
	for item, err := range source.Items() {
		if err = cmp.Or(err, ctx.Err()); err == nil && (m == nil || m.Match(&item.Entry)) {
			err = lines.Encode(&item.Entry)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := out.Flush(); err != nil {
		return nil, err
	}
	if _, err := spool.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	_, err = io.Copy(w, spool)
	return source.Info().Warnings, err
}
