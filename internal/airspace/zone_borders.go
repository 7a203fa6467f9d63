package airspace

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/projection"
)

// fillSlivers closes the narrow free air between zones, and between the parts of one, for a route would else
// slip along it unpaid. Its labels are the zones' numbers.
func fillSlivers(zones overlay.Partition) (overlay.Partition, error) {
	between, err := airBetween(zones)
	if err != nil {
		return nil, err
	}
	layers, outlines := []overlay.Partition{zones, between}, zones.Outlines()
	for _, zone := range slices.Sorted(maps.Keys(outlines)) {
		if len(outlines[zone]) == 1 {
			continue
		}
		joined, err := closeGaps(outlines[zone])
		if err != nil {
			return nil, err
		}
		layers = append(layers, overlay.Fill(joined, zone))
	}
	return overlay.Combine(layers, func(upper, lower int) int { return cmp.Or(upper, lower) })
}

// airBetween gives what is within gapKm of two borders that face each other to one of their zones.
func airBetween(zones overlay.Partition) (overlay.Partition, error) {
	facing := facingBorders(zones)
	var layers []overlay.Partition
	for _, zone := range slices.Sorted(maps.Keys(facing)) {
		hem, err := union(hemOf(facing[zone]))
		if err != nil {
			return nil, err
		}
		layers = append(layers, overlay.Fill(hem, labelOf(zone)))
	}
	hems, err := overlay.Combine(layers, onTop)
	return hems.Relabel(func(label int) int {
		if isShared(label) {
			return zoneOf(label)
		}
		return 0
	}), err
}

// facingBorders returns, by zone, the edges with free air on their right that another zone's runs against within gapKm.
func facingBorders(zones overlay.Partition) map[int][]overlay.Edge {
	var outer overlay.Partition
	for _, b := range zones {
		if b.Left == 0 {
			b = overlay.Border{From: b.To, To: b.From, Left: b.Right}
		}
		if b.Right == 0 {
			outer = append(outer, b)
		}
	}
	index, faces := outer.Index(), make([]bool, len(outer))
	edges := index.Edges()
	for i, b := range outer {
		at := newRuler(b.From)
		for _, end := range [...]corner{b.From, b.To} {
			newRuler(end).near(index, gapKm, func(j int, r ruler) {
				gap, _ := r.foot(edges[j])
				against := at.offset(b.To).Dot(r.offset(edges[j].To).Sub(r.offset(edges[j].From))) < 0
				if outer[j].Left != b.Left && against && gap.Norm() < gapKm {
					faces[i], faces[j] = true, true
				}
			})
		}
	}
	facing := map[int][]overlay.Edge{}
	for i, b := range outer {
		if faces[i] {
			facing[b.Left] = append(facing[b.Left], edges[i])
		}
	}
	return facing
}

// hemOf returns strips that reach about gapKm to each side of some edges, and joints between them. Short edges share a
// strip, so that a ragged border makes no tangle. A hem ends square, so two that run on in one line do not overlap.
func hemOf(edges []overlay.Edge) (pieces []ring) {
	for _, chain := range overlay.Chains(edges) {
		from, last := chain[0], len(chain)-1
		for i, to := range chain[1:] {
			start, end := newRuler(from), newRuler(to)
			ahead := start.offset(to)
			if i+1 < last && ahead.Norm() < gapKm/2 {
				continue
			}
			left := ahead.Normalize().Ortho().Mul(gapKm)
			pieces = append(pieces, wrap(ring{start.corner(left.Mul(-1)), end.corner(left.Mul(-1)), end.corner(left), start.corner(left)})...)
			if i+1 < last || to == chain[0] {
				pieces = append(pieces, joint(end)...)
			}
			from = to
		}
	}
	return pieces
}

// joint returns an octagon that reaches gapKm from the ruler's origin.
func joint(at ruler) []ring {
	octagon := make(ring, 8)
	for k := range octagon {
		sin, cos := math.Sincos(float64(k) * math.Pi / 4)
		octagon[k] = at.corner(r2.Point{X: gapKm * cos, Y: gapKm * sin})
	}
	return wrap(octagon)
}

// zoneBorders returns a partition's borders as they lie on the Earth, where the map's frame is none.
func zoneBorders(p overlay.Partition) (borders []Border) {
	// By Y along the seam, the changes in the zones to its west and to its east.
	changes := map[int32][2]int{}
	for _, b := range p {
		if !onFrame(overlay.Edge{From: b.From, To: b.To}) {
			borders = appendChords(borders, toLatLon(b.From), toLatLon(b.To), b.Left, b.Right)
		} else if b.From.X == b.To.X {
			change := [2]int{b.Left - b.Right, 0}
			if b.From.X < 0 {
				change = [2]int{0, b.Right - b.Left}
			}
			changes[b.From.Y] = [2]int{changes[b.From.Y][0] + change[0], changes[b.From.Y][1] + change[1]}
			changes[b.To.Y] = [2]int{changes[b.To.Y][0] - change[0], changes[b.To.Y][1] - change[1]}
		}
	}
	ys, west, east := slices.Sorted(maps.Keys(changes)), 0, 0
	for i, y := range ys {
		west, east = west+changes[y][0], east+changes[y][1]
		if west != east {
			borders = appendChords(borders, toLatLon(corner{X: seam, Y: y}), toLatLon(corner{X: seam, Y: ys[i+1]}), west, east)
		}
	}
	return borders
}

// appendChords follows a line that is straight on the map, to about a metre.
func appendChords(borders []Border, from, to projection.LatLon, left, right int) []Border {
	const strayRad, longestDeg = 0.001 * projection.RadPerKm, 1
	a, b, middle := from.Point(), to.Point(), between(from, to, 0.5)
	long := max(math.Abs(to.LonDeg-from.LonDeg), math.Abs(to.LatDeg-from.LatDeg)) > longestDeg
	if long || math.Abs(a.Cross(b.Sub(a)).Normalize().Dot(middle.Point())) > strayRad {
		return appendChords(appendChords(borders, from, middle, left, right), middle, to, left, right)
	}
	return append(borders, Border{a, b, left, right})
}
