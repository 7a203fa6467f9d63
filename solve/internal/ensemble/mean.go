package ensemble

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/solve/internal/cruise"
)

// meanSource gives the wind and airspeed in which a track takes its mean time over the members. The
// airspeed rides in the temperature, so it must be flown at [meanAirspeed].
type meanSource struct {
	field.Source // the control's, for all but the wind
	members      *Members
	airspeed     units.Airspeed
}

// meanAirspeed is a Mach number at which the mean source's temperatures stay near the standard's.
func meanAirspeed(a units.Airspeed, level units.Level) units.Airspeed {
	standardK := level.StandardTemperatureK()
	return units.Airspeed{Name: a.Name, Mach: a.AtMs(standardK) / units.Airspeed{Mach: 1}.AtMs(standardK)}
}

func (s meanSource) Steps(level units.Level) (steps []grid.Step, err error) {
	for _, number := range s.members.numbers {
		var source field.Source
		if source, err = s.members.source(context.Background(), number); err == nil {
			if steps, err = source.Steps(level); err == nil {
				break
			}
		}
	}
	return steps, err
}

// Load reads the members that no flight has brought to this field yet, and leaves out those that fail.
func (s meanSource) Load(ctx context.Context, level units.Level, t time.Time, _ ...grid.Scalar) (*grid.Wind, error) {
	with := cruise.Scalars(s.airspeed)
	total := s.members.sumOf(sumKey{level, t.UTC(), fmt.Sprint(with)})
	var failure error
	for _, number := range s.members.numbers {
		if total.lacks(number) {
			source, err := s.members.source(ctx, number)
			if err == nil {
				_, err = summing{source, s.members, number}.Load(ctx, level, t, with...)
			}
			failure = cmp.Or(failure, err)
		}
	}
	total.Lock()
	defer total.Unlock()
	if total.count == 0 || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), failure)
	}
	return total.equivalent(s.airspeed, level), nil
}

// equivalent turns the members' moments into one wind and airspeed.
//
// A track's pace is 1/g, with the ground speed g = w∥ + √(v² − w⊥²). Let the members' wind have the mean w
// and the variance σ², shared equally between the directions. To second order their mean pace is that
// of the ground speed g − σ²/2g − σ²/4v. With and against the wind, that is the pace of
//
//	w* = w·(1 + k),   v* = v·(1 − k) − σ²/4v,   where k = σ²/(2·(v² − |w|²)).
func (s *sum) equivalent(airspeed units.Airspeed, level units.Level) *grid.Wind {
	// mostK ends the series where the wind nears the airspeed.
	const mostK = 0.1
	nodes, n := s.grid.Len(), float64(s.count)
	wind := &grid.Wind{Grid: s.grid, Steps: s.steps}
	wind.EastMs, wind.NorthMs, wind.TemperatureK = make([]float32, nodes), make([]float32, nodes), make([]float32, nodes)
	v, atOneK, meanAtOneK := airspeed.AtMs(level.StandardTemperatureK()), airspeed.AtMs(1), meanAirspeed(airspeed, level).AtMs(1)
	for i := range nodes {
		if s.east[i] == missing {
			nan := float32(math.NaN())
			wind.EastMs[i], wind.NorthMs[i], wind.TemperatureK[i] = nan, nan, nan
			continue
		}
		if len(s.rootK) > 0 {
			v = atOneK * float64(s.rootK[i]) / (stepsPerRootK * n)
		}
		east, north := float64(s.east[i])/(stepsPerMs*n), float64(s.north[i])/(stepsPerMs*n)
		square := east*east + north*north
		variance := max(0, float64(s.square[i])/(stepsPerSquare*n)-square)
		k := variance / max(2*(v*v-square), variance/mostK, 1)
		rootK := (v*(1-k) - variance/(4*v)) / meanAtOneK
		wind.EastMs[i], wind.NorthMs[i], wind.TemperatureK[i] = float32(east*(1+k)), float32(north*(1+k)), float32(rootK*rootK)
	}
	return wind
}
