.PHONY: build libraries test test-race test-integration fuzz lint

build:
	go build -buildvcs=auto -o bin/zermelo ./cmd/zermelo

libraries:
	@scripts/need.sh libeccodes0 'libnetcdf19|libnetcdf19t64|libnetcdf22'

test: libraries
	go test ./...

# The packages that start goroutines, or are shared by them.
CONCURRENT = ./pipeline ./ingest ./ingest/internal/native ./internal/parallel ./field ./solve ./solve/internal/ensemble ./internal/nightly/...

test-race: libraries
	@scripts/need.sh gcc libc6-dev
	go test -race -short $(CONCURRENT)
	go test -race ./solve/internal/cruise -run 'Cores|Cancel|Damaged|Share|Corridors'

FUZZTIME ?= 20s

fuzz: libraries
	@grep -r '^func Fuzz' --include='*_test.go' . | sed -E 's|/[^/]*:func | |; s|\(.*||' | while read package target; do \
		go test $$package -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 10x || exit 1; \
	done

# The files in make/ add the packages that their tests need as prerequisites.
test-integration: libraries
	go test -tags integration -count=1 -timeout 30m ./integration/...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet -tags integration ./...
	go tool staticcheck -tags integration ./...

include $(wildcard make/*.mk)
