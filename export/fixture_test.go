package export

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/resultfile"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
)

func place(name string, latDeg, lonDeg float64) places.Place {
	return places.Place{Name: name, Title: name + " airport", LatLon: projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}}
}

var (
	nadi, apia = place("NAN", -17.75, 177.45), place("APW", -13.83, -172)
	noon       = time.Date(2026, 1, 15, 12, 0, 0, 0, time.UTC)
)

// straightRoute flies the geodesic at a constant speed.
func straightRoute(from, to places.Place, timeS float64, legs int) findings.Route {
	g, err := projection.NewGeodesic(from.LatLon, to.LatLon)
	if err != nil {
		panic(err)
	}
	r := findings.Route{TimeS: timeS, DistanceKm: g.LengthM / 1000, HeadingDeg: 70}
	for i := range legs + 1 {
		share := float64(i) / float64(legs)
		at, trackDeg := g.At(share * g.LengthM)
		r.Points = append(r.Points, findings.Waypoint{
			LatLon: at, Elapsed: units.Seconds(share * timeS), DistanceKm: share * r.DistanceKm, HeadingDeg: trackDeg, TrackDeg: trackDeg,
			AirspeedMs: 240, GroundSpeedMs: g.LengthM / timeS, WindEastMs: 30, WindNorthMs: -40,
		})
	}
	return r
}

func flown(index int, id string, from, to places.Place, legs int) findings.Flight {
	return findings.Flight{
		Pair: config.Pair{Index: index, ID: id, From: from, To: to}, Verdict: findings.Unique,
		Optimal: straightRoute(from, to, 3600, legs), Geodesic: straightRoute(from, to, 3690, legs), MeshTimeS: 3610, MeshErrorS: 20,
	}
}

func box(west, south, east, north float64) orb.MultiPolygon {
	return orb.MultiPolygon{orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()}
}

func sampleRun() findings.Run {
	return findings.Run{
		Version: "1.0.0",
		Settings: config.Settings{
			Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240, Name: "240m/s"},
			Depart: noon, FuelFlowKgPerH: 6800, SpacingKm: 50, CorridorSlacksS: []float64{60},
		},
		Inputs: []ingest.Input{{Name: "gfs.grib2", SHA256: "0123abcd", Producer: "NCEP", Runs: []time.Time{noon}, ValidTimes: []time.Time{noon, noon.Add(6 * time.Hour)}}},
		Steps:  []grid.Step{{Valid: noon, Run: noon}, {Valid: noon.Add(6 * time.Hour), Run: noon}},
		Notes:  []string{"the control member is used"},
	}
}

// sampleOrigins hold one of everything, across the antimeridian. Their flights are out of the table's order.
func sampleOrigins() []findings.Origin {
	contested := flown(2, "east", nadi, apia, 3)
	contested.Verdict, contested.Alternatives = findings.Contested, []findings.Route{straightRoute(nadi, apia, 3606.6, 2)}
	contested.Alternatives[0].GapS = 6.6
	contested.Corridors = []findings.Corridor{{SlackS: 60, Area: box(178, -18, 179, -17)}}
	unverified := flown(0, "west", apia, nadi, 2)
	unverified.Verdict, unverified.Error, unverified.GeodesicBlocked = findings.Unverified, "a gap could hide a better route", true
	unverified.MeshTimeS, unverified.MeshErrorS = math.NaN(), math.NaN()
	unknown := config.Pair{Index: 1, ID: "typo", From: nadi, To: places.Place{Name: "XXX"}, Problem: "unknown airport XXX"}
	return []findings.Origin{{
		From: nadi, Flights: []findings.Flight{contested},
		Isochrones:      []findings.Isochrone{{ElapsedS: 1800, Lines: orb.MultiLineString{{{-178, -19}, {-178.5, -14}}}}},
		Loci:            []findings.CutLocus{{SeparationKm: 400, Lines: orb.MultiLineString{{{-173, -14}, {-172, -13.8}}}}},
		ConjugatePoints: []findings.ConjugatePoint{{LatLon: projection.LatLon{LatDeg: -14, LonDeg: -173}, ElapsedS: 3200}},
		Trust:           []findings.TrustArea{{Kind: findings.NearTie, EpsilonS: 20, Area: box(-173, -14.5, -171, -13)}},
	}, {From: apia, Flights: []findings.Flight{unverified}}, {Flights: []findings.Flight{{Pair: unknown, Failed: true, Error: unknown.Problem}}}}
}

// jet blows east at up to 65 m/s along 16°S. There are no data south of 25°S.
func jet(p projection.LatLon) (eastMs, northMs float64, known bool) {
	return 65 - 5*math.Abs(p.LatDeg+16), 0, p.LatDeg > -25 && p.LatDeg < -3
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeInto(t testing.TB, dir string, run findings.Run, origins []findings.Origin, stems ...string) {
	t.Helper()
	only, err := resultfile.Parse(stems)
	must(t, err)
	f, err := NewFolder(dir, run, jet, only)
	must(t, err)
	for _, o := range origins {
		must(t, f.Add(o))
	}
	_, err = f.Finish()
	must(t, err)
}

// written returns the files of a new result.
func written(t *testing.T, run findings.Run, origins []findings.Origin, stems ...string) map[string]string {
	t.Helper()
	dir := t.TempDir()
	writeInto(t, dir, run, origins, stems...)
	return readFolder(t, dir)
}

func readFolder(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		files[entry.Name()] = string(text)
	}
	return files
}
