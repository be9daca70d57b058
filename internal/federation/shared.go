package federation

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/sru"
)

// A sharedCache holds open replies for all replicas. Whatever goes wrong with it counts as a miss.
type sharedCache struct {
	store    kv.Store // nil if there is none
	patience time.Duration
}

// sharedKind must change with the meaning of a sharedReply, since replicas are upgraded one by one.
const sharedKind = "reply.1"

type sharedReply struct {
	Response *sru.Response
	Expires  time.Time
}

func (s sharedCache) get(ctx context.Context, key string) (reply sharedReply, found bool) {
	if s.store == nil {
		return reply, false
	}
	ctx, cancel := context.WithTimeout(ctx, s.patience)
	defer cancel()
	data, err := s.store.Get(ctx, sharedKind, digest(key))
	return reply, err == nil && json.Unmarshal(data, &reply) == nil && reply.Response != nil
}

func (s sharedCache) put(key string, reply sharedReply) {
	if s.store == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), s.patience)
	defer cancel()
	if data, err := json.Marshal(reply); err == nil {
		_ = s.store.Add(ctx, sharedKind, digest(key), data, time.Until(reply.Expires))
	}
}

func digest(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }
