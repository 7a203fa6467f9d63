package picture

import (
	"image/color"
	"reflect"
	"testing"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/export/internal/scene"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// The second area holds the antipode of the map's centre, and so lies outside its own projected ring.
func TestAreasArePaintedWhereTheyAre(t *testing.T) {
	for inside, area := range map[orb.Point]orb.Bound{
		{-30, 10}:  {Min: orb.Point{-40, 0}, Max: orb.Point{-20, 20}},
		{125, -40}: {Min: orb.Point{70, -65}, Max: orb.Point{135, -15}},
	} {
		var c scene.Collector
		c.Add(findings.Origin{
			From:  places.Place{Name: "JFK", LatLon: projection.LatLon{LatDeg: 40, LonDeg: -74}},
			Trust: []findings.TrustArea{{Kind: findings.NearTie, Area: orb.MultiPolygon{area.ToPolygon()}}},
		})
		s := c.Scene(findings.Run{Settings: config.Settings{RangeKm: 20000}})
		if err := s.Frame(nil); err != nil {
			t.Fatal(err)
		}
		m := &mapCanvas{canvas: newCanvas(600, 600), view: s.View}
		m.drawScene(s)
		isYellow := func(position orb.Point) bool {
			p := m.pixel(position)
			paint := color.NRGBAModel.Convert(m.Image().At(int(p[0]), int(p[1]))).(color.NRGBA)
			return int(paint.R)-int(paint.B) > 50
		}
		if outside := (orb.Point{-140, 10}); !isYellow(inside) || isYellow(outside) {
			t.Errorf("for %v, inside is painted: %t; outside: %t", area, isYellow(inside), isYellow(outside))
		}
		if listed := m.legend.origin.symbols; len(listed) != 1 || listed[0].Label != scene.Doubt.Label {
			t.Errorf("the legend lists %v", listed)
		}
	}
}

func TestCrowdedLinesAndPointsAreSpaced(t *testing.T) {
	long, beside, across := []orb.Point{{0, 0}, {200, 0}}, []orb.Point{{10, 2}, {150, 3}}, []orb.Point{{50, -60}, {50, 60}}
	if got, want := spaced([][]orb.Point{beside, across, long}, 6), [][]orb.Point{long, across}; !reflect.DeepEqual(got, want) {
		t.Errorf("kept the lines %v, want %v", got, want)
	}
	if got, want := spaced([][]orb.Point{{{0, 0}}, {{2, 2}}, {{30, 0}}}, 6), [][]orb.Point{{{0, 0}}, {{30, 0}}}; !reflect.DeepEqual(got, want) {
		t.Errorf("kept the points %v, want %v", got, want)
	}
}

func TestLayersAreDrawnOnlyWithTheFlightsThatTheyExplain(t *testing.T) {
	from, _ := places.Parse("JFK")
	to, _ := places.Parse("LHR")
	area := orb.MultiPolygon{orb.Bound{Min: orb.Point{-40, 45}, Max: orb.Point{5, 55}}.ToPolygon()}
	cruise := findings.Flight{Pair: config.Pair{From: from, To: to}, Corridors: []findings.Corridor{{SlackS: 60, Area: area}}}
	trip, higher := cruise, cruise
	trip.Aircraft, higher.Level = "B789", units.FlightLevel(400)
	for name, c := range map[string]struct {
		flights         []findings.Flight
		doubt, corridor bool
	}{
		"cruises":    {[]findings.Flight{cruise, cruise}, true, true},
		"a trip":     {[]findings.Flight{trip}, false, false},
		"two levels": {[]findings.Flight{cruise, higher}, false, true},
	} {
		var collector scene.Collector
		collector.Add(findings.Origin{From: from, Flights: c.flights, Trust: []findings.TrustArea{{Area: area}}})
		s := collector.Scene(findings.Run{Trips: c.flights[0].IsTrip()})
		if err := s.Frame(nil); err != nil {
			t.Fatal(err)
		}
		m := &mapCanvas{canvas: newCanvas(300, 300), view: s.View}
		m.drawScene(s)
		if (m.legend.origin.symbols != nil) != c.doubt || (m.legend.routes.symbols != nil) != c.corridor {
			t.Errorf("with %s the legend is %+v", name, m.legend)
		}
	}
}
