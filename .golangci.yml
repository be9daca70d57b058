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
    # Imports point one way; docs/architecture.md lists the layers.
    depguard:
      rules:
        foundation:
          list-mode: lax
          files: ["**/internal/{encoding,parallel,kv}/**", "**/internal/text/{alphabet,fold,hunspell,langcode,message,morphology,regexcost,spelling,suggest,upos}/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: this is the lowest layer }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
        model:
          list-mode: lax
          files: ["**/{dataview,lexcql,fcsql}/*.go", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: the model and the query languages use only the foundation }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/dataview
        libraries:
          list-mode: lax
          files: ["**/{sru,ranking}/*.go", "**/internal/index/**", "**/internal/text/{align,lettercase,wordlist}/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: libraries use only the model and the foundation }
            - { pkg: github.com/labstack/echo, desc: libraries use net/http }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/internal/index
        access:
          list-mode: lax
          files: ["**/internal/{web,auth}/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: HTTP and authentication use only the foundation }
          allow:
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/kv
            - github.com/lexfed/lexfed/internal/web
            - github.com/lexfed/lexfed/internal/auth
        tokens:
          files: ["**/internal/auth/{*.go,token/**}", "**/internal/web/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed/internal/kv, desc: the adapter must not link Redis }
            - { pkg: github.com/lexfed/lexfed/internal/auth/saml, desc: the adapter must not link SAML }
        federation:
          list-mode: lax
          files: ["**/internal/federation/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: services do not import each other }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/sru
            - github.com/lexfed/lexfed/internal/index
            - github.com/lexfed/lexfed/internal/web
            - github.com/lexfed/lexfed/ranking
            - github.com/lexfed/lexfed/internal/kv
            - github.com/lexfed/lexfed/internal/auth$
            - github.com/lexfed/lexfed/internal/federation
        adapter:
          list-mode: lax
          files: ["**/internal/adapter/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: services do not import each other }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/sru
            - github.com/lexfed/lexfed/internal/index
            - github.com/lexfed/lexfed/internal/web
            - github.com/lexfed/lexfed/internal/auth/token
            - github.com/lexfed/lexfed/internal/adapter
        catalog:
          list-mode: lax
          files: ["**/internal/catalog/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: services do not import each other }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/sru
            - github.com/lexfed/lexfed/internal/index
            - github.com/lexfed/lexfed/internal/web
            - github.com/lexfed/lexfed/internal/catalog
        islrn:
          list-mode: lax
          files: ["**/internal/islrn/**", "!$test"]
          deny:
            - { pkg: github.com/lexfed/lexfed, desc: the ISLRN registry builds only on the catalogue }
          allow:
            - github.com/lexfed/lexfed/internal/encoding
            - github.com/lexfed/lexfed/internal/text
            - github.com/lexfed/lexfed/internal/parallel
            - github.com/lexfed/lexfed/dataview
            - github.com/lexfed/lexfed/lexcql
            - github.com/lexfed/lexfed/fcsql
            - github.com/lexfed/lexfed/sru
            - github.com/lexfed/lexfed/internal/index
            - github.com/lexfed/lexfed/internal/web
            - github.com/lexfed/lexfed/internal/auth$
            - github.com/lexfed/lexfed/internal/catalog
            - github.com/lexfed/lexfed/internal/islrn
        presentation:
          files: ["**/internal/{api,export}/**", "!$test"]
          deny: [{ pkg: github.com/lexfed/lexfed/ui, desc: the portal uses the API and exports and not the reverse }]
        product:
          files: ["**/{cmd,ui}/**", "**/internal/{api,cli,demo,export}/**", "!$test"]
          deny: [{ pkg: github.com/lexfed/lexfed/internal/testing, desc: only tests and benchmarks use test support }]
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
