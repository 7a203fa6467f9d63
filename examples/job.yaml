# A nightly job. Try it as it is:
#
#   zermelo run examples/job.yaml --dry-run
#   zermelo run examples/job.yaml
#
# and open examples/results/index.html. Paths are relative to this file.
format: 1

# GRIB or NetCDF files, patterns or folders. They are grouped into forecasts by model run.
wind: [forecasts/*.grib2]

# The columns from,to (airport codes or positions), and optionally id.
pairs: pairs.csv

# Flight levels or pressures (250hPa). Each gets a result folder.
levels: [FL340, FL380]

# Or a true airspeed:  tas: 466kt
mach: 0.82

# Adds fuel and CO₂ at a constant flow.
fuel_flow: 6800kg/h

# Or fly whole trips in a real aircraft, in place of fuel_flow. The levels are then those allowed.
# aircraft: B789

# Countries, or files of closed airspace.
# avoid: [RU, UA]

# Without departures, the wind is frozen at each forecast's first valid time. With them, flights
# go through the changing forecast, which takes files for all the hours flown. Give spans after
# the model run, or UTC times.
# departures: [+6h, +12h]

# Every file is written by default. For thousands of pairs, the figures alone are much quicker.
# only: [summary]

# The results, with history.csv and index.html.
out: results
