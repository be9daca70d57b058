package harmonise

import (
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

const (
	memoBytes  = 8 << 20
	entryBytes = 150 // what a label costs beyond its text
)

// A memo has the values of recent labels, since a catalogue repeats few labels very often.
// When it is full it starts again, and the common labels are soon back.
type memo struct {
	mu    sync.RWMutex
	known map[question][]string
	bytes int
}

type question struct {
	field record.Field
	label string
}

var remembered memo

// values returns a slice that the caller must not change.
func (m *memo) values(f record.Field, label string) []string {
	label = label[:min(len(label), longestLabel)]
	m.mu.RLock()
	values, ok := m.known[question{f, label}]
	m.mu.RUnlock()
	if ok {
		return values
	}
	label = strings.Clone(label) // or it would keep the whole document that it is a part of
	values = compute(f, label)
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || m.bytes > memoBytes {
		m.known, m.bytes = map[question][]string{}, 0
	}
	m.known[question{f, label}] = values
	m.bytes += len(label) + entryBytes
	return values
}
