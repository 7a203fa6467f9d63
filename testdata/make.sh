#!/bin/sh
# Cuts this folder's files from the Debian packages python-grib-doc and libncarg-data.
# Needs libeccodes-tools and netcdf-bin. The argument is where the packages are unpacked (default: /).
set -eu
root=$(cd "${1:-/}" && pwd)
pygrib=$root/usr/share/doc/python-grib-doc/examples
ncarg=$root/usr/share/ncarg/data
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# -M copies a message whole, so that u and v stay together as NCEP sends them.
grib_copy -M -w shortName=u/t/10u,level=10/200/250/300,levelType=pl/sfc "$pygrib/gfs.t12z.pgrbf120.2p5deg.grib2" "$scratch/some"
grib_copy -M -w count!=1,count!=2 "$scratch/some" gfs.grib2 # without 10 hPa

grib_copy -w level=250 gfs.grib2 "$scratch/250"
grib_set -r -s packingType=grid_simple "$scratch/250" "$scratch/simple"
grib_set -s edition=1 "$scratch/simple" gfs_250.grib1
grib_to_netcdf -o "$scratch/packed.nc" "$scratch/250" >/dev/null
ncdump -p 9,17 "$scratch/packed.nc" | grep -v ':history' | ncgen -o "$scratch/bare.nc"
nccopy -k nc4 -d 9 -s "$scratch/bare.nc" gfs_250.nc

grib_copy -w shortName=u/v/t,level=250 "$ncarg/grb/fh.0012_tl.press_gr.awp211.grb2" nam_lambert.grib2
grib_copy -w shortName=u/v,level=250 "$ncarg/grb/wafsgfs_L_t06z_intdsk60.grib2" wafs_thinned.grib2
cp "$ncarg/cdf/uv300.nc" ncar_gaussian.nc
bzip2 -kf wafs_thinned.grib2
