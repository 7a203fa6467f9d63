package scene

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/internal/resultfile"
	"zermelo/projection"
	"zermelo/solve/findings"
)

const (
	smallestViewDeg = 4
	marginShare     = 0.07
	// A view is between these many times as wide as it is high.
	narrowest, widest = 1, 1.6
	// A line nearer than this to the antipode of the centre would be drawn across the map.
	tearDeg = 2
	// Farther from the centre, the map smears a route round its rim.
	farthestFromHubDeg = 165
)

// Frame chooses the view, and draws the backdrop. wind may be nil.
func (s *Scene) Frame(wind findings.WindFunc) (err error) {
	if s.Run.Settings.RangeKm > 0 {
		s.View = frameReach(s, wind)
	} else {
		s.View = frameFlights(s)
	}
	s.Backdrop, err = newBackdrop(s.View, wind, s.Units())
	if len(s.Arrivals) == 0 {
		s.Nearby = nearbyAirports(s.View, s.Places)
	}
	return err
}

// frameReach looks from the origin at the places within range that have wind.
func frameReach(s *Scene, wind findings.WindFunc) View {
	const rings, spokes = 60, 180
	from := viewFrom(Point(s.Places[0].LatLon))
	rangeDeg := min(s.Run.Settings.RangeKm/projection.KmPerDeg, largestBackdropDeg)
	content := []r3.Vector{from.up}
	for i := range rings * spokes {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%spokes) / spokes)
		radius := rangeDeg * float64(i/spokes+1) / rings
		at, known := from.Unproject(orb.Point{radius * sin, radius * cos}), true
		if wind != nil {
			_, _, known = wind(latLon(at))
		}
		if known {
			content = append(content, onSphere(at))
		}
	}
	v := s.viewOf(content, from.Centre)
	// The data may reach to the next ring.
	v.Bounds = withMargin(v.Bounds.Pad(rangeDeg/rings), marginShare/7)
	return v
}

// frameFlights looks at the routes from their hub, or else from their middle.
func frameFlights(s *Scene) View {
	content := contentOf(s)
	if len(content) == 0 {
		v := s.viewOf(nil, orb.Point{0, 45})
		v.Bounds = withMargin(v.Bounds.Pad(60), 0)
		return v
	}
	centre, hasHub := hubOf(s.Flights)
	if !hasHub || viewFrom(centre).farthestDeg(content) > farthestFromHubDeg {
		centre = clearOfTear(middleOf(content), s.FirstOrigin().Origin)
	}
	v := s.viewOf(content, centre)
	v.Bounds = withMargin(v.Bounds, marginShare)
	return v
}

// viewOf returns the smallest view of some points. A centre that the user has set wins, and lies in its very middle.
func (s *Scene) viewOf(content []r3.Vector, centre orb.Point) View {
	set := s.Run.Settings.Centre
	if set != nil {
		centre = Point(*set)
	}
	v := viewFrom(centre)
	var points orb.MultiPoint
	for _, x := range content {
		p := v.project(x)
		points = append(points, p)
		if set != nil {
			points = append(points, orb.Point{-p[0], -p[1]})
		}
	}
	if points != nil {
		v.Bounds = points.Bound()
	}
	v.NearsTear = v.farthestDeg(content) > largestBackdropDeg
	return v
}

// hubOf returns the place at an end of over half the flights, if they join it to several others.
func hubOf(flights []findings.Flight) (orb.Point, bool) {
	const leastSpokes = 2
	var hub projection.LatLon
	farEnds, count := map[projection.LatLon][]projection.LatLon{}, 0
	for _, f := range flights {
		if f.Problem != "" {
			continue
		}
		count++
		for _, ends := range [][2]projection.LatLon{{f.From.LatLon, f.To.LatLon}, {f.To.LatLon, f.From.LatLon}} {
			farEnds[ends[0]] = append(farEnds[ends[0]], ends[1])
			if len(farEnds[ends[0]]) > len(farEnds[hub]) {
				hub = ends[0]
			}
		}
	}
	spokes := map[projection.LatLon]bool{}
	for _, end := range farEnds[hub] {
		spokes[end] = true
	}
	return Point(hub), 2*len(farEnds[hub]) > count && len(spokes) >= leastSpokes
}

// contentOf returns the points that a view must hold.
func contentOf(s *Scene) []r3.Vector {
	var content []r3.Vector
	showsCorridors := s.StartsWith(resultfile.Corridor)
	for _, p := range s.Places {
		content = append(content, onSphere(Point(p.LatLon)))
	}
	for _, f := range s.Flights {
		routes := []findings.Route{f.Optimal}
		if !s.Crowded() {
			for _, companion := range Companions(f) {
				routes = append(routes, companion.Route)
			}
		}
		if showsCorridors {
			for _, c := range f.Corridors {
				for _, p := range slices.Concat(Rings(c.Area)...) {
					content = append(content, onSphere(p))
				}
			}
		}
		for _, r := range routes {
			for _, p := range r.Points {
				content = append(content, onSphere(Point(p.LatLon)))
			}
		}
	}
	return content
}

// middleOf returns the position, in whole degrees, whose farthest point is nearest.
func middleOf(points []r3.Vector) orb.Point {
	const cellLevel = 6 // about 150 km
	var sparse []r3.Vector
	seen := map[s2.CellID]bool{}
	for _, p := range points {
		if cell := s2.CellFromPoint(s2.Point{Vector: p}).ID().Parent(cellLevel); !seen[cell] {
			seen[cell], sparse = true, append(sparse, p)
		}
	}
	best, bestCos := orb.Point{}, math.Inf(-1)
	try := func(centre orb.Point) {
		up, farthestCos := onSphere(centre), 1.0
		for i := 0; i < len(sparse) && farthestCos > bestCos; i++ {
			farthestCos = min(farthestCos, up.Dot(sparse[i]))
		}
		if farthestCos > bestCos {
			best, bestCos = centre, farthestCos
		}
	}
	for _, stepDeg := range []float64{10, 1} {
		for lat := -90.0; lat <= 90; lat += stepDeg {
			for lon := -180.0; lon < 180; lon += stepDeg {
				try(orb.Point{lon, lat})
			}
		}
	}
	return best
}

// clearOfTear moves a centre as little as will keep its antipode off an origin's layers. The origin's
// own antipode is always clear, since it is beyond range.
func clearOfTear(centre orb.Point, o findings.Origin) orb.Point {
	const searchDeg, bearings = 20, 12
	v := viewFrom(centre)
	var nearby []r3.Vector
	for _, p := range layerPoints(o) {
		if x := onSphere(p); x.Dot(v.up) < -math.Cos(2*searchDeg*projection.RadPerDeg) {
			nearby = append(nearby, x)
		}
	}
	for i := range searchDeg * bearings {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / bearings)
		shiftDeg := math.Ceil(float64(i) / bearings)
		moved := v.Unproject(orb.Point{shiftDeg * sin, shiftDeg * cos})
		moved = orb.Point{math.Round(moved[0]), math.Round(moved[1])}
		if i == 0 {
			moved = centre // at a pole, its longitude turns the map
		}
		tear := onSphere(moved).Mul(-1)
		isNear := func(x r3.Vector) bool { return x.Angle(tear).Degrees() < tearDeg }
		covers := func(part findings.TrustArea) bool { return planar.MultiPolygonContains(part.Area, offSphere(tear)) }
		if !slices.ContainsFunc(nearby, isNear) && !slices.ContainsFunc(o.Trust, covers) {
			return moved
		}
	}
	return Point(o.From.LatLon)
}

func withMargin(b orb.Bound, share float64) orb.Bound {
	width, height := b.Right()-b.Left(), b.Top()-b.Bottom()
	margin := 2 * share * max(width, height)
	width = max(width+margin, narrowest*(height+margin), smallestViewDeg)
	height = max(height+margin, width/widest)
	middle := b.Center()
	return orb.Bound{Min: orb.Point{middle[0] - width/2, middle[1] - height/2}, Max: orb.Point{middle[0] + width/2, middle[1] + height/2}}
}
