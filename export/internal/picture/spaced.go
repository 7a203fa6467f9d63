package picture

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/resample"
)

// spaced leaves out the lines and points that lie mostly within about gapPx of longer ones, and would blot the map.
func spaced(paths [][]orb.Point, gapPx float64) (kept [][]orb.Point) {
	const leastClearShare = 0.4
	length := func(path []orb.Point) float64 { return planar.Length(orb.LineString(path)) }
	taken := map[image.Point]bool{}
	longestFirst := func(a, b []orb.Point) int { return cmp.Compare(length(b), length(a)) }
	for _, path := range slices.SortedStableFunc(slices.Values(paths), longestFirst) {
		var cells []image.Point
		clearCells := 0.0
		for _, p := range resample.ToInterval(slices.Clone(path), planar.Distance, gapPx/2) {
			cell := image.Pt(int(math.Floor(2*p[0]/gapPx)), int(math.Floor(2*p[1]/gapPx)))
			cells = append(cells, cell)
			if !taken[cell] {
				clearCells++
			}
		}
		if clearCells < leastClearShare*float64(len(cells)) {
			continue
		}
		kept = append(kept, path)
		for _, cell := range cells {
			for i := range 25 {
				taken[cell.Add(image.Pt(i%5-2, i/5-2))] = true
			}
		}
	}
	return kept
}
