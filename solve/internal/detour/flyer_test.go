package detour

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
)

var noon = time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)

// equator flies east from 0°, ten degrees an hour, and loses an hour to each closed area on its way.
type equator struct {
	flying.Flyer
	settings config.Settings
}

func (e equator) Settings() config.Settings { return e.settings }
func (e equator) Levels() []units.Level     { return e.settings.Aircraft.Levels }

func (e equator) Fly(_ context.Context, r flying.Request) (origin findings.Origin, err error) {
	for _, pair := range r.Pairs {
		hours := pair.To.LonDeg/10 + float64(len(r.Closed.Entered([]projection.LatLon{r.From.LatLon, pair.To.LatLon})))
		origin.Flights = append(origin.Flights, findings.Flight{Pair: pair, Optimal: findings.Route{TimeS: 3600 * hours}})
	}
	return origin, nil
}

func load(t *testing.T) *Closures {
	var features []string
	for i, properties := range []string{
		`"name":"low","max_fl":300`,
		`"name":"past","end":"2025-03-01T11:59Z"`,
		`"name":"soon","start":"2025-03-01T13:30Z"`,
		`"name":"later","start":"2025-03-01T14:30Z"`,
		`"name":"tonight","start":"2025-03-01T22:00Z"`,
	} {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon","coordinates":[[[%d,-1],[%[2]d.5,0],[%[2]d,1],[%[2]d,-1]]]}}`, properties, i+1))
	}
	path := filepath.Join(t.TempDir(), "areas.geojson")
	if err := os.WriteFile(path, []byte(strings.Join(features, "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	closures, err := Load(config.Avoid{Files: []config.Path{config.Path(path)}})
	if err != nil {
		t.Fatal(err)
	}
	return closures
}

func TestAreasCountByLevelAndByEachFlightsOwnDuration(t *testing.T) {
	closures, high := load(t), units.FlightLevel(340)
	aircraft := config.Aircraft{Type: "B789", Levels: []units.Level{units.FlightLevel(300), high}}
	for name, c := range map[string]struct {
		settings     config.Settings
		detoursH     [2]float64 // of flights that take one hour and two in open air
		shown, notes string
	}{
		"frozen":   {config.Settings{Level: high}, [2]float64{4, 4}, "past soon later tonight ", "1 of 5 areas left out, as lying below or above FL340|the validity of 4"},
		"aircraft": {config.Settings{Level: high, Aircraft: aircraft}, [2]float64{5, 5}, "low past soon later tonight ", "the validity of 4"},
		// The longer flight meets "later" only because "soon" delays it.
		"departure": {config.Settings{Level: high, Depart: noon}, [2]float64{0, 2}, "soon later ", "FL340|1 area left out, as not in force"},
	} {
		f, err := closures.For(equator{settings: c.settings})
		if err != nil {
			t.Fatal(err)
		}
		pairs := make([]config.Pair, 2)
		pairs[0].To.LonDeg, pairs[1].To.LonDeg = 10, 20
		origin, _, err := f.Fly(t.Context(), flying.Request{Pairs: pairs})
		if err != nil {
			t.Fatal(err)
		}
		for i, flight := range origin.Flights {
			if detourS, ok := flight.DetourS(); !ok || detourS != 3600*c.detoursH[i] {
				t.Errorf("%s: flight %d loses %g s, want %g h", name, i, detourS, c.detoursH[i])
			}
		}
		areas, err := closures.Shown([]config.Settings{c.settings}, 4*time.Hour, true)
		shown := ""
		for _, area := range areas {
			shown += area.Name + " "
		}
		if err != nil || shown != c.shown || areas[0].Area == nil {
			t.Errorf("%s: shown are %q (%v)", name, shown, err)
		}
		if notes := strings.Join(f.Notes, "|"); !strings.Contains(notes, c.notes) {
			t.Errorf("%s: notes %q", name, notes)
		}
	}
}
