package pipeline_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"zermelo/internal/windtest"
	"zermelo/pipeline"
	"zermelo/projection"
)

// In calm air, the way by the box's nearer corners has 2,274.09 km, and the equator 2,226.39 km.
func TestCalmMembersRoundClosedAirspace(t *testing.T) {
	lats, lons := []float64{20, 10, 0, -10, -20, -30}, []float64{-20, -10, 0, 10, 20, 30, 40}
	calm := windtest.Sample(windtest.Rows(lats, lons), func(projection.LatLon) float64 { return 0 })
	var messages [][]byte
	for member := range 2 {
		field := func(parameter int) windtest.Field2 {
			return windtest.Field2{Product: windtest.Product2(parameter, 250, 0).Member(member), Values: calm}
		}
		messages = append(messages, windtest.Message2(time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC), windtest.LatLon2(lats, lons), field(windtest.U), field(windtest.V)))
	}
	box := filepath.Join(t.TempDir(), "box.geojson")
	if err := os.WriteFile(box, []byte(`{"type":"Polygon","coordinates":[[[9,-2],[11,-2],[11,4],[9,4],[9,-2]]]}`), 0o666); err != nil {
		t.Fatal(err)
	}
	planner, err := pipeline.Open(t.Context(), pipeline.Options{
		Wind: []string{windtest.Write(t, "members.grib2", messages...)}, Level: "250hPa", Speed: "250m/s", Avoid: []string{box}, AllMembers: true,
	})
	if err != nil {
		t.Fatal(err)
	}
	defer planner.Close()
	flight, err := planner.Route(t.Context(), "0,0", "0,20")
	if err != nil {
		t.Fatal(err)
	}
	if e := flight.Ensemble; e.Members != 2 || math.Abs(e.Robust.Time.Seconds()-9096.38) > 0.1 || math.Abs(flight.Detour.Seconds()-190.82) > 0.1 {
		t.Errorf("%d members take %v, of which the detour is %v", e.Members, e.Robust.Time, flight.Detour)
	}
	if _, err := planner.Route(t.Context(), "0,0", "0,10"); !errors.Is(err, pipeline.ErrClosedAirspace) {
		t.Errorf("a flight into the box gives %v", err)
	}
}
