package front

import (
	"iter"

	"github.com/golang/geo/r3"
)

const (
	// tieHalvings places a tie within a thousandth of a cell.
	tieHalvings = 10
	// tieGapShare of a step is ten times the gap that this leaves between two routes that meet head on.
	tieGapShare = 0.02
)

// Ties lists points of the cut locus, about a cell apart: where the edge of a cell passes from rays
// that arrive first to rays that do not. Only rays for which consider is true are looked at.
func (f *Front) Ties(consider func(x r3.Vector, t float64) bool) iter.Seq[r3.Vector] {
	return func(yield func(r3.Vector) bool) {
		var buffer []Arrival
		leads := func(x r3.Vector, launch Launch) bool {
			buffer = f.Arrivals(x, buffer)
			for i := range buffer {
				if !buffer[i].Grazes && buffer[i].Launch.Apart(launch) < buffer[0].Launch.Apart(launch) {
					return false
				}
			}
			return len(buffer) > 0
		}
		// find bisects a curve of which just one end leads.
		find := func(startLeads bool, at func(share float64) (r3.Vector, Launch)) (x r3.Vector) {
			low, high := 0.0, 1.0
			for range tieHalvings {
				var launch Launch
				x, launch = at((low + high) / 2)
				if leads(x, launch) == startLeads {
					low = (low + high) / 2
				} else {
					high = (low + high) / 2
				}
			}
			return x
		}

		var before []bool
		for level := 1; level < len(f.levels); level++ {
			rays := f.levels[level]
			now := make([]bool, len(rays))
			for i := range rays {
				r := &rays[i]
				now[i] = !r.has(crossedBlocked|conjugate|apex) && consider(r.x, f.timeOf(int32(level))) && leads(r.x, f.label(r.fan(), r.launch))
			}
			for i := range rays {
				r := &rays[i]
				if r.has(joined) && now[i] != now[i+1] && !f.emitTie(yield, find(now[i], f.across(r, &rays[i+1])), &buffer) {
					return
				}
				if level == 1 || r.has(apex) {
					continue
				}
				if earlier := &f.levels[level-1][r.parent]; earlier.launch == r.launch && before[r.parent] && !now[i] &&
					!f.emitTie(yield, find(true, f.along(earlier, r)), &buffer) {
					return
				}
			}
			before = now
		}
	}
}

// emitTie yields x if two routes meet there; a search may also end at the front's own edge.
func (f *Front) emitTie(yield func(r3.Vector) bool, x r3.Vector, buffer *[]Arrival) (goOn bool) {
	*buffer = f.Arrivals(x, *buffer)
	arrivals := *buffer
	if len(arrivals) < 2 || arrivals[1].Time-arrivals[0].Time > tieGapShare*f.scale.Step {
		return true
	}
	return yield(x)
}

func (f *Front) across(right, left *ray) func(float64) (r3.Vector, Launch) {
	return func(share float64) (r3.Vector, Launch) {
		launch := right.launch + Launch(share*float64(left.launch-right.launch))
		return f.between(right, left, launch).x, f.label(right.fan(), launch)
	}
}

func (f *Front) along(start, end *ray) func(float64) (r3.Vector, Launch) {
	return func(share float64) (r3.Vector, Launch) {
		chord := end.x.Sub(start.x)
		bow := start.rate.x.Mul(f.scale.Step).Sub(chord).Mul(1 - share).Sub(end.rate.x.Mul(f.scale.Step).Sub(chord).Mul(share))
		return f.surface.Project(start.x.Add(chord.Add(bow.Mul(1 - share)).Mul(share))), f.label(start.fan(), start.launch)
	}
}
