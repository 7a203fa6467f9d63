package main

import (
	"cmp"
	"encoding/json"
	"slices"
)

// zonePackage holds the borders of the time zones, from OpenStreetMap.
const zonePackage = "geo-tz@8.1.10"

const zoneScript = `const {find} = require("geo-tz/all")
const airports = JSON.parse(require("fs").readFileSync(0))
console.log(JSON.stringify(airports.map(a => find(+a.latitude_deg, +a.longitude_deg))))`

// straddlers lie on a border, and keep the time of the side that their reference point is not on.
var straddlers = map[string]string{"OOL": "Australia/Brisbane"}

// addZones gives each airport the time zone of its timetables.
func addZones(modules string, airports []*record) error {
	list, err := json.Marshal(airports)
	if err != nil {
		return err
	}
	zones, err := run[[][]string](modules, list, "node", "-e", zoneScript)
	if err != nil {
		return err
	}
	for i, airport := range airports {
		airport.zone = cmp.Or(straddlers[airport.IATA], zones[i][0])
		// Xinjiang keeps two times, and its flights go by Beijing's.
		if slices.Contains(zones[i], "Asia/Urumqi") {
			airport.zone = "Asia/Shanghai"
		}
	}
	return nil
}
