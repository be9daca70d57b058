LINT_VERSION := v2.15.0
LINT := .tools/$(LINT_VERSION)/golangci-lint

NODE := .tools/node_modules

.PHONY: bench build demo dist soak test lint tools

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/...

demo:
	go run ./cmd/aggregator demo

test:
	go test ./...

bench: build
	go run ./bench/speed $(PARTS)

soak: build
	go run ./bench/soak $(if $(FOR),-for $(FOR))

dist:
	deploy/dist $(VERSION)

lint: tools
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	$(LINT) run
	$(NODE)/.bin/tsc -p ui
	$(NODE)/.bin/biome lint --error-on-warnings .

tools: $(LINT) $(NODE)

$(NODE): .ci/package.json
	mkdir -p .tools && cp $< .tools/
	npm install --prefix .tools --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

$(LINT):
	GOBIN=$(abspath $(@D)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
