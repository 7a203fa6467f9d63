package airspace

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
)

// grazeRad, about 60 m, is more than a route along an edge strays from it.
const grazeRad = 1e-5

// Volume is an area that is closed only at some heights or times, as the flights of one departure meet it.
type Volume struct {
	*Part
	// Windows are when it is in force, in seconds from departure.
	Windows []Interval
}

// Interval includes its ends.
type Interval struct{ From, To float64 }

// Stretch is a part of a flight on which height and time change evenly.
type Stretch struct{ Feet, Seconds Interval }

// VolumeOf returns a part's volume for a departure. With a zero time it is always in force. Each period is
// lengthened at both ends by the leeway.
func VolumeOf(p *Part, depart time.Time, leeway time.Duration) Volume {
	always := Interval{math.Inf(-1), math.Inf(1)}
	if depart.IsZero() || p.Active == nil {
		return Volume{p, []Interval{always}}
	}
	v := Volume{Part: p}
	for _, period := range p.Active {
		window := always
		if !period.From.IsZero() {
			window.From = period.From.Sub(depart).Seconds() - leeway.Seconds()
		}
		if !period.Until.IsZero() {
			window.To = period.Until.Sub(depart).Seconds() + leeway.Seconds()
		}
		v.Windows = append(v.Windows, window)
	}
	return v
}

// Shares yields the shares of a stretch that lie within the volume's heights and times, wherever it is flown.
func (v Volume) Shares(s Stretch) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		high := sharesWithin(s.Feet, Interval{v.FloorFt - levelSlackFt, v.CeilingFt + levelSlackFt})
		for _, window := range v.Windows {
			due := sharesWithin(s.Seconds, window)
			both := Interval{max(high.From, due.From), min(high.To, due.To)}
			if both.From <= both.To && !yield(both) {
				return
			}
		}
	}
}

// Covers reports whether the volume is closed at every height of a range, for all of a time.
func (v Volume) Covers(feet, seconds Interval) bool {
	spans := func(w Interval) bool { return w.From <= seconds.From && seconds.To <= w.To }
	return v.Holds(feet.From) && v.Holds(feet.To) && slices.ContainsFunc(v.Windows, spans)
}

// Meets reports whether any of a stretch lies within the volume's heights and times.
func (v Volume) Meets(s Stretch) bool {
	for range v.Shares(s) {
		return true
	}
	return false
}

// sharesWithin returns the shares, of 0 to 1, of an even change that lie within limits. They are the wrong way round if none do.
func sharesWithin(change, limits Interval) Interval {
	if change.From == change.To {
		if limits.From <= change.From && change.From <= limits.To {
			return Interval{0, 1}
		}
		return Interval{1, 0}
	}
	first, last := (limits.From-change.From)/(change.To-change.From), (limits.To-change.From)/(change.To-change.From)
	return Interval{max(0, min(first, last)), min(1, max(first, last))}
}

// At returns the value at a share of the way from one end to the other.
func (i Interval) At(share float64) float64 { return i.From + share*(i.To-i.From) }

// Part returns the stretch between two shares of this one.
func (s Stretch) Part(from, to float64) Stretch {
	return Stretch{Interval{s.Feet.At(from), s.Feet.At(to)}, Interval{s.Seconds.At(from), s.Seconds.At(to)}}
}

// Passage is a stretch of a line that lies over, under or in a volume.
type Passage struct {
	Volume
	barrier.Span
}

// Passages returns those of a line through the volumes' outlines, in the order flown.
func Passages(volumes []Volume, points []r3.Vector) (passages []Passage) {
	if len(volumes) == 0 {
		return nil
	}
	const legsAtOnce = 16
	var bounds []s2.Cap
	for first := 0; first < len(points); first += legsAtOnce {
		bounds = append(bounds, capOf(points[first:min(len(points), first+legsAtOnce+1)]))
	}
	for _, v := range volumes {
		if slices.ContainsFunc(bounds, v.Bound().Intersects) {
			for _, span := range v.Barrier().Inside(points, grazeRad) {
				passages = append(passages, Passage{v, span})
			}
		}
	}
	slices.SortStableFunc(passages, func(a, b Passage) int { return cmp.Compare(a.From, b.From) })
	return passages
}

// capOf returns a cap that holds the points and the great circles between them.
func capOf(points []r3.Vector) s2.Cap {
	var sum r3.Vector
	for _, x := range points {
		sum = sum.Add(x)
	}
	bound := s2.CapFromPoint(s2.Point{Vector: sum.Normalize()})
	for _, x := range points {
		bound = bound.AddPoint(s2.Point{Vector: x})
	}
	if sum.Norm() == 0 || bound.Radius() >= math.Pi/2 {
		return s2.FullCap()
	}
	return bound
}

// footprint is a part on the conformal sphere.
type footprint struct {
	barrier *barrier.Set
	bound   s2.Cap
}

func newFootprint(outline []ring) footprint {
	rings := toSphere(outline)
	f := footprint{barrier.New(medium.Sphere, rings), capOf(slices.Concat(rings...))}
	if f.barrier.Holds(f.bound.Center().Mul(-1)) {
		f.bound = s2.FullCap()
	}
	return f
}

// Barrier returns the part alone, for a solver.
func (p *Part) Barrier() *barrier.Set { return p.footprint().barrier }

// Bound returns a cap of the conformal sphere that holds the part.
func (p *Part) Bound() s2.Cap { return p.footprint().bound }
