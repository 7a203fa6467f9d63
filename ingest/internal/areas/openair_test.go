package areas

import (
	"math"
	"testing"

	"github.com/paulmach/orb/planar"

	"zermelo/projection"
)

const openAirShapes = `*VERSION: 2.0
AC R
AN disc
AL 1000ft AMSL
AH FL 245
AA 2025-01-01T12:00Z/2025-01-01T24:00Z
AA 2025-03-03T11:00Z/NONE
V X=60:00:00 N 020:00:00 W
DC 30
AC R
AN three quarters
V D=-
V X=60:00:00 N 020:00:00 W
DP 60:00:00 N 020:00:00 W
DA 30, 0, 90
AC R
AN eastern half
V X=60:00:00 N 020:00:00 W
DB 60:29:55N, 020:00:00W, 59:30:05N 020:00:00W
AC R
AN airway
V W=60
DY 60:00:00 N 020:00:00 W
DY 59:00:00 N 020:00:00 W
`

func TestOpenAirArcs(t *testing.T) {
	areas := mustParse(t, openAirShapes).Areas
	if a := areas[0]; a.FloorFt != 1000 || a.CeilingFt != 24500 || periods(a) != "2025-01-01 12:00:00/2025-01-02 00:00:00;2025-03-03 11:00:00/;" {
		t.Errorf("limits %g to %g ft, %s", a.FloorFt, a.CeilingFt, periods(a))
	}
	centre := projection.LatLon{LatDeg: 60, LonDeg: -20}
	for bearing := 0.5; bearing < 360; bearing++ {
		within, beyond := travel(centre, bearing, 30*metresPerNM-10), travel(centre, bearing, 30*metresPerNM+50)
		if metres, got, _ := rangeAndBearing(centre, beyond); math.Abs(metres-55610) > 0.01 || math.Abs(got-bearing) > 1e-4 {
			t.Fatalf("travelled %g m on %g°", metres, got)
		}
		for i, want := range []bool{true, bearing > 90, bearing < 180, true} {
			along := i == 3 && bearing > 90 && bearing < 270
			if planar.MultiPolygonContains(areas[i].Shape, toPoint(within)) != want || !along && planar.MultiPolygonContains(areas[i].Shape, toPoint(beyond)) {
				t.Fatalf("%s is wrong on bearing %g°", areas[i].Name, bearing)
			}
		}
	}
}
