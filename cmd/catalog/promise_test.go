package main

import (
	"testing"

	"github.com/lexfed/lexfed/internal/testing/promise"
)

func TestPromises(t *testing.T) { promise.Keep(t, promise.Commands(new(program), nil)) }
