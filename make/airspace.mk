.PHONY: gdal fuzz-airspace

gdal:
	@scripts/need.sh gdal-bin

test-integration: gdal

fuzz-airspace:
	go test ./ingest/internal/areas -run '^$$' -fuzz '^FuzzRead$$' -fuzztime $(FUZZTIME) -fuzzminimizetime 10x
