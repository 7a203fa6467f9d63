package units

import "fmt"

// NearestFlightLevel names the flight level nearest to a pressure.
func NearestFlightLevel(hPa float64) string {
	return fmt.Sprintf("FL%03.0f", max(0, Pressure(hPa).HundredsOfFeet()))
}
