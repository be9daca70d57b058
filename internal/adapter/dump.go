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

// Dump writes a resource's sentences or entries as JSON Lines, and returns the warnings. If m is not nil,
// only matching entries are written. It uses no index, and writes nothing unless the whole source can be read.
func Dump(ctx context.Context, w io.Writer, c *ResourceConfig, m *lexcql.Matcher) (warnings []string, err error) {
	spool, err := os.CreateTemp("", "lexfed-dump-")
	if err != nil {
		return nil, err
	}
	// Unlinking it now leaves nothing behind if a closed pipe kills the process. Windows cannot remove an open file.
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()

	out := bufio.NewWriter(spool)
	lines := json.NewEncoder(out)
	lines.SetEscapeHTML(false)
	warnings, err = encodeAll(ctx, lines, c, m)
	if err != nil {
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
	if m != nil && m.Expansions() != nil {
		return nil, fmt.Errorf("the modifier %s needs an index; use the serve command, or remove it from the query", m.Expansions()[0])
	}
	if !c.isCorpus() {
		_, info, err := c.readEntries(ctx, func(item format.Item) error {
			if m != nil && !m.Match(&item.Entry) {
				return nil
			}
			return lines.Encode(&item.Entry)
		})
		return info.Warnings, err
	}
	if m != nil {
		return nil, fmt.Errorf("%s is a corpus, but LexCQL applies only to dictionaries; use the serve command to search a corpus", c.Path)
	}
	profile, err := c.readSentences(ctx, func(s *corpus.Sentence) error { return lines.Encode(s) })
	if err != nil {
		return nil, err
	}
	return profile.Warnings, nil
}
