.PHONY: viewers demo-map

viewers:
	@scripts/need.sh python3-qgis qgis-providers chromium fonts-dejavu-core

test-integration: viewers

# Redraws the README's picture.
demo-map:
	@out=$$(mktemp -d) && go run ./cmd/zermelo demo --out "$$out" >/dev/null && cp "$$out/map.png" docs/images/demo-map.png && rm -r "$$out"
