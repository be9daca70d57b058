package main

import (
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/promise"
)

func TestPromises(t *testing.T) {
	promise.Keep(t, append(promise.Commands(new(program), nil), promise.Settings[adapter.Config]()...))
}
