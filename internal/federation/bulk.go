package federation

import (
	"context"
	"io"
)

// bulkSize is where a reply starts to be large. Nearly all are smaller, unless they never end.
const bulkSize = 1 << 20

// A bulkBody lets an endpoint have one large reply in memory at a time, however many requests it
// has. The others wait unread, so a flood holds up nobody but its sender.
type bulkBody struct {
	io.ReadCloser
	ctx     context.Context
	turn    chan struct{}
	read    int
	holding bool
}

func (b *bulkBody) Read(p []byte) (int, error) {
	if b.read > bulkSize && !b.holding {
		select {
		case b.turn <- struct{}{}:
			b.holding = true
		case <-b.ctx.Done():
			return 0, b.ctx.Err()
		}
	}
	n, err := b.ReadCloser.Read(p)
	b.read += n
	return n, err
}

func (b *bulkBody) Close() error {
	if b.holding {
		b.holding = false
		<-b.turn
	}
	return b.ReadCloser.Close()
}
