package icao

import (
	"fmt"
	"math"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/projection"
)

// End returns how a plan names an end of a flight, and the position that this name stands for: an
// airport's ICAO code where it is that airport, or else whole minutes of arc.
func End(place places.Place) (word string, at projection.LatLon) {
	if airport, ok := places.FindAirport(place.Name); ok && airport.LatLon == place.LatLon {
		return airport.PlanCode(), place.LatLon
	}
	return formatPosition(place.LatLon), Round(place.LatLon)
}

// Cruise writes a speed and a level, as in N0466F340 or M082F340.
func Cruise(speed units.Airspeed, level units.Level) string {
	flightLevel := max(0, math.Round(level.HundredsOfFeet()))
	if speed.Mach > 0 {
		return fmt.Sprintf("M%03.0fF%03.0f", speed.Mach*100, flightLevel)
	}
	return fmt.Sprintf("N%04.0fF%03.0f", speed.TrueMs/units.MsPerKnot, flightLevel)
}

// Turn is a point of a plan between its ends. Cruise is empty unless the speed or the level changes there.
type Turn struct {
	projection.LatLon
	Cruise string
}

// Write returns item 15 between the names of its ends, such as "KJFK M082F340 DCT 50N050W 55N020W DCT EGLL".
// As Doc 4444 has it, no DCT stands between two points that are both coordinates.
func Write(from, to places.Place, cruise string, turns []Turn) string {
	first, _ := End(from)
	last, _ := End(to)
	words := []string{first, cruise, "DCT"}
	for _, turn := range turns {
		words = append(words, strings.TrimSuffix(formatPosition(turn.LatLon)+"/"+turn.Cruise, "/"))
	}
	if len(turns) > 0 && last != formatPosition(to.LatLon) {
		words = append(words, "DCT")
	}
	return strings.Join(append(words, last), " ")
}
