package langcode

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// iso6393 is derived from IANA's Language Subtag Registry of 2025-08-25 (CC0 as packaged).
//
//go:generate go run ./generate $NODE_PATH
//go:embed iso6393.txt
var iso6393 string

var currentCodes = sync.OnceValue(func() []string { return strings.Fields(iso6393) })

// IsISO6393 reports whether code is a current code of ISO 639-3. Sources also use three letters for
// families such as sla, for retired codes and for private ones, all of which [ISO3] lets through.
func IsISO6393(code string) bool {
	_, found := slices.BinarySearch(currentCodes(), code)
	return found
}
