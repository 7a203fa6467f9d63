// Package aloft is what a trip meets at any height and moment: wind and temperature, tolls and closed volumes. The
// weather is the spline of each of a file's levels, linear in ln p between them and in time between its steps.
package aloft

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/internal/airspace"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/costs"
)

// Forecast is the levels and steps on offer.
type Forecast struct {
	Levels []units.Level // from the lowest up
	TimesS []float64     // ascending, from departure; the first and the last are held beyond them
	// Load returns a level's spline at a step. It is called for those that a flight comes near.
	Load func(ctx context.Context, level, step int) (*field.Field, error)
	// CellRad is the size of the grid's cells.
	CellRad float64
	// FloorFt is the lowest usual cruise. Under it, a level with no value is taken to lie below the ground.
	FloorFt float64
}

// Air is a forecast as one flight reads it. It is not safe for concurrent use.
type Air struct {
	*Forecast
	Objective *costs.Objective
	Volumes   []airspace.Volume
	// Clock gives the time at which the flight should pass a share of its way. A track's tolls are frozen at those times.
	Clock func(share float64) (timeS float64)
	// Underground says that some level had no value.
	Underground bool

	ctx     context.Context
	heights []aircraft.Height
	planes  []plane // by level, then by step
	err     error
	tolls   costs.Tolls // nil if there are none
	tollsFt []float64   // the heights at which they are read
	probe   Sites
}

// plane is one level at one step. Its sky is nil if it is unread or unreadable.
type plane struct {
	sky                  field.Medium
	read, hasTemperature bool
}

// Open returns the air for one flight.
func (f *Forecast) Open(ctx context.Context, objective *costs.Objective) *Air {
	a := &Air{Forecast: f, Objective: objective, ctx: ctx, planes: make([]plane, len(f.Levels)*len(f.TimesS))}
	for _, level := range f.Levels {
		a.heights = append(a.heights, aircraft.AtFeet(100*level.HundredsOfFeet()))
	}
	a.probe = Sites{Air: a, sites: make([]Site, 1)}
	return a
}

// Err returns the first failure to read a level. All that was found after it is void.
func (a *Air) Err() error { return a.err }

// Local is the air at a place, seen along a track. It is unknown if its temperature is NaN.
type Local struct{ TailMs, LeftMs, TemperatureK float64 }

var unknown = Local{TemperatureK: math.NaN()}

// Known reports whether there are data.
func (l Local) Known() bool { return !math.IsNaN(l.TemperatureK) }

// Speeds returns the airspeed at a Mach number, and the ground speed, which is not above zero where there is no flying.
func (l Local) Speeds(mach float64) (airMs, groundMs float64) {
	airMs = mach * aircraft.SoundMs(l.TemperatureK)
	if !(l.TailMs*l.TailMs+l.LeftMs*l.LeftMs < airMs*airMs) {
		return airMs, 0
	}
	return airMs, l.TailMs + math.Sqrt(airMs*airMs-l.LeftMs*l.LeftMs)
}

// Towards returns the air at a share of the way to another.
func (l Local) Towards(other Local, share float64) Local {
	return Local{
		l.TailMs + share*(other.TailMs-l.TailMs), l.LeftMs + share*(other.LeftMs-l.LeftMs),
		l.TemperatureK + share*(other.TemperatureK-l.TemperatureK),
	}
}

// Layer is a height's place among the levels.
type Layer struct {
	aircraft.Height
	above      int     // the level at or above it; the highest if there is none
	belowShare float64 // of the level under that one
}

// Layer places a height.
func (a *Air) Layer(h aircraft.Height) Layer {
	// sameFt keeps a flight level from reading a second plane for the sake of a foot.
	const sameFt = 2
	layer := Layer{Height: h}
	for layer.above+1 < len(a.heights) && a.heights[layer.above].Ft < h.Ft-sameFt {
		layer.above++
	}
	if top := a.heights[layer.above]; layer.above > 0 && h.Ft < top.Ft-sameFt {
		layer.belowShare = (h.LnPa - top.LnPa) / (a.heights[layer.above-1].LnPa - top.LnPa)
	}
	return layer
}

// At returns the air at a point of the conformal sphere, seen along a unit tangent.
func (a *Air) At(x, ahead r3.Vector, layer *Layer, timeS float64) Local {
	a.probe.sites[0] = Site{x, ahead}
	return a.probe.In(0, layer, timeS)
}

func (a *Air) sample(index int, at *Site) Local {
	p := &a.planes[index]
	if !p.read {
		a.read(index)
	}
	if p.sky == nil {
		return unknown
	}
	air, known := p.sky.At(at.Point, 0)
	if !known {
		return unknown
	}
	metresPerRad := 1 / projection.RadPerM(at.Point)
	local := Local{TailMs: air.Wind.Dot(at.Ahead) * metresPerRad, LeftMs: air.Wind.Dot(at.Point.Cross(at.Ahead)) * metresPerRad}
	// At 1 m/s for 1 K, the airspeed is the root of the temperature.
	local.TemperatureK = air.Airspeed * metresPerRad * air.Airspeed * metresPerRad
	if !p.hasTemperature {
		local.TemperatureK = a.heights[index/len(a.TimesS)].StandardK
	}
	return local
}

func (a *Air) read(index int) {
	a.planes[index].read = true
	if a.err != nil {
		return
	}
	var fitted *field.Field
	if fitted, a.err = a.Load(a.ctx, index/len(a.TimesS), index%len(a.TimesS)); a.err == nil {
		a.planes[index] = plane{field.Frozen(fitted, 1), true, fitted.HasTemperature()}
	}
}
