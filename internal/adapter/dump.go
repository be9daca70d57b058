package adapter

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// Dump writes a resource's sentences or entries as JSON Lines; of entries, only those that match m, if it is not nil.
// It uses no index. It writes nothing unless the whole source can be read, and returns the warnings.
func Dump(ctx context.Context, w io.Writer, c *ResourceConfig, m *lexcql.Matcher) (warnings []string, err error) {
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
	if warnings, err = encodeAll(ctx, lines, c, m); err != nil {
		return nil, err
	}
	if err := out.Flush(); err != nil {
		return nil, err
	}
	if _, err := spool.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	_, err = io.Copy(w, spool)
	return warnings, err
}

func encodeAll(ctx context.Context, lines *json.Encoder, c *ResourceConfig, m *lexcql.Matcher) (warnings []string, err error) {
	if !c.isCorpus() {
		_, info, err := c.readEntries(ctx, func(item *format.Item) error {
			if m != nil && !m.Match(&item.Entry) {
				return nil
			}
			return lines.Encode(&item.Entry)
		})
		return info.Warnings, err
	}
	if m != nil {
		return nil, fmt.Errorf("%s is a corpus, and LexCQL is for dictionaries; serve it to search it", c.Path)
	}
	profile, err := c.readSentences(ctx, func(s *corpus.Sentence) error { return lines.Encode(s) })
	if err != nil {
		return nil, err
	}
	return profile.Warnings, nil
}
