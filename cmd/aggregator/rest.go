package main

import (
	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/server"
)

// mountREST adds the API of the official CLARIN aggregator.
func mountREST(s *server.Server, f *federation.Federation) {
	clarin.Register(s.Echo, f, cli.Version())
}
