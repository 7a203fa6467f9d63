package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/lonlat"
	"zermelo/projection"
	"zermelo/solve"
)

const (
	longestStepCells = 8
	// swingTolerances is how far to either side of straight ahead a step may end. The chord then
	// strays from the locus by about an eighth of that.
	swingTolerances = 4
	// widestTurnRad lets the shortest steps round any corner, without turning back.
	widestTurnRad = 2.8
	// mostSteps ends a line that circles, which only a fault in the solution could make it do.
	mostSteps = 1 << 14
	// timeNoiseS is the error of a gap between interpolated times.
	timeNoiseS  = 0.05
	newtonSteps = 4
)

// locus is a line along which two fastest routes tie.
type locus []tie

// locusTracer finds the cut loci. Each is a tree whose leaves are conjugate points. Take a ray that
// ends at a leaf: from there down to the tree's root, the fastest routes on one side were launched to
// its left and those on the other to its right. That line can be followed by bisection, however
// faint the locus is and whatever joins it.
type locusTracer struct {
	*sheet
	tolerance, longestStep float64 // in radians
	loci                   []locus
	traced                 []stretch
}

// stretch is the part of a ray's line on which the arc of ended rays grows from least to most.
type stretch struct {
	ray         front.Launch
	least, most arc
}

// cutLoci starts from the conjugate points, and then from any of the close places that shows a locus
// still to be traced: one that comes from beyond the sheet, or from behind air with no flying.
func (s *sheet) cutLoci(ctx context.Context, foci []front.Focus, closePlaces []r3.Vector) ([]locus, error) {
	cell := s.cellKm / projection.KmPerRad
	t := locusTracer{sheet: s, tolerance: cell / cellsPerTolerance, longestStep: longestStepCells * cell}
	// With the earliest first, a trunk is one line and later branches end on it.
	for _, focus := range foci {
		if p, ok := s.probe(focus.Point); ok {
			t.trace(tieAt(focus.Point, &p, p.Best.Launch, p.Best.Launch), p.Best.Velocity.Normalize(), false)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for _, x := range closePlaces {
		if start, downstream, ok := t.settle(x); ok {
			t.trace(start, downstream, true)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return t.loci, nil
}

// settle moves a point onto a cut locus that is not yet traced, by Newton's method on the runner-up's gap.
func (t *locusTracer) settle(x r3.Vector) (at tie, downstream r3.Vector, ok bool) {
	for range newtonSteps {
		p, ok := t.probe(x)
		if !ok || !p.HasRival || p.Rival.Grazes {
			break
		}
		left, right := p.Best, p.Rival
		if arcFrom(right.Launch, left.Launch) >= halfTurn {
			left, right = right, left
		}
		slope := p.Best.Gradient.Sub(p.Rival.Gradient)
		move := slope.Mul((p.Rival.Time - p.Time) / slope.Norm2())
		at = tieAt(x, &p, left.Launch, right.Launch)
		if move.Norm() <= t.tolerance/4 {
			return at, x.Cross(left.Gradient.Sub(right.Gradient)).Normalize(), !t.isTraced(at)
		}
		if !(move.Norm() <= t.longestStep) || t.isTraced(at) {
			break
		}
		x = x.Add(move).Normalize()
	}
	return at, downstream, false
}

func (t *locusTracer) isTraced(at tie) bool {
	ended := at.ended()
	return slices.ContainsFunc(t.traced, func(s stretch) bool {
		return arcFrom(at.right, s.ray) <= ended && s.least <= ended && ended <= s.most
	})
}

// trace follows the line of the middle one of the rays that have ended at start.
func (t *locusTracer) trace(start tie, downstream r3.Vector, alsoUpstream bool) {
	ray, line := start.right+front.Launch(start.ended()/4), locus{start}
	if alsoUpstream {
		line = t.extend(line, ray, downstream.Mul(-1), -1)
		slices.Reverse(line)
	}
	line = t.extend(line, ray, downstream, 1)
	t.traced = append(t.traced, stretch{ray, line[0].ended(), line[len(line)-1].ended()})
	// Until the ray ends, the line is only the ray itself. Just behind a conjugate point the rival is too faint to see.
	if first := slices.IndexFunc(line, func(at tie) bool { return at.genuine }); first < 0 {
		return
	} else if line[0].x.Distance(line[first].x) > t.longestStep {
		line = line[first:]
	}
	if len(line) > 1 && (!alsoUpstream || line[0].x.Distance(line[len(line)-1].x) > t.cellKm/projection.KmPerRad) {
		t.loci = append(t.loci, line)
	}
}

// extend follows a ray's line downstream (way 1) or upstream (−1), until it joins one that is traced,
// leaves the sheet, or comes to the root, where half of all rays have ended.
func (t *locusTracer) extend(line locus, ray front.Launch, ahead r3.Vector, way float64) locus {
	shortestStep := t.tolerance / 2
	for step := t.longestStep / 8; len(line) < mostSteps; {
		last := line[len(line)-1]
		next, found := t.stepFrom(last.x, ahead, step, ray, way)
		if found && next.ended() < halfTurn && !t.isTraced(next) && (way > 0 || next.genuine) {
			chord := next.x.Sub(last.x)
			ahead = chord.Sub(next.x.Mul(chord.Dot(next.x))).Normalize()
			line, step = append(line, next), min(t.longestStep, 1.3*step)
		} else if step /= 2; step < shortestStep {
			if found {
				line = append(line, next)
			}
			break
		}
	}
	return line
}

// stepFrom finds where a ray's line crosses the circle of radius step about x, roughly ahead.
func (t *locusTracer) stepFrom(x, ahead r3.Vector, step float64, ray front.Launch, way float64) (next tie, found bool) {
	toLeft := x.Cross(ahead).Mul(way)
	look := func(turn float64) (at r3.Vector, p solve.Probe, onLeft, ok bool) {
		sin, cos := math.Sincos(turn)
		at = x.Add(ahead.Mul(step * cos)).Add(toLeft.Mul(step * sin)).Normalize()
		p, ok = t.probe(at)
		return at, p, arcFrom(ray, p.Best.Launch) < halfTurn, ok
	}
	leftTurn := min(widestTurnRad, swingTolerances*t.tolerance/step)
	rightTurn := -leftTurn
	_, left, leftIsLeft, leftOK := look(leftTurn)
	_, right, rightIsLeft, rightOK := look(rightTurn)
	if !leftOK || !rightOK || !leftIsLeft || rightIsLeft {
		return next, false
	}
	for (leftTurn-rightTurn)*step > min(t.tolerance, step)/4 {
		turn := (leftTurn + rightTurn) / 2
		at, p, onLeft, ok := look(turn)
		switch {
		case !ok:
			return next, false
		case onLeft:
			leftTurn, left = turn, p
		default:
			rightTurn, right = turn, p
		}
		next = tieAt(at, &p, left.Best.Launch, right.Best.Launch)
		next.genuine = p.HasRival && p.Rival.Time-p.Time <= timeNoiseS+t.tolerance*p.Rival.Gradient.Distance(p.Best.Gradient)
	}
	return next, true
}

func (l locus) places() []projection.LatLon {
	places := make([]projection.LatLon, len(l))
	for i, at := range l {
		places[i] = projection.Position(at.x)
	}
	return places
}

func linesOf(loci []locus) (lines orb.MultiLineString) {
	for _, l := range loci {
		lines = append(lines, lonlat.Cut(l.places())...)
	}
	return lines
}
