package cruise

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal/front"
)

const (
	// splineOvershoot allows for speeds between the nodes that exceed those at any node.
	splineOvershoot = 1.03

	// The front's resolution. With these, most times are within 0.01 s of those from steps half as long.
	//
	// frontStepKm lies between stored rays, and so between a route's points.
	frontStepKm = 100
	// cellsPerStep gives the shortest wave of the wind's grid three Runge–Kutta steps.
	cellsPerStep = 0.6
	// widthCells is that wave's length, so none passes between two rays. The limits keep a very fine grid's
	// front affordable, and a coarse one's cells about as wide as they are long.
	widthCells, narrowestKm, widestKm = 2, 20, 150
	// frontToleranceS is the last digit of a time as it is written.
	frontToleranceS = 0.01
	// The error in the place of a fold of the front: at the start, and as a share of the way flown.
	grazeKm    = 2
	grazeShare = 0.0012
	// crowdedRays is about twice what a whole-Earth front holds in a real wind at 0.5°.
	crowdedRays = 16_000
	// longestLevelS shortens a slow aircraft's steps, since the wind turns it just as fast.
	longestLevelS = 450
)

// weather is the air that a cruise flies through, in seconds from departure.
type weather struct {
	sky             *field.Sky
	grid            grid.Grid
	timesS          []float64 // of the sky's steps
	cellRad         float64
	airspeedRadPerS float64 // a second, in standard air
}

func (p *Flyer) setWeather(first *field.Field, timesS []float64, load func(step int) (*field.Field, error)) {
	airspeed, standardK := p.settings.Airspeed, p.settings.Level.StandardTemperatureK()
	airspeedMs := airspeed.AtMs(standardK)
	p.weather = weather{grid: first.Grid(), timesS: timesS, cellRad: first.CellRad(), airspeedRadPerS: airspeedMs / projection.MeanRadiusM}
	if first.HasTemperature() {
		airspeedMs = airspeed.AtMs(1)
	} else if airspeed.Mach > 0 {
		p.notes = append(p.notes, fmt.Sprintf("the wind files have no temperature at %s, so %s is flown at the ISA temperature of %.2f K: %.1f m/s",
			p.settings.Level.Name, airspeed.Name, standardK, airspeedMs))
	}
	p.sky = field.Changing(first, timesS, load, airspeedMs)
}

// topSpeed bounds the ground speed up to a time, in radians a second.
func (w *weather) topSpeed(untilS float64) float64 {
	top := w.sky.TopSpeed(untilS)
	for _, t := range w.timesS {
		if t < untilS {
			top = max(top, w.sky.TopSpeed(t))
		}
	}
	return splineOvershoot * top
}

func (w *weather) frontScale() front.Scale {
	return front.Scale{
		Step:       min(longestLevelS, frontStepKm*projection.RadPerKm/w.airspeedRadPerS),
		Substeps:   int(math.Ceil(frontStepKm * projection.RadPerKm / (cellsPerStep * w.cellRad))),
		Width:      max(narrowestKm*projection.RadPerKm, min(widestKm*projection.RadPerKm, widthCells*w.cellRad)),
		Tolerance:  frontToleranceS,
		Graze:      grazeKm * projection.RadPerKm,
		Crowd:      crowdedRays,
		GrazeSpeed: grazeShare * w.airspeedRadPerS,
	}
}

// stride is the step for flying a given track.
func (w *weather) stride() float64 { return min(w.cellRad, frontStepKm*projection.RadPerKm) }

// whyBlocked says why there is no flying at a place, or returns nil if there is.
func (w *weather) whyBlocked(name string, x r3.Vector, t float64) *findings.Failure {
	switch air, known := w.sky.At(x, t); {
	case !known && w.outside(x):
		return &findings.Failure{Cause: findings.OutsideData, Text: fmt.Sprintf("%s is outside the wind data, which cover %s; use a file that covers it", name, w.grid.Extent())}
	case !known:
		return &findings.Failure{Cause: findings.OutsideData, Text: fmt.Sprintf("the wind has missing values at or beside %s; use a file or a level with no gap there", name)}
	case !air.Flyable():
		scale := projection.RadPerM(x)
		return &findings.Failure{Text: fmt.Sprintf("the wind at %s is %.0f m/s, which reaches the airspeed of %.0f m/s; fly faster or at another level",
			name, air.Wind.Norm()/scale, air.Airspeed/scale)}
	}
	return nil
}

// whyHidden says what could hide a faster route.
func (w *weather) whyHidden(obstacle front.Sample) string {
	place := grid.Spell(projection.Position(obstacle.Point))
	switch w.sky.CoverAt(obstacle.Point, obstacle.Time) {
	case field.Outside:
		return fmt.Sprintf("the wind data end near %s, and a faster route could pass beyond their edge; use a file that covers more", place)
	case field.Gap:
		return fmt.Sprintf("the wind has missing values near %s, and a faster route could pass through that gap; use a complete file", place)
	}
	return fmt.Sprintf("the wind reaches the airspeed near %s, where no route is followed, and a faster one could pass there; fly faster or at another level", place)
}

func (w *weather) outside(x r3.Vector) bool { return w.sky.CoverAt(x, 0) == field.Outside }
