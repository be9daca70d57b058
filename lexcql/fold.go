package lexcql

import (
	"github.com/lexfed/lexfed/internal/text/fold"
)

// Fold returns text as the relation = compares it: without regard to case, Unicode forms,
// ligatures, long s, ß or the shape of an apostrophe, but with its accents.
func Fold(text string) string { return fold.CaseAndVariants(text) }

// Key is looser than every comparison, and works character by character. So texts that match have
// the same key, spelling rules aside, and a text that starts or ends with another has a key that does.
func Key(text string) string { return fold.IndexKeyWithoutSpaces(text) }
