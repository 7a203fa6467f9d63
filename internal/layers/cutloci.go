package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/export/geojson"
	"zermelo/internal/projection"
	"zermelo/internal/result"
)

const (
	// longestStepCells keeps a step from passing over a junction unseen.
	longestStepCells = 5
	// mostSteps ends a line that circles, which only a fault in the solution could make it do.
	mostSteps = 1 << 14
	// junctionRounds bounds how often the ends of new lines are searched for further ones.
	junctionRounds = 2
	// Beside a conjugate point the two routes cannot be told apart. A line that ends within cuspKm of
	// one, and points at it, is drawn on to it.
	cuspKm     = 150
	cuspCosine = 0.9
)

// locusTracer follows cut loci from seeds, by stepping along the tangent and settling back.
type locusTracer struct {
	*sheet
	tolerance, longestStep float64 // in radians
	lines                  [][]tie
	traced                 []stretch
}

// cutLoci returns the lines along which two fastest routes tie.
func (s *sheet) cutLoci(ctx context.Context, foci []result.ConjugatePoint) ([][]projection.LatLon, error) {
	cell := s.cellKm / kmPerRad
	t := locusTracer{sheet: s, tolerance: cell / cellsPerTolerance, longestStep: longestStepCells * cell}
	seeds := slices.Collect(s.solution.Ties())
	for range junctionRounds {
		known := len(t.lines)
		for _, seed := range seeds {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.traceFrom(seed)
		}
		seeds = seeds[:0]
		for _, line := range t.lines[known:] {
			seeds = t.appendAround(t.appendAround(seeds, line[0]), line[len(line)-1])
		}
	}
	return t.paths(foci), nil
}

func (t *locusTracer) isTraced(at tie) bool {
	return slices.ContainsFunc(t.traced, func(s stretch) bool { return s.holds(at) })
}

func (t *locusTracer) traceFrom(seed r3.Vector) {
	start, ok := t.settle(seed, t.longestStep, t.tolerance/4)
	if !ok || t.isTraced(start) {
		return
	}
	line := t.extend([]tie{start.reversed()})
	slices.Reverse(line)
	for i := range line {
		line[i] = line[i].reversed()
	}
	if line = t.extend(line); len(line) > 1 {
		t.lines, t.traced = append(t.lines, line), append(t.traced, stretch{line[0], line[len(line)-1]})
	}
}

// extend follows a line ahead until it ends, forks or meets one that is traced.
func (t *locusTracer) extend(line []tie) []tie {
	for step := t.longestStep / 4; step > t.tolerance/4 && len(line) < mostSteps; {
		last := line[len(line)-1]
		// A chord strays from an arc a quarter as far as the tangent does.
		next, ok := t.settle(last.x.Add(last.ahead.Mul(step)).Normalize(), min(step/2, 2*t.tolerance), t.tolerance/4)
		if ok {
			next, ok = next.continuing(last)
		}
		if ok && next.ahead.Dot(last.ahead) > 0 && !t.isTraced(next) {
			line, step = append(line, next), min(t.longestStep, 1.5*step)
		} else {
			step /= 2
		}
	}
	return line
}

// appendAround adds seeds about the end of a line, where others may fork off.
func (t *locusTracer) appendAround(seeds []r3.Vector, end tie) []r3.Vector {
	const count, tolerances = 8, 4
	left := end.x.Cross(end.ahead)
	for i := range count {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / count)
		seeds = append(seeds, end.x.Add(end.ahead.Mul(cos).Add(left.Mul(sin)).Mul(tolerances*t.tolerance)).Normalize())
	}
	return seeds
}

// paths returns the lines, each conjugate point joined to the nearest end that points at it.
func (t *locusTracer) paths(foci []result.ConjugatePoint) [][]projection.LatLon {
	paths, ends := make([][]projection.LatLon, len(t.lines)), make([]tie, 0, 2*len(t.lines))
	for i, line := range t.lines {
		for _, at := range line {
			paths[i] = append(paths[i], projection.Position(at.x))
		}
		ends = append(ends, line[0].reversed(), line[len(line)-1])
	}
	for _, focus := range foci {
		x, nearest, least := focus.Point(), -1, cuspKm/kmPerRad
		for i, end := range ends {
			if way := x.Sub(end.x); way.Norm() < least && way.Dot(end.ahead) > cuspCosine*way.Norm() {
				nearest, least = i, way.Norm()
			}
		}
		if nearest >= 0 {
			path := &paths[nearest/2]
			*path = slices.Insert(*path, nearest%2*len(*path), focus.LatLon)
			ends[nearest].ahead = r3.Vector{}
		}
	}
	return paths
}

func linesOf(paths [][]projection.LatLon) (lines orb.MultiLineString) {
	for _, path := range paths {
		lines = append(lines, geojson.Cut(path)...)
	}
	return lines
}
