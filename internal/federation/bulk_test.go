package federation

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
)

func TestAnEndpointHasOneLargeReplyAtATime(t *testing.T) {
	turn := make(chan struct{}, 1)
	over, cancel := context.WithCancel(t.Context())
	cancel()
	read := func(ctx context.Context, size int) (io.Closer, error) {
		body := &bulkBody{ReadCloser: io.NopCloser(strings.NewReader(strings.Repeat(" ", size))), ctx: ctx, turn: turn}
		_, err := io.Copy(io.Discard, body)
		return body, err
	}
	first, err := read(t.Context(), 2*bulkSize)
	if _, small := read(over, bulkSize); err != nil || small != nil {
		t.Fatal(err, small)
	}
	if second, err := read(over, 2*bulkSize); !errors.Is(err, context.Canceled) || second.Close() != nil || len(turn) != 1 {
		t.Fatalf("beside another large reply: %v", err)
	}
	first.Close()
	if _, err := read(t.Context(), 2*bulkSize); err != nil {
		t.Error(err)
	}
}
