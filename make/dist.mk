.PHONY: dist

# Set VERSION to name the release; the default comes from git.
dist:
	packaging/dist.sh

test-integration: nightly-packages

.PHONY: nightly-packages
nightly-packages:
	@scripts/need.sh slurmctld slurmd slurm-client munge bash-completion curl python3

# Cuts the example job's forecast from the GFS file in Debian's python-grib-doc.
GFS_SAMPLE ?= /usr/share/doc/python-grib-doc/examples/gfs.t12z.pgrbf120.2p5deg.grib2

.PHONY: example-wind
example-wind:
	@scripts/need.sh libeccodes-tools python-grib-doc
	grib_copy -w shortName=u/v/t/r,typeOfLevel=isobaricInhPa,level=100/150/200/250/300/350/400/450/500/600/700/850 \
		$(GFS_SAMPLE) examples/forecasts/gfs-2011011012-f120.grib2
