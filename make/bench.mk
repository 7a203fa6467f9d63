.PHONY: bench

# PEER is HamiltonFastMarching's program for the model Rander2. DATA holds the acceptance winds and references.
DATA ?= ../shared

bench: libraries build bench-wind
	@scripts/need.sh time
	go run ./bench -data "$(DATA)" -peer "$(PEER)"
