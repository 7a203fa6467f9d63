.PHONY: grib-tools mend-tools bench-wind

grib-tools:
	@scripts/need.sh libeccodes-tools netcdf-bin

# The tools that refusals name.
mend-tools:
	@scripts/need.sh cdo nco gdal-bin python3-xarray python3-zarr python3-netcdf4 python3-cfgrib xz-utils zstd ncompress p7zip-full

test-integration: grib-tools mend-tools

bench-wind: libraries grib-tools
	go test ./ingest -run '^$$' -bench 'GFSSizedFile|SimplePackedStep' -benchtime 5x
