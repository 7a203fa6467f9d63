#!/bin/sh
# Fetches wind, temperature and humidity of today's 00 UTC GFS run into forecasts/. Run it again for what is missing.
filter=${FILTER_URL:-https://nomads.ncep.noaa.gov/cgi-bin/filter_gfs_0p25.pl}
pause_s=${PAUSE_S:-10} # NOMADS asks for 10 s between requests

# A trip needs all these levels, from the ground to FL530. For a cruise from FL310 to FL380, 300 250 200 will do.
levels_hpa='1000 925 850 700 600 500 450 400 350 300 250 200 150 100'
fields='var_UGRD=on&var_VGRD=on&var_TMP=on&var_SPFH=on'
for hpa in $levels_hpa; do fields="$fields&lev_${hpa}_mb=on"; done
day=$(date -u +%Y%m%d)

# NOMADS answers a client that is too quick with a web page under HTTP 302, which is no error to curl.
# So only what begins and ends as GRIB does is kept.
fetch() {
	curl -fsS --max-time 600 -o "$2.part" "$filter?dir=%2Fgfs.$day%2F00%2Fatmos&file=gfs.t00z.pgrb2.0p25.f$1&$fields" &&
		[ "$(head -c 4 "$2.part")" = GRIB ] && [ "$(tail -c 4 "$2.part")" = 7777 ] && mv "$2.part" "$2"
}

mkdir -p forecasts || exit 1
status=0
for step in $(seq -f %03g 0 3 30); do
	file=forecasts/gfs-$day-f$step.grib2
	for pauses in 1 6 12 0; do
		[ -e "$file" ] && break
		if fetch "$step" "$file"; then sleep "$pause_s"; else sleep $((pauses * pause_s)); fi
	done
	rm -f "$file.part"
	[ -e "$file" ] || { echo "No GRIB came for $file; run this again later." >&2; status=1; }
done
find forecasts -name 'gfs-*' -mtime +7 -delete
exit $status
