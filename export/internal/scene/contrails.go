package scene

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"zermelo/field"
	"zermelo/internal/contour"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
)

const (
	// LeastContrailKgPerKm is the warming, in CO₂ equivalent, from which air counts as a layer. It is about that of a wide-body's fuel.
	LeastContrailKgPerKm = 20
	// NearKm is how far from the flights the layers are drawn.
	NearKm = 1000
	// ContrailStep is the time between them, in changing weather.
	ContrailStep = time.Hour
	// mostContrailCells, over all levels and times, bound the work and the file. A large network gets coarser cells.
	mostContrailCells = 1_000_000
	finestContrailDeg = 0.2
)

// ContrailLayer is the air in which flights leave warming contrails, at one level and time, near those that fly then.
type ContrailLayer struct {
	Level units.Level
	Time  time.Time // zero in frozen weather
	Area  orb.MultiPolygon
}

// traffic is where and when flights are, and at which levels. The order in which they come makes no difference.
type traffic struct {
	levels map[float64]units.Level          // by feet
	cells  map[time.Time]map[s2.CellID]bool // by the nearest step, which is zero in frozen weather
}

func (t *traffic) add(f findings.Flight) {
	const cellLevel = 6 // about 150 km
	if t.levels == nil {
		t.levels, t.cells = map[float64]units.Level{}, map[time.Time]map[s2.CellID]bool{}
	}
	for _, r := range []findings.Route{f.Optimal, blindRoute(f)} {
		for _, hold := range holdsOf(f, r) {
			if known, isKnown := t.levels[hold.Level.Feet()]; !isKnown || hold.Level.Name < known.Name {
				t.levels[hold.Level.Feet()] = hold.Level
			}
		}
		for _, p := range r.Points {
			var step time.Time
			if !f.Depart.IsZero() {
				step = f.Depart.Add(p.Elapsed).Round(ContrailStep).UTC()
			}
			if t.cells[step] == nil {
				t.cells[step] = map[s2.CellID]bool{}
			}
			t.cells[step][s2.CellFromPoint(s2.Point{Vector: p.Point()}).ID().Parent(cellLevel)] = true
		}
	}
}

// blindRoute is the one that takes no notice of contrails.
func blindRoute(f findings.Flight) findings.Route { return *cmp.Or(f.Unpriced, &f.Optimal) }

func holdsOf(f findings.Flight, r findings.Route) []findings.Hold {
	if f.IsTrip() {
		return r.Holds
	}
	return []findings.Hold{{Level: f.Level}}
}

// vicinity is the air within [NearKm] of some points.
type vicinity []r3.Vector

var nearCos = math.Cos(NearKm * projection.RadPerKm)

func (v vicinity) holds(x r3.Vector) bool {
	return slices.ContainsFunc(v, func(p r3.Vector) bool { return p.Dot(x) > nearCos })
}

// lattice covers the vicinity evenly.
func (v vicinity) lattice(stepDeg float64) (places []projection.LatLon) {
	for lat := -90 + stepDeg/2; lat < 90; lat += stepDeg {
		isFar := func(p r3.Vector) bool { return math.Cos(math.Asin(p.Z)-lat*projection.RadPerDeg) < nearCos }
		beside := slices.DeleteFunc(slices.Clone(v), isFar)
		for lon := -180.0; lon < 180 && len(beside) > 0; lon += stepDeg / math.Cos(lat*projection.RadPerDeg) {
			if at := (projection.LatLon{LatDeg: lat, LonDeg: lon}); beside.holds(at.Point()) {
				places = append(places, at)
			}
		}
	}
	return places
}

// drawContrails traces the layers, from the lowest level up and then by time.
func (s *Scene) drawContrails(contrails *field.Contrails) error {
	const probeDeg = 2
	near, squareDeg := map[time.Time]vicinity{}, 0.0
	for step, cells := range s.traffic.cells {
		for cell := range cells {
			near[step] = append(near[step], cell.Point().Vector)
		}
		squareDeg += float64(probeDeg * probeDeg * len(near[step].lattice(probeDeg)) * len(s.traffic.levels))
	}
	cellDeg := max(finestContrailDeg, math.Sqrt(squareDeg/mostContrailCells))
	options := contour.Options{CellDeg: cellDeg, ToleranceKm: cellDeg * projection.KmPerDeg / 4, SpeckKm: 2 * cellDeg * projection.KmPerDeg}
	for _, step := range slices.SortedFunc(maps.Keys(near), time.Time.Compare) {
		reader := s.contrailsAt(contrails, step)
		if reader == nil {
			continue
		}
		options.Seeds = near[step].lattice(2 * cellDeg)
		for _, level := range s.traffic.levels {
			area, err := contour.New(negatedWarming(reader, level, near[step]), options).Area(context.Background(), -LeastContrailKgPerKm)
			if err = cmp.Or(err, reader.Err()); err != nil {
				return err
			}
			if area != nil {
				s.Contrails = append(s.Contrails, ContrailLayer{level, step, area})
			}
		}
	}
	slices.SortStableFunc(s.Contrails, func(a, b ContrailLayer) int { return cmp.Compare(b.Level.HPa, a.Level.HPa) })
	return nil
}

// A contour map gives the places at or below a value, so the warming is negated.
func negatedWarming(reader *field.ContrailReader, level units.Level, near vicinity) contour.Func {
	return func(at projection.LatLon) float64 {
		x := at.Point()
		contrail, _ := reader.At(x, 0, level.HPa)
		if kgPerKm(contrail) >= LeastContrailKgPerKm && !near.holds(x) {
			return math.Inf(1)
		}
		return -kgPerKm(contrail)
	}
}

func kgPerKm(c field.Contrail) float64 { return 1000 * c.ForcingJPerM / field.JoulesPerKgCO2 }

// contrailsAt returns those of a step, or nil if the files hold no time near it.
func (s *Scene) contrailsAt(contrails *field.Contrails, step time.Time) *field.ContrailReader {
	times := contrails.Times()
	first, last := times[0], times[len(times)-1]
	switch {
	case step.IsZero():
		step = s.Run.FrozenAt()
	case step.Before(first):
		step = first
	case step.After(last) && (s.Run.Settings.HoldLast || step.Sub(last) <= ContrailStep/2):
		step = last
	}
	reader, _ := contrails.Frozen(context.Background(), step) // which fails only for its time
	return reader
}

// ContrailLevels lists those that have a layer, from the lowest up.
func (s *Scene) ContrailLevels() (levels []units.Level) {
	for _, layer := range s.Contrails {
		levels = append(levels, layer.Level)
	}
	return slices.Compact(levels)
}

// ContrailLevel returns the one that a map of all flights shows: that at which the most warming is, or would be, left.
func (s *Scene) ContrailLevel() (level units.Level) {
	weights := map[float64]float64{}
	for _, f := range s.Flights {
		if !f.Failed {
			weights[s.WarmestLevel(f).Feet()] += 1 + blindRoute(f).ContrailCO2eKg
		}
	}
	for i, other := range s.ContrailLevels() {
		if i == 0 || weights[other.Feet()] > weights[level.Feet()] {
			level = other
		}
	}
	return level
}

// WarmestLevel returns the level at which a flight leaves the most warming, or would if that had no price.
func (s *Scene) WarmestLevel(f findings.Flight) units.Level {
	return cmp.Or(s.Cuts[f.Section].WarmestLevel, f.Level)
}
