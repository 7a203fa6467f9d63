package detour

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"zermelo/internal/airspace"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// A shadow is the part of an area that a flight would pass while it is at the area's heights and times: what lies in any
// of some regions. A region is bounded by distances from the flight's ends, which stand for its progress.
type shadow [][]airspace.Disc

// whole has one region, with no bounds.
var whole = shadow{nil}

func (s shadow) isWhole() bool {
	return slices.ContainsFunc(s, func(discs []airspace.Disc) bool { return len(discs) == 0 })
}

// walls are the shadows that are closed at every height and time, by their area's number.
type walls map[int]shadow

// key is the same for walls that differ by too little to matter.
func (w walls) key() string {
	const sameKm = 0.5
	var key []byte
	for _, i := range slices.Sorted(maps.Keys(w)) {
		key = strconv.AppendInt(append(key, ';'), int64(i), 10)
		for _, d := range slices.Concat(w[i]...) {
			if !w[i].isWhole() {
				key = fmt.Append(key, " ", d.Centre, d.Beyond, math.Round(d.Radius.Radians()*projection.KmPerRad/sameKm))
			}
		}
	}
	return string(key)
}

// shadowOf returns a volume's shadow on a route, widened by a margin. A trip's cruise is taken to be at all of its
// levels at once, since it may choose others round the wall.
func (a *Avoider) shadowOf(v airspace.Volume, r findings.Route, marginKm float64) (s shadow) {
	legs := len(r.Points) - 1
	top, bottom := cruiseLegs(r)
	holdsCruise := slices.ContainsFunc(r.Holds, func(h findings.Hold) bool { return v.Holds(h.Level.Feet()) })
	var spans []airspace.Interval // in legs
	for leg := range legs {
		stretch := a.stretch(r.Points, leg)
		if holdsCruise && leg >= top && leg <= bottom {
			feet := max(0, v.FloorFt)
			stretch.Feet = airspace.Interval{From: feet, To: feet}
		}
		for shares := range v.Shares(stretch) {
			span := airspace.Interval{From: float64(leg) + shares.From, To: float64(leg) + shares.To}
			if last := len(spans) - 1; last >= 0 && span.From <= spans[last].To && span.From >= spans[last].From {
				spans[last].To = max(spans[last].To, span.To)
			} else {
				spans = append(spans, span)
			}
		}
	}
	for _, span := range spans {
		var discs []airspace.Disc
		if span.From > 0 {
			discs = append(discs, progress(r, span.From, true, marginKm))
		}
		if span.To < float64(legs) {
			discs = append(discs, progress(r, span.To, false, marginKm))
		}
		if discs, meets := bounding(discs, v.Bound()); meets {
			s = append(s, discs)
		}
	}
	return s
}

// cruiseLegs returns the first and the last level leg.
func cruiseLegs(r findings.Route) (top, bottom int) {
	top = len(r.Points)
	for leg := range len(r.Points) - 1 {
		if r.Points[leg].AltitudeFt == r.Points[leg+1].AltitudeFt {
			top, bottom = min(top, leg), leg
		}
	}
	return top, bottom
}

// progress returns all that a route passes after a place on it, or else before. That goes by the distance from the nearer end.
func progress(r findings.Route, legs float64, after bool, marginKm float64) airspace.Disc {
	leg := min(int(legs), len(r.Points)-2)
	share := legs - float64(leg)
	x := r.Points[leg].Point().Mul(1 - share).Add(r.Points[leg+1].Point().Mul(share)).Normalize()
	origin, destination := r.Points[0].Point(), r.Points[len(r.Points)-1].Point()
	d := airspace.Disc{Centre: origin, Radius: x.Angle(origin), Beyond: after}
	if x.Angle(destination) < d.Radius {
		d = airspace.Disc{Centre: destination, Radius: x.Angle(destination), Beyond: !after}
	}
	margin := s1.Angle(marginKm * projection.RadPerKm)
	if d.Beyond {
		margin = -margin
	}
	d.Radius = min(d.Radius+margin, 0.49*math.Pi)
	return d
}

// bounding returns those of a region's discs that cut a cap, and whether the region meets the cap at all.
func bounding(discs []airspace.Disc, bound s2.Cap) (cutting []airspace.Disc, meets bool) {
	for _, d := range discs {
		km, radiusKm := kmFrom(d.Centre, bound), d.Radius.Radians()*projection.KmPerRad
		switch isWithin, isOutside := km.To <= radiusKm, km.From >= radiusKm; {
		case d.Beyond && isWithin, !d.Beyond && isOutside:
			return nil, false
		case !isWithin && !isOutside:
			cutting = append(cutting, d)
		}
	}
	return cutting, true
}
