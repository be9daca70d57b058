package source

import "fmt"

// Input past these limits is refused.
const (
	MaxEntrySize = 16 << 20 // bytes in one entry, row or line
	MaxDepth     = 200      // elements, entities and included files inside one another

	// Entities and repeated includes may yield MaxExpansion bytes, and a further
	// MaxExpansionRatio for each byte that was read.
	MaxExpansion      = 4 << 20
	MaxExpansionRatio = 10

	// A document that is held in memory as a whole has these limits too.
	MaxDocumentSize = 64 << 20  // bytes
	MaxParts        = 1_000_000 // elements, attributes, texts, JSON values or triples
)

// The causes when a limit is exceeded.
var (
	ErrTooLarge  = fmt.Errorf("an entry is larger than the limit of %d MiB; split it, or close what was left open", MaxEntrySize>>20)
	ErrTooDeep   = fmt.Errorf("the nesting is deeper than the limit of %d levels; close what was left open", MaxDepth)
	ErrExpansion = fmt.Errorf("entities and repeated includes yield more than the limit of %d MiB plus %d times the text read; write them out",
		MaxExpansion>>20, MaxExpansionRatio)
	ErrDocumentTooLarge = fmt.Errorf("the document is larger than the limit of %d MiB; split it", MaxDocumentSize>>20)
	ErrTooManyParts     = fmt.Errorf("the document has more than the limit of %d parts; split it", MaxParts)
)
