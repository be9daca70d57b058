LINT_VERSION := v2.15.0
LINT := .tools/$(LINT_VERSION)/golangci-lint

APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := .tools/$(APIDIFF_VERSION)/apidiff
PUBLIC := dataview fcsql lexcql ranking sru

NODE := .tools/node_modules

.PHONY: apidiff bench build demo dist docs promise soak test lint tools

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/...

demo:
	go run ./cmd/aggregator demo

test:
	go test ./...

docs:
	go test ./internal/testing/configdoc -count=1 -run TestPageIsUpToDate -update

bench: build
	go run ./bench/speed $(PARTS)

soak: build
	go run ./bench/soak $(if $(FOR),-for $(FOR))

dist:
	deploy/dist $(VERSION)

lint: tools
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	$(LINT) run
	$(NODE)/.bin/tsc -p ui
	$(NODE)/.bin/biome lint --error-on-warnings .

apidiff: $(APIDIFF)
	.ci/api/check $(APIDIFF)

# What has been added since the last time is promised too. Whatever is gone has to come back first.
promise: apidiff
	LEXFED_PROMISE=1 go test -count=1 -run TestPromises ./cmd/...
	set -e; for name in $(PUBLIC); do \
		text=$$(go run ./internal/testing/promise/goapi $$(go list ./$$name)); printf '%s\n' "$$text" >.ci/api/$$name.txt; \
	done

tools: $(LINT) $(NODE)

$(NODE): .ci/package.json
	mkdir -p .tools && cp $< .tools/
	npm install --prefix .tools --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

$(LINT):
	GOBIN=$(abspath $(@D)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(APIDIFF):
	GOBIN=$(abspath $(@D)) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
