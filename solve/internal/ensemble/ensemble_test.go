package ensemble

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang/geo/r3"
	"gonum.org/v1/gonum/stat"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/polish"
	"zermelo/solve/internal/trip"
)

var (
	plain         = config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}}
	jfk, lhr, jnb = at(40.6394, -73.7793), at(51.4706, -0.4619), at(-26.1392, 28.246)
	midnight      = time.Date(2011, 1, 15, 0, 0, 0, 0, time.UTC)
	errDamaged    = errors.New("the member is damaged")
)

func at(latDeg, lonDeg float64) places.Place {
	return places.At(projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg})
}

// steady is one wind at two times, a day apart. With no wind it is damaged.
type steady struct {
	field.Source
	wind *grid.Wind
}

func (s *steady) Steps(units.Level) ([]grid.Step, error) {
	return []grid.Step{{Valid: midnight}, {Valid: midnight.Add(24 * time.Hour)}}, nil
}

func (s *steady) Levels() []units.Level {
	return []units.Level{units.Pressure(350), units.Pressure(150)}
}

func (s *steady) Load(_ context.Context, _ units.Level, t time.Time, _ ...grid.Scalar) (*grid.Wind, error) {
	if s.wind == nil {
		return nil, errDamaged
	}
	steps := []grid.Step{{Valid: cmp.Or(t, midnight)}}
	return &grid.Wind{Grid: s.wind.Grid, EastMs: slices.Clone(s.wind.EastMs), NorthMs: slices.Clone(s.wind.NorthMs), Steps: steps}, nil
}

// moved returns the sample wind, moved east and north by whole cells of 2.5°.
func moved(t testing.TB, east, north int) *steady {
	t.Helper()
	sample, _, err := ingest.Sample().LoadAt(t.Context(), plain.Level, time.Time{}, false)
	if err != nil {
		t.Fatal(err)
	}
	wind, columns, rows := &grid.Wind{Grid: sample.Grid}, len(sample.Grid.X), len(sample.Grid.Y)
	for node := range sample.Grid.Len() {
		from := node
		if row := node / columns; row > 4 && row < rows-5 { // the poles stay whole
			from = (row-north)*columns + (node%columns-east+columns)%columns
		}
		wind.EastMs, wind.NorthMs = append(wind.EastMs, sample.EastMs[from]), append(wind.NorthMs, sample.NorthMs[from])
	}
	return &steady{wind: wind}
}

// openAir makes flyers that share their meshes.
type openAir struct{ shared cruise.Shared }

func (o *openAir) Flyer(ctx context.Context, winds *field.Forecast, s config.Settings) (flying.Flyer, error) {
	if s.Aircraft.Type != "" {
		return trip.New(ctx, winds, &o.shared, s)
	}
	return cruise.New(ctx, winds, &o.shared, s)
}

func flyerIn(t testing.TB, source field.Source, s config.Settings) flying.Flyer {
	t.Helper()
	flyer, err := new(openAir).Flyer(t.Context(), field.NewForecast(source), s)
	if err != nil {
		t.Fatal(err)
	}
	return flyer
}

// flyAll takes the first source for the control.
func flyAll(t testing.TB, s config.Settings, from, to places.Place, sources ...*steady) (findings.Flight, []string) {
	t.Helper()
	numbers := make([]int, len(sources))
	for i := range numbers {
		numbers[i] = i
	}
	members, err := NewMembers(numbers, func(_ context.Context, number int) (field.Source, error) { return sources[number], nil })
	if err != nil {
		t.Fatal(err)
	}
	p := Ensemble{Members: members, Flyer: new(openAir).Flyer, Control: field.NewForecast(sources[0]), Settings: s}
	request := flying.Request{From: from, Pairs: []config.Pair{{From: from, To: to}}, Layers: findings.Layers{Paths: true}}
	origin, err := flyerIn(t, sources[0], s).Fly(t.Context(), request)
	if err == nil {
		err = p.Complete(t.Context(), origin)
	}
	if err != nil || origin.Flights[0].Ensemble == nil {
		t.Fatalf("got %+v, %v", origin.Flights, err)
	}
	return origin.Flights[0], p.Notes()
}

func TestIdenticalMembersGiveThePlainAnswer(t *testing.T) {
	departing := plain
	departing.Depart = midnight
	for _, s := range []config.Settings{plain, departing} {
		f, _ := flyAll(t, s, jfk, jnb, moved(t, 0, 0), moved(t, 0, 0), moved(t, 0, 0))
		e := f.Ensemble
		if math.Abs(e.Robust.TimeS-f.Optimal.TimeS) > 1e-6 || e.P10S != e.P90S || e.RegretS != 0 || e.Agreement != 1 || e.ForkWins != 0 || len(e.Members) != 3 {
			t.Errorf("%v s on average, %v to %v, regret %v, agreement %v, the fork wins %v; the plain flight takes %v",
				e.Robust.TimeS, e.P10S, e.P90S, e.RegretS, e.Agreement, e.ForkWins, f.Optimal.TimeS)
		}
	}
}

// turning is a wind that turns with the Earth.
func turning(t testing.TB, equatorMs float64) *steady {
	s := moved(t, 0, 0)
	for node := range s.wind.EastMs {
		s.wind.EastMs[node], s.wind.NorthMs[node] = float32(equatorMs*math.Cos(s.wind.Grid.Y[node/len(s.wind.Grid.X)]*math.Pi/180)), 0
	}
	return s
}

// Of three members the 10th percentile lies a fifth of the way from the least to the middle one, which is the control.
func TestTheFuelsPercentilesAreThe10thAnd90th(t *testing.T) {
	s := config.Settings{Aircraft: config.Aircraft{Type: "B789", MassKg: 200_000}, Airspeed: units.Airspeed{Mach: 0.84}}
	f, _ := flyAll(t, s, at(0, 0), at(0, 40), turning(t, 0), turning(t, 20), turning(t, -20))
	if !slices.ContainsFunc(f.Notes, func(note string) bool { return strings.Contains(note, "a cruise at "+f.Level.Name) }) {
		t.Errorf("the trip's main level is %s, and its notes are %q", f.Level.Name, f.Notes)
	}
	for eastMs, gotKg := range map[float64]float64{20: f.Ensemble.FuelP10Kg, -20: f.Ensemble.FuelP90Kg} {
		end, err := flyerIn(t, turning(t, eastMs), s).Follow(t.Context(), f, flying.AsFlown(f.Optimal), false)
		if wantKg := 0.8*end.FuelKg + 0.2*f.Optimal.FuelKg; err != nil || math.Abs(gotKg-wantKg) > 5 {
			t.Errorf("towards %g m/s it is %.0f kg, want %.0f: %v", eastMs, gotKg, wantKg, err)
		}
	}
}

// Along the equator, in a wind that turns with the Earth, a member takes length/(v + u).
func TestMeanAndPercentilesOnTheEquator(t *testing.T) {
	var sources []*steady
	var wantS []float64
	for _, eastMs := range []float64{0, 10, 20, 30, 40} {
		sources, wantS = append(sources, turning(t, eastMs)), append(wantS, 6378137*math.Pi/9/(240+eastMs))
	}
	f, _ := flyAll(t, plain, at(0, 0), at(0, 20), sources...)
	e := f.Ensemble
	for name, pair := range map[string][2]float64{
		"mean": {e.Robust.TimeS, stat.Mean(wantS, nil)}, "regret": {e.RegretS, 0},
		"p10": {e.P10S, 0.6*wantS[4] + 0.4*wantS[3]}, "p90": {e.P90S, 0.6*wantS[0] + 0.4*wantS[1]},
	} {
		if math.Abs(pair[0]-pair[1]) > 0.05 {
			t.Errorf("%s is %.3f s, want %.3f", name, pair[0], pair[1])
		}
	}
}

// A direct search on the exact mean, which holds every member in memory, must find next to nothing to gain.
func TestNoNearbyRouteIsFasterOnAverage(t *testing.T) {
	sources := []*steady{moved(t, 0, 0), moved(t, 1, 0), moved(t, -1, 0), moved(t, 0, 1), moved(t, 0, -1)}
	var members []flying.Flyer
	for _, source := range sources {
		members = append(members, flyerIn(t, source, plain))
	}
	meanS := func(points ...r3.Vector) (mean float64) {
		var path []projection.LatLon
		for _, x := range points {
			path = append(path, projection.Position(x))
		}
		for _, member := range members {
			flown, err := member.Follow(t.Context(), findings.Flight{}, flying.Legs(path...), false)
			if err != nil {
				t.Fatal(err)
			}
			mean += flown.TimeS / float64(len(members))
		}
		return mean
	}
	for _, to := range []places.Place{lhr, jnb, at(35.5523, 139.78), at(33.9425, -118.408)} {
		f, _ := flyAll(t, plain, jfk, to, sources...)
		search := polish.Problem{Cost: func(a, b r3.Vector, _ float64) float64 { return meanS(a, b) }, SpacingRad: 0.015}
		start := search.Respace(forks.Points(f.Ensemble.Robust))
		gainS, controlS := meanS(start...)-meanS(search.Route(start)...), meanS(forks.Points(f.Optimal)...)
		if gainS > 0.1 || math.Abs(meanS(start...)-f.Ensemble.Robust.TimeS) > 1 || controlS < f.Ensemble.Robust.TimeS {
			t.Errorf("to %s the mean is %.2f s, flown again %.2f, and the control's %.2f; a search gains %.2f", to.Name, f.Ensemble.Robust.TimeS, meanS(start...), controlS, gainS)
		}
	}
}

func TestADamagedMemberIsNamedAndLeftOut(t *testing.T) {
	f, notes := flyAll(t, plain, jfk, lhr, moved(t, 0, 0), &steady{}, moved(t, 1, 0))
	whole, _ := flyAll(t, plain, jfk, lhr, moved(t, 0, 0), moved(t, 1, 0))
	if len(f.Ensemble.Members) != 2 || f.Ensemble.Robust.TimeS != whole.Ensemble.Robust.TimeS || !slices.Equal(notes, []string{"Member 1 is left out: the member is damaged"}) {
		t.Errorf("%d members take %v s, and two whole ones %v; notes %q", len(f.Ensemble.Members), f.Ensemble.Robust.TimeS, whole.Ensemble.Robust.TimeS, notes)
	}
}

func TestOneMemberIsNoEnsemble(t *testing.T) {
	if _, err := NewMembers([]int{3}, nil); err == nil || !strings.Contains(err.Error(), "no ensemble") {
		t.Errorf("got %v", err)
	}
}
