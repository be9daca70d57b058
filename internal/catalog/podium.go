package catalog

import "slices"

// A podium keeps the first few of many items, in less time than sorting them would take.
type podium[T any] struct {
	items   []T
	size    int
	trimmed bool
	compare func(a, b T) int
}

func newPodium[T any](size int, compare func(a, b T) int) *podium[T] {
	return &podium[T]{size: size, compare: compare}
}

func (p *podium[T]) add(item T) {
	if p.size == 0 || p.trimmed && p.compare(item, p.items[p.size-1]) >= 0 {
		return
	}
	if p.items = append(p.items, item); len(p.items) >= 2*p.size+32 {
		p.items, p.trimmed = p.sorted(), true
	}
}

func (p *podium[T]) sorted() []T {
	slices.SortFunc(p.items, p.compare)
	return p.items[:min(len(p.items), p.size)]
}
