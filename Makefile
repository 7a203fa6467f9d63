.PHONY: build libraries test test-integration lint

build:
	go build -buildvcs=auto -o bin/zermelo ./cmd/zermelo

libraries:
	@scripts/need.sh libeccodes0 'libnetcdf19|libnetcdf19t64|libnetcdf22'

test: libraries
	go test ./...

# The files in make/ add the packages that their tests need as prerequisites.
test-integration: libraries
	go test -tags integration -count=1 -timeout 30m ./integration/...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet -tags integration ./...
	go tool staticcheck -tags integration ./...

include $(wildcard make/*.mk)
