wind: [forecasts/*.grib]
pairs: pairs.csv
levels: [250hPa]
schedule: true
avoid: [storm.geojson, CH]
tas: 240m/s
spacing: 200km
only: [summary, routes]
out: results
