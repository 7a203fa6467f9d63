format: 1
wind: [forecasts/*.grib2, /data/extra.nc]
pairs: pairs.csv
levels: [FL340, 200hPa]
mach: 0.82
departures: [+6h, +90min, 2025-03-01T12:00Z]
hold_last: true
fuel_flow: 6800kg/h
member: 0
spacing: 80km
slack: [60s, 2min]
u_var: ua
v_var: va
t_var: ta
only: [summary, routes]
out: ../results
