package places

import (
	"fmt"
	"sync"
	"time"
	_ "time/tzdata" // for machines with no database of their own
)

// zones holds a *time.Location by name, since loading one reads a file.
var zones sync.Map

// Zone returns the time zone of an airport, or of a position on one with scheduled flights.
func Zone(p Place) (*time.Location, error) {
	a, found := FindAirport(p.Name)
	if !found {
		a, found = FindAirport(Labelled(p.LatLon).Name)
	}
	if !found {
		return nil, fmt.Errorf("%s is no airport, so its time zone is unknown", p.Name)
	}
	if zone, ok := zones.Load(a.zone); ok {
		return zone.(*time.Location), nil
	}
	zone, err := time.LoadLocation(a.zone)
	if err == nil {
		zones.Store(a.zone, zone)
	}
	return zone, err
}
