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
	return ZoneNamed(a.zone)
}

// ZoneNamed returns the zone with a name in IANA's database, such as Europe/London.
func ZoneNamed(name string) (*time.Location, error) {
	if zone, ok := zones.Load(name); ok {
		return zone.(*time.Location), nil
	}
	zone, err := time.LoadLocation(name)
	if err == nil {
		zones.Store(name, zone)
	}
	return zone, err
}
