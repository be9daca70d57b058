// Package curate scores CMDI profiles and records, and says how to mend them.
package curate

import (
	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
)

// A Curator is safe for concurrent use.
type Curator struct {
	Reader format.Reader
	Links  *linkcheck.Checker // nil if offline
}
