package concordance

import (
	"context"

	"github.com/lexfed/lexfed/sru"
)

// A step is about the work of testing one token. A query may take some seconds' worth, and enough
// more to read a large corpus through.
const (
	baseSteps     = 200_000_000
	stepsPerToken = 20
	stepsPerValue = 20  // to match a value against a pattern
	stepsPerKept  = 100 // to keep a spelling, so that the budget limits memory too
)

// A budget ends a search that is cancelled or would run away.
type budget struct {
	ctx          context.Context
	left, unseen int // unseen steps were spent since ctx was last looked at
}

func (c *Corpus) budget(ctx context.Context) *budget {
	return &budget{ctx: ctx, left: baseSteps + stepsPerToken*c.profile.Tokens, unseen: glance}
}

const glance = 1 << 14

func (b *budget) spend(steps int) error {
	b.left -= steps
	if b.unseen += steps; b.unseen < glance {
		return nil
	}
	if b.unseen = 0; b.left < 0 {
		return tooComplex("the query is too complex for a corpus of this size; name a word in it, or repeat less")
	}
	return b.ctx.Err()
}

func tooComplex(message string) error { return &sru.Diagnostic{Code: sru.TooComplex, Message: message} }
