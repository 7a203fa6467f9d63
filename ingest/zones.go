package ingest

import (
	"zermelo/ingest/internal/zones"
	"zermelo/internal/airspace"
)

// Zone is airspace that is charged for: its Code, its Areas, and its unit Rates by period.
type Zone = airspace.Zone

// Zones are the charging zones of a file.
type Zones struct {
	Zones  []Zone
	Inputs []Input // the zones' file, and that of the rates if there is one
	Notes  []string
}

// ReadZones reads charging zones from EUROCONTROL's text, or from any file that [ReadAirspace] reads. Their rates are
// in a table of zone and rate or in EUROCONTROL's .ur file, or else in each zone's unit_rate. ratesPath may be empty.
func ReadZones(zonesPath, ratesPath string) (Zones, error) {
	set, err := zones.Read(zonesPath, ratesPath)
	read := Zones{Zones: set.Zones, Notes: set.Notes}
	for _, file := range set.Files {
		read.Inputs = append(read.Inputs, Input{Name: file.Name, SHA256: file.SHA256})
	}
	return read, err
}
