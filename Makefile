# `make run` installs what is missing, builds Depotplan and serves it.
# Pass flags to the server with ARGS: make run ARGS='--addr 127.0.0.1:9000'

VERSION := 1.0.0
PREFIX := /usr/local
LINTER_VERSION := v2.15.0
LINTER := bin/golangci-lint-$(LINTER_VERSION)
NPM_PACKAGES := node_modules/.package-lock.json
HIGHS := planner/internal/highs/dist/highs.wasm planner/internal/highs/dist/highs.js

# scripts/install puts Go and Node here if those on the PATH are too old.
export PATH := $(CURDIR)/bin/go:$(CURDIR)/bin/node/node_modules/.bin:$(PATH)

.PHONY: build run release install copy uninstall dist test drills lint linter check-generated generate assets clean
.NOTPARALLEL:
.DELETE_ON_ERROR:

build: assets
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)' -o bin/depotplan ./cmd/depotplan

run:
	@scripts/install go node $(if $(DATABASE_URL)$(DEPOTPLAN_DATABASE_URL)$(findstring --database-url,$(ARGS)),,postgres)
	@$(MAKE) --no-print-directory build
	exec bin/depotplan serve $(ARGS)

# What is handed on: the binary and the licences of all that it contains.
release:
	@scripts/install go node
	@$(MAKE) --no-print-directory build
	scripts/notices >bin/THIRD-PARTY-NOTICES

install: release copy

copy:
	install -d '$(DESTDIR)$(PREFIX)/bin' '$(DESTDIR)$(PREFIX)/share/doc/depotplan'
	install bin/depotplan '$(DESTDIR)$(PREFIX)/bin'
	cp -R bin/THIRD-PARTY-NOTICES LICENSE README.md docs '$(DESTDIR)$(PREFIX)/share/doc/depotplan'

uninstall:
	rm -rf '$(DESTDIR)$(PREFIX)/bin/depotplan' '$(DESTDIR)$(PREFIX)/share/doc/depotplan'

dist: release
	scripts/dist $(VERSION)

# The browser tests take longest, so they start first.
test:
	@scripts/install go node postgres chromium
	@$(MAKE) --no-print-directory assets
	go test $(ARGS) ./web ./...

# The drills mostly wait, so all of them run at once. Their binary is built as the
# tests are, and so needs nothing compiled again.
drills:
	@scripts/install go node postgres
	@$(MAKE) --no-print-directory assets
	go build -o bin/drilled ./cmd/depotplan
	DRILL_BINARY='$(CURDIR)/bin/drilled' go test -count=1 -parallel 12 $(ARGS) ./internal/drills

lint: $(LINTER) $(NPM_PACKAGES)
	$(LINTER) run
	npm run check

linter: $(LINTER)

check-generated:
	go tool templ generate -check -path web
	go mod tidy -diff

generate:
	go tool templ generate -path web

# What the binary embeds.
assets: $(NPM_PACKAGES) $(HIGHS)
	npm run build

$(NPM_PACKAGES): package.json package-lock.json
	npm ci --no-audit --no-fund
	touch $@

$(HIGHS): $(NPM_PACKAGES)
	cp node_modules/highs/build/$(@F) $@

# The linter stays out of go.mod, whose versions its dependencies would raise.
$(LINTER):
	GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
	mv bin/golangci-lint $@

# Placeholders stay, so that the Go code still compiles.
clean:
	rm -rf bin dist node_modules $(HIGHS)
	find assets/dist -mindepth 1 ! -name '.*keep' ! -name 'README*' -delete
