.PHONY: viewers demo-map readme-map

viewers:
	@scripts/need.sh python3-qgis qgis-providers chromium fonts-dejavu-core

test-integration: viewers

# Redraws the picture of docs/results.md.
demo-map:
	@out=$$(mktemp -d) && go run ./cmd/zermelo demo --out "$$out" >/dev/null && cp "$$out/map.png" docs/images/demo-map.png && rm -r "$$out"

# Redraws the README's picture.
readme-map:
	@out=$$(mktemp -d) && go run ./cmd/zermelo route HEL HND --wind examples/forecasts/gfs-2011011012-f120.grib2 \
		--aircraft A359 --payload 25t --avoid RU,UA,BY --fuel-price 0.8/kg --contrails humidity --contrail-price 50/t \
		--out "$$out" >/dev/null && cp "$$out/map.png" docs/images/hel-hnd.png && rm -r "$$out"
