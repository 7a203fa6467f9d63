wind: [forecasts/*.grib]
pairs: pairs.csv
levels: [FL340]
tas: 240m/s
departures: [+6h]
hold_last: true
fuel_flow: 6800kg/h
spacing: 200km
slack: [60s, 90s]
only: [summary, conjugate_points]
out: results
