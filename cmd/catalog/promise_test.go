package main

import (
	"testing"

	"github.com/lexfed/lexfed/internal/promise"
)

func TestPromises(t *testing.T) { promise.Keep(t, promise.Commands(new(program), nil)) }
