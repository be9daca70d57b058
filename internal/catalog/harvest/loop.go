package harvest

import (
	"crypto/sha256"
	"errors"
	"strings"
)

// maxIdlePages is generous, since a server that filters its pages may send many empty ones.
const maxIdlePages = 200

var errLoop = errors.New("the server's pages go round in a circle; tell its operator")

// A loopGuard ends a list that has stopped getting anywhere.
type loopGuard struct {
	tokens map[[sha256.Size]byte]string // that followed each content
	idle   int
}

// check takes what names the records of a page, and the token for the next. A token alone says
// little: some servers send the same one throughout, and others a fresh one for ever.
func (g *loopGuard) check(records []string, token string) error {
	content := sha256.Sum256([]byte(strings.Join(records, "\n")))
	earlier, repeated := g.tokens[content]
	if g.idle++; !repeated {
		g.idle = 0
	}
	if repeated && earlier == token && len(records) > 0 || g.idle > maxIdlePages {
		return errLoop
	}
	if g.tokens == nil {
		g.tokens = map[[sha256.Size]byte]string{}
	}
	g.tokens[content] = token
	return nil
}
