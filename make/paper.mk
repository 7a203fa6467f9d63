.PHONY: paper-figures

# Redraws the figures of docs/paper.md, and prints the table that its numbers come from.
paper-figures:
	@out=$$(mktemp -d) && go run ./cmd/zermelo paper --out "$$out" && \
		for figure in vortex convergence trust_region; do cp "$$out/$$figure.png" "docs/images/paper-$$figure.png"; done && rm -r "$$out"
