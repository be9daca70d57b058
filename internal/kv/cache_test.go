package kv_test

import (
	"fmt"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
)

func TestCacheEvictsAndExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := kv.NewCache[int](100)
		expect := func(step, want string) {
			t.Helper()
			got := ""
			for _, key := range []string{"a", "b", "c"} {
				if value, ok := c.Get(key); ok {
					got += fmt.Sprintf("%s=%d ", key, value)
				}
			}
			got += fmt.Sprintf("(%d)", c.Size())
			if got != want {
				t.Errorf("%s: got %s, want %s", step, got, want)
			}
		}
		c.Set("a", 1, 50, time.Hour)
		c.Set("b", 2, 50, time.Hour)
		expect("full", "a=1 b=2 (100)")
		c.Set("a", 3, 40, time.Minute)
		expect("replaced", "a=3 b=2 (90)")
		c.Set("c", 4, 20, time.Minute)
		expect("over the budget", "a=3 c=4 (60)")
		time.Sleep(time.Minute)
		expect("expired", "(60)")
		c.Set("c", 5, 10, time.Hour)
		expect("replaced after expiry", "c=5 (10)")
		c.Set("c", 6, 10, 0)
		expect("set for no time", "(10)")
		c.Set("a", 7, 10, time.Hour)
		c.Delete("a")
		c.Delete("a")
		expect("deleted", "(0)")
	})
}

func TestCacheHasNoMissWhileAValueIsReplaced(t *testing.T) {
	c := kv.NewCache[int](100)
	c.Set("key", 0, 10, time.Hour)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			for i := range 5000 {
				c.Set("key", i, 10, time.Hour)
				if _, ok := c.Get("key"); !ok {
					t.Error("the key is missing")
					return
				}
			}
		})
	}
	all.Wait()
	if c.Size() != 10 {
		t.Errorf("the size is %d", c.Size())
	}
}

func BenchmarkCache(b *testing.B) {
	c := kv.NewCache[int](1 << 20)
	for i := 0; b.Loop(); i++ {
		key := strconv.Itoa(i)
		c.Set(key, i, 100, time.Hour)
		c.Get(key)
	}
}
