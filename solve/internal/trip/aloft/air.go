// Package aloft gives the wind and temperature at any height and moment: the spline of each of a file's
// levels, linear in ln p between them and in time between its steps.
package aloft

import (
	"context"
	"math"
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
)

// Forecast is the levels and steps on offer.
type Forecast struct {
	Levels []units.Level // from the lowest up
	TimesS []float64     // ascending, from departure; the first and the last are held beyond them
	// Load returns a level's spline at a step. It is called for those that a flight comes near.
	Load func(ctx context.Context, level, step int) (*field.Field, error)
	// CellRad is the size of the grid's cells.
	CellRad float64
	// FloorFt is the lowest cruise. Under it, a level with no value is taken to lie below the ground.
	FloorFt float64
}

// Air is a forecast as one flight reads it. It is not safe for concurrent use.
type Air struct {
	*Forecast
	ctx     context.Context
	heights []aircraft.Height
	sheets  []sheet // by level, then by step
	err     error
	// Underground says that some level had no value.
	Underground bool
}

// sheet is one level at one step. Its sky is nil if it is unread or unreadable.
type sheet struct {
	sky                  field.Medium
	read, hasTemperature bool
}

// Open returns the air for one flight.
func (f *Forecast) Open(ctx context.Context) *Air {
	a := &Air{Forecast: f, ctx: ctx, sheets: make([]sheet, len(f.Levels)*len(f.TimesS))}
	for _, level := range f.Levels {
		a.heights = append(a.heights, aircraft.AtFeet(100*level.HundredsOfFeet()))
	}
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

func (l Local) towards(other Local, share float64) Local {
	return Local{l.TailMs + share*(other.TailMs-l.TailMs), l.LeftMs + share*(other.LeftMs-l.LeftMs), l.TemperatureK + share*(other.TemperatureK-l.TemperatureK)}
}

// Layer is a height's place among the levels.
type Layer struct {
	aircraft.Height
	above      int     // the level at or above it; the highest if there is none
	belowShare float64 // of the level under that one
}

// Layer places a height.
func (a *Air) Layer(h aircraft.Height) Layer {
	// sameFt keeps a flight level from reading a second sheet for the sake of a foot.
	const sameFt = 2
	above := sort.Search(len(a.heights)-1, func(i int) bool { return a.heights[i].Ft >= h.Ft-sameFt })
	layer := Layer{Height: h, above: above}
	if top := a.heights[above]; above > 0 && h.Ft < top.Ft-sameFt {
		layer.belowShare = math.Log(h.Pa/top.Pa) / math.Log(a.heights[above-1].Pa/top.Pa)
	}
	return layer
}

// At returns the air at a point of the conformal sphere, seen along a unit tangent.
func (a *Air) At(x, ahead r3.Vector, layer *Layer, timeS float64) Local {
	return a.blend(layer, timeS, func(sheet int) Local { return a.sample(sheet, x, ahead) })
}

// blend mixes the sheets around a height and time.
func (a *Air) blend(layer *Layer, timeS float64, sample func(sheet int) Local) Local {
	step, laterShare := grid.Between(a.TimesS, timeS)
	at := func(level int) Local {
		air := sample(level*len(a.TimesS) + step)
		if laterShare > 0 {
			air = air.towards(sample(level*len(a.TimesS)+step+1), laterShare)
		}
		return air
	}
	level := layer.above
	air := at(level)
	switch {
	case layer.belowShare > 0:
		if between := air.towards(at(level-1), layer.belowShare); between.Known() || layer.Ft >= a.FloorFt {
			if !a.sheets[level*len(a.TimesS)+step].hasTemperature && between.Known() {
				between.TemperatureK = layer.StandardK
			}
			return between
		}
	case level > 0 && (air.Known() || layer.Ft >= a.FloorFt):
		return air
	}
	for !air.Known() && level+1 < len(a.heights) && a.heights[level].Ft < a.FloorFt {
		level++
		air = at(level)
	}
	a.Underground = a.Underground || level > 0 && air.Known()
	return fade(air, a.heights[level], layer.Height)
}

// fade brings the air of the lowest level down: its wind and its departure from ISA are nothing at sea level.
func fade(air Local, from, to aircraft.Height) Local {
	share := 1.0
	if to.Ft < from.Ft {
		share = max(0, to.Ft) / max(1, from.Ft)
	}
	return Local{share * air.TailMs, share * air.LeftMs, to.StandardK + share*(air.TemperatureK-from.StandardK)}
}

func (a *Air) sample(index int, x, ahead r3.Vector) Local {
	s := &a.sheets[index]
	if !s.read {
		a.read(index)
	}
	if s.sky == nil {
		return unknown
	}
	air, known := s.sky.At(x, 0)
	if !known {
		return unknown
	}
	metresPerRad := 1 / projection.RadPerM(x)
	local := Local{air.Wind.Dot(ahead) * metresPerRad, air.Wind.Dot(x.Cross(ahead)) * metresPerRad, a.heights[index/len(a.TimesS)].StandardK}
	if s.hasTemperature {
		// At 1 m/s for 1 K, the airspeed is the root of the temperature.
		local.TemperatureK = air.Airspeed * metresPerRad * air.Airspeed * metresPerRad
	}
	return local
}

func (a *Air) read(index int) {
	a.sheets[index].read = true
	if a.err != nil {
		return
	}
	var fitted *field.Field
	if fitted, a.err = a.Load(a.ctx, index/len(a.TimesS), index%len(a.TimesS)); a.err == nil {
		a.sheets[index] = sheet{field.Frozen(fitted, 1), true, fitted.HasTemperature()}
	}
}
