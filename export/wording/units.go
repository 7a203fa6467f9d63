package wording

import (
	"math"
	"strconv"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/internal/words"
)

const kmPerNauticalMile = 1.852

// Units prints distances and speeds, in kilometres and metres a second or in nautical miles and knots.
type Units struct{ Nautical bool }

// UnitsOf returns those that a run asks for.
func UnitsOf(s config.Settings) Units { return Units{s.Nautical} }

// DistanceUnit returns the unit's symbol and size.
func (u Units) DistanceUnit() (symbol string, km float64) {
	if u.Nautical {
		return "NM", kmPerNauticalMile
	}
	return "km", 1
}

// SpeedUnit returns the unit's symbol and size.
func (u Units) SpeedUnit() (symbol string, ms float64) {
	if u.Nautical {
		return "kt", units.MsPerKnot
	}
	return "m/s", 1
}

// Distance prints a length: "5,555 km".
func (u Units) Distance(km float64) string {
	symbol, unitKm := u.DistanceUnit()
	return words.Whole(km/unitKm) + " " + symbol
}

// About prints a length to the nearest ten, from 100 up: "670 km".
func (u Units) About(km float64) string {
	_, unitKm := u.DistanceUnit()
	if km >= 100*unitKm {
		km = math.Round(km/unitKm/10) * 10 * unitKm
	}
	return u.Distance(km)
}

// Speed prints a speed: "23 m/s".
func (u Units) Speed(ms float64) string {
	symbol, unitMs := u.SpeedUnit()
	return words.Whole(ms/unitMs) + " " + symbol
}

// Mass prints kilograms, or nothing for NaN.
func Mass(kg float64) string {
	if math.IsNaN(kg) {
		return ""
	}
	return words.Whole(kg) + " kg"
}

// Tonnes prints a total of fuel: in tonnes to a tenth, from 10 t up.
func Tonnes(kg float64) string {
	if math.Abs(kg) < 10_000 || math.IsNaN(kg) {
		return Mass(kg)
	}
	tenths := int(math.Round(kg / 100))
	return words.Whole(float64(tenths/10)) + "." + strconv.Itoa(max(tenths, -tenths)%10) + " t"
}

// Rough prints a mass that is a difference or an estimate: "380 kg", "1.1 t", "71 t".
func Rough(kg float64) string {
	switch size := math.Abs(kg); {
	case size < 999.5:
		return Mass(kg)
	case size < 9950:
		return strconv.FormatFloat(kg/1000, 'f', 1, 64) + " t"
	}
	return words.Whole(kg/1000) + " t"
}

// Money prints a sum in the prices' currency, which has no name. Only a small one has decimals.
func Money(sum float64) string {
	if size := math.Abs(sum); 0.005 <= size && size < 9.995 {
		return strconv.FormatFloat(sum, 'f', 2, 64)
	}
	return words.Whole(sum)
}

// Percent prints a share: "3.3 %".
func Percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 1, 64) + " %" }

// Signed prints a span that may be negative, or nothing for NaN.
func Signed(seconds float64) string {
	switch {
	case math.IsNaN(seconds):
		return ""
	case seconds <= -0.05:
		return "-" + words.Duration(-seconds)
	}
	return words.Duration(seconds)
}
