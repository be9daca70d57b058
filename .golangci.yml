version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - modernize
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  settings:
    gocognit:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
    # Imports point one way; docs/architecture.md draws the layers.
    depguard:
      rules:
        model:
          list-mode: lax
          files: ["**/dataview/*.go", "**/internal/text/{langcode,upos,suggest}/*.go", "!$test"]
          deny: [{ pkg: github.com/lexfed/lexfed, desc: the model is the lowest layer }]
          allow:
            - github.com/lexfed/lexfed/internal/text/langcode
            - github.com/lexfed/lexfed/internal/encoding/xmltree
        queries:
          list-mode: lax
          files: ["**/{lexcql,fcsql}/*.go", "!$test"]
          deny: [{ pkg: github.com/lexfed/lexfed, desc: query languages know only the model }]
          allow:
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/internal/text/langcode
            - github.com/lexfed/lexfed/internal/text/fold
            - github.com/lexfed/lexfed/internal/text/regexcost
            - github.com/lexfed/lexfed/internal/text/suggest
        libraries:
          list-mode: lax
          files: ["**/{sru,ranking}/*.go", "**/internal/index/*.go", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: libraries know only queries and the model }
            - { pkg: github.com/labstack/echo, desc: libraries use net/http }
          allow:
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/internal/text/langcode
            - github.com/lexfed/lexfed/internal/text/align
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/internal/text/upos
            - github.com/lexfed/lexfed/internal/encoding/xmltree
        encodings:
          list-mode: lax
          files: ["**/internal/encoding/**", "!$test"]
          deny: [{ pkg: github.com/lexfed/lexfed, desc: encodings know nothing of the services }]
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text/regexcost
        services:
          files: ["**/internal/{adapter,federation,catalog,auth}/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed/ui, desc: services know nothing of their presentation }
            - { pkg: github.com/lexfed/lexfed/internal/api, desc: services know nothing of their presentation }
            - { pkg: github.com/lexfed/lexfed/internal/export, desc: services know nothing of their presentation }
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/lexfed/lexfed]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  build-tags: [w3c]
  allow-parallel-runners: true
