package main

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
)

// zonePackage holds the borders of the time zones, from OpenStreetMap.
const zonePackage = "geo-tz@8.1.10"

const zoneScript = `const {find} = require("geo-tz/all")
console.log(JSON.stringify(require("./airports.json").map(a => find(+a.latitude_deg, +a.longitude_deg))))`

// straddlers lie on a border, and keep the time of the side that their reference point is not on.
var straddlers = map[string]string{"OOL": "Australia/Brisbane"}

// addZones gives each airport the time zone of its timetables.
func addZones(airports []*record) error {
	dir, err := os.MkdirTemp("", "zones")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	list, err := json.Marshal(airports)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "airports.json"), list, 0o644); err != nil {
		return err
	}
	if _, err := output(dir, "npm", "install", "--silent", "--prefix", ".", zonePackage); err != nil {
		return err
	}
	found, err := output(dir, "node", "-e", zoneScript)
	if err != nil {
		return err
	}
	var zones [][]string
	if err := json.Unmarshal(found, &zones); err != nil {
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
