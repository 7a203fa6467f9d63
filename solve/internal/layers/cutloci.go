package layers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/projection"
	"zermelo/solve/internal/eikonal/front"
)

const (
	// A step of a locus is at most about as long as one of the front, and starts at a cell.
	longestStepCells = 8
	// mostSteps ends a line that circles, which only a fault in the solution could make it do.
	mostSteps = 1 << 14
	// timeNoiseS is the error of a gap between interpolated times.
	timeNoiseS = 0.05
	// newtonSteps settle on a line from a step's length away, if the gap is smooth at all.
	newtonSteps = 4
	// shoreCells apart along closed air, a look is within a step of any locus that leaves it.
	shoreCells = 3
)

// locus is a line along which two fastest routes tie.
type locus []tie

// locusTracer finds the cut loci. Each is a tree whose leaves are conjugate points. Take a ray that
// ends at a leaf: from there down to the tree's root, the fastest routes on one side were launched to
// its left and those on the other to its right. That line can be followed by bisection, however
// faint the locus is and whatever joins it.
type locusTracer struct {
	*drawing
	cell, tolerance, longestStep float64 // in radians
	loci                         []locus
	traced                       []stretch
	buffer                       []front.Arrival
}

// stretch is the part of a ray's line on which the arc of ended rays grows from least to most.
type stretch struct {
	ray         front.Launch
	least, most arc
}

// findDoubt traces the cut loci from the conjugate points. It then scans the drawing for near ties, since
// a rival may come close and yet never win, and traces any locus that they show to be left: one that
// comes from beyond the drawing, or from behind an obstacle. It returns the scan's margins too.
func (s *drawing) findDoubt(ctx context.Context, foci []front.Focus) (loci []locus, nearTies []contour.Sample, err error) {
	cell := s.cellKm / projection.KmPerRad
	t := locusTracer{drawing: s, cell: cell, tolerance: cell / cellsPerTolerance, longestStep: longestStepCells * cell}
	// With the earliest first, a trunk is one line and later branches end on it.
	for _, focus := range foci {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if look := s.look(focus.Point, &t.buffer); look.Reached() {
			best := look.Arrivals[0]
			t.trace(tie{x: focus.Point, left: best, right: best, epsilonS: look.MeshError}, best.Velocity.Normalize(), false)
		}
	}
	for points := range s.scan(s.cellKm) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for _, x := range points {
			nearTies = append(nearTies, contour.Sample{Place: projection.Position(x), Value: t.search(x)})
		}
	}
	// A locus that begins on the back of a closed area may be short, and its near ties narrow.
	for x := range s.closed.beside(s.closed.allEdges(), shoreCells*cell, -cell/2) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		t.traceNear(x)
	}
	return t.loci, nearTies, nil
}

// search returns the margin of near ties at x, or NaN off the drawing, and traces the locus of one that it finds.
func (t *locusTracer) search(x r3.Vector) (margin float64) {
	look := t.lookWithFolds(x, &t.buffer)
	if !look.Reached() {
		return math.NaN()
	}
	if look.NearTie <= 0 {
		if best, rival := &look.Arrivals[0], &look.Arrivals[1]; t.closed.Set != nil {
			t.traceNear(x)
		} else if !rival.Grazes && rival.Time-best.Time <= look.TieWindow {
			t.settle(x, *best, *rival)
		}
	}
	return look.NearTie
}

func (t *locusTracer) traceNear(x r3.Vector) {
	if look := t.look(x, &t.buffer); len(look.Arrivals) > 1 {
		t.settle(x, look.Arrivals[0], nearestToTie(look.Arrivals))
	}
}

// nearestToTie returns the rival whose gap closes in the shortest distance. That need not be the runner-up:
// two ways round closed air that share their last corner stay the same time apart.
func nearestToTie(arrivals []front.Arrival) front.Arrival {
	distance := func(a *front.Arrival) float64 {
		return (a.Time - arrivals[0].Time + timeNoiseS) / a.Gradient.Distance(arrivals[0].Gradient)
	}
	return slices.MinFunc(arrivals[1:], func(a, b front.Arrival) int { return cmp.Compare(distance(&a), distance(&b)) })
}

// settle moves a point onto a cut locus by Newton's method on a rival's gap, and traces it if it is new:
//
//	x ← x + (u₂ − u₁)·(∇u₁ − ∇u₂)/|∇u₁ − ∇u₂|².
func (t *locusTracer) settle(x r3.Vector, best, rival front.Arrival) {
	for range newtonSteps {
		at := tie{left: best, right: rival}
		if at.ended() >= halfTurn {
			at.left, at.right = rival, best
		}
		slope := best.Gradient.Sub(rival.Gradient)
		move := slope.Mul((rival.Time - best.Time) / slope.Norm2())
		if !(move.Norm() <= t.longestStep) || t.isTraced(&at) {
			return
		}
		x = x.Add(move).Normalize()
		look := t.look(x, &t.buffer)
		if len(look.Arrivals) < 2 {
			return
		}
		if move.Norm() <= t.tolerance {
			at.x, at.epsilonS = x, look.MeshError
			t.trace(at, x.Cross(at.left.Gradient.Sub(at.right.Gradient)).Normalize(), true)
			return
		}
		best, rival = look.Arrivals[0], nearestToTie(look.Arrivals)
	}
}

func (t *locusTracer) isTraced(at *tie) bool {
	ended, right := at.ended(), at.right.Launch
	return slices.ContainsFunc(t.traced, func(s stretch) bool {
		return arcFrom(right, s.ray) <= ended && s.least <= ended && ended <= s.most
	})
}

// trace follows the line of the middle one of the rays that have ended at start.
func (t *locusTracer) trace(start tie, downstream r3.Vector, alsoUpstream bool) {
	ray, line := start.right.Launch+front.Launch(start.ended()/4), locus{start}
	if alsoUpstream {
		line = t.extend(line, ray, downstream.Mul(-1), -1)
		slices.Reverse(line)
	}
	line = t.extend(line, ray, downstream, 1)
	t.traced = append(t.traced, stretch{ray, line[0].ended(), line[len(line)-1].ended()})
	// Until the ray ends, the line is only the ray itself. Just behind a conjugate point the rival is too faint to see.
	if first := slices.IndexFunc(line[1:], func(at tie) bool { return t.isGenuine(&at) }) + 1; first == 0 {
		return
	} else if !alsoUpstream && line[0].x.Distance(line[first].x) > t.longestStep {
		line = line[first:]
	}
	if len(line) > 1 && (!alsoUpstream || line[0].x.Distance(line[len(line)-1].x) > t.cell) {
		t.loci = append(t.loci, line)
	}
}

// isGenuine also counts a fold that grazes the tie, since where two routes overlap by metres a look sees only one.
func (t *locusTracer) isGenuine(at *tie) bool {
	if at.genuine {
		return true
	}
	p, _ := t.probe(at.x)
	return p.HasRival && p.Rival.Time-p.Time <= timeNoiseS+t.tolerance*p.Rival.Gradient.Distance(p.Best.Gradient)
}

// extend follows a ray's line downstream (way 1) or upstream (−1), until it joins one that is traced,
// leaves the drawing, or comes to the root, where half of all rays have ended.
func (t *locusTracer) extend(line locus, ray front.Launch, ahead r3.Vector, way float64) locus {
	shortestStep := t.tolerance / 2
	// After a step of length l, the next of length L turns by bend·(L + l).
	var bend, lastStep float64
	// A step has failed within this distance, so the corner or the end there is found by bisection.
	trouble := math.Inf(1)
	for step := t.cell; len(line) < mostSteps; {
		x := line[len(line)-1].x
		next, turn, found := t.stepFrom(stride{x, ahead, x.Cross(ahead).Mul(way), step, ray}, bend*(step+lastStep))
		if !found || next.ended() >= halfTurn || t.isTraced(&next) || way < 0 && !t.isGenuine(&next) {
			trouble, step = step, step/2
			if step >= shortestStep {
				continue
			}
			if found {
				line = append(line, next)
			}
			line[len(line)-1].isLoose = !found
			break
		}
		chord := next.x.Sub(x)
		line, ahead = append(line, next), chord.Sub(next.x.Mul(chord.Dot(next.x))).Normalize()
		// A short step's turn is a corner's, or noise.
		bend = 0
		if step >= t.cell {
			bend = turn / (step + lastStep)
		}
		lastStep, trouble = step, trouble-step
		step = min(t.longestStep, 2*step, math.Sqrt(aimedSwing*swingTolerances*t.tolerance/math.Abs(2*bend)))
		if trouble < shortestStep {
			trouble = math.Inf(1)
		}
		step = min(step, trouble)
	}
	return line
}

func (l locus) places() []projection.LatLon {
	places := make([]projection.LatLon, len(l))
	for i := range l {
		places[i] = projection.Position(l[i].x)
	}
	return places
}
