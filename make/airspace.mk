.PHONY: gdal

gdal:
	@scripts/need.sh gdal-bin

test-integration: gdal
