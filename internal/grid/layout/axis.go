package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

const (
	// maxAxisLen is 0.004° round the Earth.
	maxAxisLen = 100_000
	// roundingDeg covers coordinates given in thousandths of a degree, as GRIB 1 gives them.
	roundingDeg = 0.0011
	// holeRatio is how many times wider than both its neighbours a cell must be to count as a
	// hole between two regions. One column or row left out makes a ratio of 2.
	holeRatio = 2.5
	// fewestToClose is the columns of a 10° grid. On a coarser one, a missing column is most of a wave.
	fewestToClose = 36
	// noColumn marks a column that the file lacks.
	noColumn = -1
)

func badAxis(format string, args ...any) error {
	return fmt.Errorf("has a grid whose "+format+". Download it again, as one region", args...)
}

// ascending returns values in order, with the index that each came from.
func ascending(name string, values []float64) (sorted []float64, from []int, err error) {
	from = make([]int, len(values))
	for i, value := range values {
		if !(math.Abs(value) < 1e9) {
			return nil, nil, badAxis("%s include %g", name, value)
		}
		from[i] = i
	}
	slices.SortStableFunc(from, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	for _, i := range from {
		sorted = append(sorted, values[i])
	}
	return sorted, from, nil
}

func sortAxis(name string, values []float64) (axis []float64, from []int, err error) {
	if axis, from, err = ascending(name, values); err != nil {
		return nil, nil, err
	}
	return axis, from, tidy(name, axis)
}

// tidy refuses an ascending axis with a repeat or a hole, and takes the rounding out of an even one.
func tidy(name string, axis []float64) error {
	last := len(axis) - 1
	if last < 1 {
		return badAxis("%s are all the same", name)
	}
	for i := range last {
		width, beside := axis[i+1]-axis[i], 0.0
		if i > 0 {
			beside = axis[i] - axis[i-1]
		}
		if i+1 < last {
			beside = max(beside, axis[i+2]-axis[i+1])
		}
		if width < 1e-6 {
			return badAxis("%s repeat %g", name, axis[i])
		}
		if beside > 0 && width > holeRatio*beside {
			return badAxis("%s jump from %g to %g", name, axis[i], axis[i+1])
		}
	}
	// Single precision, at a longitude's 360 or at the axis's own size.
	rounding := 0x1p-23 * max(360, math.Abs(axis[0]), math.Abs(axis[last]))
	makeEven(axis, (axis[last]-axis[0])/float64(last), rounding)
	return nil
}

// makeEven spaces an axis by step, if that moves no node by more than tolerance.
func makeEven(axis []float64, step, tolerance float64) {
	for i, value := range axis {
		if math.Abs(axis[0]+float64(i)*step-value) > min(tolerance, step/10) {
			return
		}
	}
	copy(axis, Even(axis[0], step, len(axis)))
}

// Even returns count evenly spaced values.
func Even(first, step float64, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = first + float64(i)*step
	}
	return values
}

func sortLatitudes(values []float64) (axis []float64, from []int, err error) {
	if axis, from, err = sortAxis("latitudes", values); err != nil {
		return nil, nil, err
	}
	for _, end := range []int{0, len(axis) - 1} {
		if beyond := math.Abs(axis[end]) - 90; beyond > roundingDeg {
			return nil, nil, badAxis("latitudes reach %g", axis[end])
		} else if beyond > -1e-4 {
			axis[end] = math.Copysign(90, axis[end])
		}
	}
	return axis, from, tidy("latitudes", axis)
}

// sortLongitudes puts longitudes in eastward order, wherever the file starts and however it counts
// them, and drops columns that come round again. A global axis starts at its first from 0°, and
// gains a column if it lacks just one.
func sortLongitudes(values []float64) (axis []float64, from []int, wraps bool, err error) {
	reduced := make([]float64, len(values))
	for i, lon := range values {
		if !(math.Abs(lon) <= 1080) {
			return nil, nil, false, badAxis("longitudes include %g", lon)
		}
		reduced[i] = lon - 360*math.Floor((lon+roundingDeg)/360)
	}
	sorted, order, err := ascending("longitudes", reduced)
	if err != nil {
		return nil, nil, false, err
	}
	for k, i := range order {
		if k > 0 && sorted[k]-sorted[k-1] < roundingDeg && comesRound(values, i, order[k-1]) {
			from[len(from)-1] = min(i, from[len(from)-1])
			continue
		}
		axis, from = append(axis, sorted[k]), append(from, i)
	}

	n := len(axis)
	widthBefore := func(i int) float64 { return math.Mod(axis[i%n]-axis[(i+n-1)%n]+360, 360) }
	start := 0
	for i := range axis {
		if widthBefore(i) > widthBefore(start) {
			start = i
		}
	}
	if step := 360 / float64(n+1); n+1 >= fewestToClose && math.Abs(widthBefore(start)-2*step) < step/10 && math.Abs(widthBefore(start+1)-step) < step/10 {
		lon := axis[(start+n-1)%n] + step
		lon -= 360 * math.Floor((lon+roundingDeg)/360)
		at, _ := slices.BinarySearch(axis, lon)
		axis, from = slices.Insert(axis, at, lon), slices.Insert(from, at, noColumn)
		makeEven(axis, step, roundingDeg)
		return axis, from, true, tidy("longitudes", axis)
	}
	if wraps = n >= 4 && widthBefore(start) < 1.5*max(widthBefore(start+1), widthBefore(start+n-1)); wraps {
		makeEven(axis, 360/float64(n), roundingDeg)
		return axis, from, true, tidy("longitudes", axis)
	}
	for i := range start {
		axis[i] += 360
	}
	axis, from = slices.Concat(axis[start:], axis[:start]), slices.Concat(from[start:], from[:start])
	if axis[0] >= 180 {
		for i := range axis {
			axis[i] -= 360
		}
	}
	return axis, from, false, tidy("longitudes", axis)
}

// comesRound says whether columns a and b, which lie on one meridian, do so by going round the Earth.
func comesRound(lons []float64, a, b int) bool {
	return math.Abs(lons[a]-lons[b]) > 180 || len(lons) > 4 && max(a-b, b-a) == len(lons)-1
}
