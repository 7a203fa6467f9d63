.PHONY: bench

# PEER is HamiltonFastMarching's program for the model Rander2. DATA holds the acceptance winds and references.
# TRIALS is a regular expression for those to run.
DATA ?= ../shared

bench: libraries build bench-wind
	@scripts/need.sh time python3-eccodes python3-scipy
	go run ./bench -data "$(DATA)" -peer "$(PEER)" -run "$(TRIALS)"
