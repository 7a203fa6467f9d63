.PHONY: bench

# PEER is HamiltonFastMarching's program for the model Rander2. ROWS is a regular expression for the rows to time,
# and KEEP a folder in which the inputs stay for the next run.
bench: libraries build
	@scripts/need.sh time
	go run ./bench -peer "$(PEER)" -run "$(ROWS)" -keep "$(KEEP)"
