.PHONY: grib-tools bench-wind fuzz-wind

grib-tools:
	@scripts/need.sh libeccodes-tools netcdf-bin

test-integration: grib-tools

bench-wind: libraries grib-tools
	go test ./ingest -run '^$$' -bench GFSSizedFile -benchtime 5x

FUZZTIME ?= 20s

fuzz-wind: libraries
	@for target in grib:Scan grib:Grid cf:Headers cf:Clock cf:Read unpack:Open; do \
		go test ./ingest/internal/$${target%:*} -run '^$$' -fuzz "^Fuzz$${target#*:}$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 10x || exit 1; \
	done
