package kv_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func openRedis(t *testing.T, address string) kv.Store {
	store, err := kv.OpenRedis(address, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	return store
}

func TestStores(t *testing.T) {
	t.Run("memory", func(t *testing.T) { testStore(t, kv.NewMemory(1<<20)) })
	t.Run("Redis", func(t *testing.T) { testStore(t, openRedis(t, testenv.Redis(t).URL)) })
}

func testStore(t *testing.T, store kv.Store) {
	ctx := t.Context()
	expect := func(what string, err, want error) {
		t.Helper()
		if !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", what, err, want)
		}
	}
	expect("a new key", store.Add(ctx, "a", "k", []byte("v"), time.Hour), nil)
	expect("the same", store.Add(ctx, "a", "k", nil, time.Hour), kv.ErrExists)
	expect("another kind, for no time", store.Add(ctx, "b", "k", nil, 0), nil)
	_, err := store.Get(ctx, "b", "k")
	expect("what was kept for no time", err, kv.ErrNotFound)
	if value, err := store.Take(ctx, "a", "k"); string(value) != "v" {
		t.Errorf("taking: %q, %v", value, err)
	}
	_, err = store.Take(ctx, "a", "k")
	expect("taking again", err, kv.ErrNotFound)

	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			expect("updating", store.Update(ctx, "a", "k", time.Hour, func(old []byte) []byte { return fmt.Append(nil, string(old), "x") }), nil)
		})
	}
	all.Wait()
	if value, _ := store.Get(ctx, "a", "k"); string(value) != "xxxxxxxx" {
		t.Errorf("eight updates at once leave %q", value)
	}
}

func TestMemoryIsBoundedByKind(t *testing.T) {
	store := kv.NewMemory(10 << 10)
	ctx := t.Context()
	err := store.Add(ctx, "rare", "0", []byte("kept"), time.Hour)
	for i := range 100 {
		err = errors.Join(err, store.Add(ctx, "common", fmt.Sprint(i), make([]byte, 1<<10), time.Hour))
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := store.Get(ctx, "common", "0"); !errors.Is(err, kv.ErrNotFound) {
		t.Errorf("the oldest: %v", err)
	}
	if err := store.Add(ctx, "common", "99", nil, time.Hour); !errors.Is(err, kv.ErrExists) {
		t.Errorf("the newest: %v", err)
	}
	if value, err := store.Take(ctx, "rare", "0"); string(value) != "kept" {
		t.Errorf("another kind: %v", err)
	}
}

func TestRedisIsUsedAgainWhenItIsBack(t *testing.T) {
	server := testenv.Redis(t)
	store := openRedis(t, server.URL)
	server.Stop()
	for range 5 {
		if _, err := store.Get(t.Context(), "a", "k"); err == nil || errors.Is(err, kv.ErrNotFound) {
			t.Fatalf("with no server: %v", err)
		}
	}
	server.Start()
	testenv.Eventually(t, "an answer", func() bool { return store.Add(t.Context(), "a", "k", nil, time.Hour) == nil })
}

func TestAFaultyAddressKeepsItsPassword(t *testing.T) {
	if _, err := kv.OpenRedis("redis://:secret@localhost:port", nil); err == nil || strings.Contains(err.Error(), "secret") {
		t.Error(err)
	}
}

func TestCallersWithNoTimeLeftDoNotShutOutRedis(t *testing.T) {
	store := openRedis(t, testenv.Redis(t).URL)
	late, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	for range 5 {
		if _, err := store.Get(late, "a", "k"); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("with no time left: %v", err)
		}
	}
	if _, err := store.Get(t.Context(), "a", "k"); !errors.Is(err, kv.ErrNotFound) {
		t.Errorf("the next caller: %v", err)
	}
}
