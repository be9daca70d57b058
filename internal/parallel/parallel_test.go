package parallel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/parallel"
)

func TestEachJobIsDoneOnce(t *testing.T) {
	for _, n := range []int{0, 1, 63, 10_000} {
		done := make([]int, n)
		parallel.Each(n, func(i int) { done[i]++ })
		if !slices.Equal(done, slices.Repeat([]int{1}, n)) {
			t.Errorf("%d jobs: %v", n, done)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if panicked := fmt.Sprint(recover()); !strings.Contains(panicked, "tripped") || !strings.Contains(panicked, "parallel_test.go") {
			t.Errorf("want the cause and its place, got %s", panicked)
		}
	}()
	parallel.Each(10_000, func(int) { panic("tripped") })
}
