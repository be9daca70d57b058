// Package regexcost refuses the regular expressions that are short to write and large to run.
package regexcost

import (
	"fmt"
	"regexp/syntax"
)

// maxCopies is how many characters and classes the counted repetitions of an expression may add to it.
const maxCopies = 2000

// Check takes an expression that has been parsed but not compiled, which is where the cost begins.
func Check(tree *syntax.Regexp) error {
	if written, unrolled := sizes(tree); unrolled-written > maxCopies {
		return fmt.Errorf("its repetitions make it more than %d characters longer; use * or + in place of large counts", maxCopies)
	}
	return nil
}

func sizes(tree *syntax.Regexp) (written, unrolled int) {
	if tree.Op == syntax.OpLiteral {
		return len(tree.Rune), len(tree.Rune)
	}
	for _, sub := range tree.Sub {
		w, u := sizes(sub)
		written, unrolled = written+w, unrolled+u
	}
	written, unrolled = max(written, 1), max(unrolled, 1)
	if tree.Op == syntax.OpRepeat {
		unrolled *= max(tree.Min, tree.Max, 1)
	}
	return written, unrolled
}
