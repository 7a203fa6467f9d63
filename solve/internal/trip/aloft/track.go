package aloft

import (
	"math"
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/internal/airspace"
	"zermelo/projection"
)

// markM is the step of the table that finds a distance's cell.
const markM = 20_000

// Track is a route over the ground, cut into cells that each have the air of their middle.
type Track struct {
	Sites
	// Points are joined by great circles of the conformal sphere, and lie PointsM from the start.
	Points  []r3.Vector
	PointsM []float64
	// EndsM is where each cell ends.
	EndsM []float64
	// ChargesKg are the route charges, which no height or speed changes.
	ChargesKg float64

	marked   []int    // the cell at each mark
	columns  []Column // by cell; nil with no tolls
	passages []passage
}

// passage is where a track lies over, under or in a volume.
type passage struct {
	airspace.Volume
	fromM, toM float64
}

// Track lays a route through the air, in cells of at most a length. Its legs are at most some 200 km long, and one at
// least has a length.
func (a *Air) Track(points []r3.Vector, cellM float64) *Track {
	t := &Track{Points: points[:1:1], PointsM: []float64{0}}
	var cells []Site
	for _, to := range points[1:] {
		from, startM := t.Points[len(t.Points)-1], t.PointsM[len(t.Points)-1]
		lengthM := LegM(from, to)
		if lengthM < 0.01 {
			continue
		}
		pieces := math.Ceil(lengthM / cellM)
		for k := 1.0; k <= pieces; k++ {
			middle, ahead := Along(from, to, (k-0.5)/pieces)
			cells, t.EndsM = append(cells, Site{middle, ahead}), append(t.EndsM, startM+lengthM*(k/pieces))
		}
		t.Points, t.PointsM = append(t.Points, to), append(t.PointsM, startM+lengthM)
	}
	for cell, endM := range t.EndsM {
		for float64(len(t.marked))*markM < endM {
			t.marked = append(t.marked, cell)
		}
	}
	t.Sites, t.ChargesKg = a.Sites(cells), a.Objective.ChargesKg(t.Points)
	for _, p := range airspace.Passages(a.Volumes, t.Points) {
		t.passages = append(t.passages, passage{p.Volume, t.distanceM(p.From), t.distanceM(p.To)})
	}
	if a.HasTolls() && len(cells) > 0 {
		t.readTolls()
	}
	return t
}

// distanceM takes a leg's number plus a share of it.
func (t *Track) distanceM(place float64) float64 {
	leg := min(int(place), len(t.Points)-2)
	return t.PointsM[leg] + (place-float64(leg))*(t.PointsM[leg+1]-t.PointsM[leg])
}

// PassesVolumes reports whether a closed volume lies anywhere over or under the track.
func (t *Track) PassesVolumes() bool { return t.passages != nil }

// Enters reports whether a stretch between two distances lies in a closed volume.
func (t *Track) Enters(fromM, toM float64, s airspace.Stretch) bool {
	for i := range t.passages {
		p := &t.passages[i]
		if p.fromM >= toM || p.toM <= fromM || fromM >= toM {
			continue
		}
		if p.Meets(s.Part(max(0, (p.fromM-fromM)/(toM-fromM)), min(1, (p.toM-fromM)/(toM-fromM)))) {
			return true
		}
	}
	return false
}

// LegM returns the length on the ellipsoid of a leg of up to some 200 km.
func LegM(from, to r3.Vector) float64 {
	chord2 := from.Sub(to).Norm2()
	return math.Sqrt(chord2) * (1 + chord2/24) / projection.RadPerM(from.Add(to).Normalize())
}

// Along returns the point at a share of a short leg, and the direction there.
func Along(from, to r3.Vector, share float64) (x, ahead r3.Vector) {
	chord := to.Sub(from)
	x = from.Add(chord.Mul(share)).Normalize()
	return x, chord.Sub(x.Mul(chord.Dot(x))).Normalize()
}

// LengthM returns the length of the whole track.
func (t *Track) LengthM() float64 { return t.PointsM[len(t.PointsM)-1] }

// Position returns the point at a distance, and the direction onward.
func (t *Track) Position(distanceM float64) (x, ahead r3.Vector) {
	leg := sort.Search(len(t.Points)-2, func(i int) bool { return t.PointsM[i+1] > distanceM })
	return Along(t.Points[leg], t.Points[leg+1], (distanceM-t.PointsM[leg])/(t.PointsM[leg+1]-t.PointsM[leg]))
}

// CellAt returns the cell that holds a distance, or the nearest.
func (t *Track) CellAt(distanceM float64) int {
	cell := t.marked[max(0, min(len(t.marked)-1, int(distanceM/markM)))]
	for cell+1 < len(t.EndsM) && t.EndsM[cell] <= distanceM {
		cell++
	}
	return cell
}

// Over returns the mean air between two distances, in either order.
func (t *Track) Over(fromM, toM float64, layer *Layer, timeS float64) Local {
	if toM < fromM {
		fromM, toM = toM, fromM
	}
	cell := t.CellAt(fromM)
	mean := t.In(cell, layer, timeS)
	for ; cell+1 < len(t.EndsM) && t.EndsM[cell] < toM; cell++ {
		endM := min(toM, t.EndsM[cell+1])
		mean = mean.Towards(t.In(cell+1, layer, timeS), (endM-t.EndsM[cell])/(endM-fromM))
	}
	return mean
}

// Becalmed returns the same track with no wind in its cells.
func (t *Track) Becalmed() *Track {
	calm := *t
	calm.Sites = t.Air.Sites(t.sites)
	calm.calm = true
	return &calm
}
