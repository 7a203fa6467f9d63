package spline

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

const (
	degPerRad = 180 / math.Pi
	// offAxis keeps a point on a pole from dividing by zero, and is lost in rounding anywhere else.
	offAxis = 1e-30
)

// locate points the stencil at x, and reports whether x is on the grid.
func (f *Field) locate(s *stencil, x r3.Vector) bool {
	if f.grid.Projection != nil {
		gridX, gridY := f.project(x)
		return f.place(s, gridX, gridY)
	}
	radius := math.Sqrt(x.X*x.X + x.Y*x.Y)
	shift, _, _ := projection.LatitudeShift(x.Z, radius)
	return f.place(s, f.nearGrid(atan2(x.Y, x.X)*degPerRad), (atan2(x.Z, radius)+shift)*degPerRad)
}

// locateJet also sets how the grid's coordinates change ahead of x and to its left.
func (f *Field) locateJet(s *stencil, x, ahead r3.Vector) bool {
	if f.grid.Projection != nil {
		return f.locateProjectedJet(s, x, ahead)
	}
	radius := math.Sqrt(x.X*x.X+x.Y*x.Y) + offAxis
	lon, lat := atan2(x.Y, x.X), atan2(x.Z, radius)
	inverse := 1 / radius
	shift, slope, bend := projection.LatitudeShift(x.Z, radius)
	east := (x.X*ahead.Y - x.Y*ahead.X) * inverse
	north := radius*ahead.Z - x.Z*(x.X*ahead.X+x.Y*ahead.Y)*inverse
	tan, perEast, perNorth := x.Z*inverse, degPerRad*inverse, degPerRad*(1+slope)
	// Left is (−north, east), and a great circle bends towards the equator on the grid.
	s.aheadX, s.aheadY = east*perEast, north*perNorth
	s.leftX, s.leftY = -north*perEast, east*perNorth
	s.bendX, s.bendY = -2*tan*north*east*perEast, degPerRad*bend*east*east-tan*north*north*perNorth
	return f.place(s, f.nearGrid(lon*degPerRad), (lat+shift)*degPerRad)
}

// locateProjectedJet differentiates the projection by central differences. It is analytic and
// bends on the scale of the Earth, so they are good to a part in 10⁸.
func (f *Field) locateProjectedJet(s *stencil, x, ahead r3.Vector) bool {
	const stepRad = 1e-4
	gridX, gridY := f.project(x)
	change := func(direction r3.Vector, step float64) (dx, dy float64) {
		dx, dy = f.project(x.Add(direction.Mul(step)).Normalize())
		dx -= gridX
		if f.grid.Wraps {
			dx = math.Remainder(dx, 360)
		}
		return dx / stepRad, (dy - gridY) / stepRad
	}
	left := x.Cross(ahead)
	foreX, foreY := change(ahead, stepRad)
	aftX, aftY := change(ahead, -stepRad)
	portX, portY := change(left, stepRad)
	starX, starY := change(left, -stepRad)
	s.aheadX, s.aheadY = (foreX-aftX)/2, (foreY-aftY)/2
	s.leftX, s.leftY = (portX-starX)/2, (portY-starY)/2
	s.bendX, s.bendY = (portX+starX)/stepRad, (portY+starY)/stepRad
	if math.IsNaN(s.aheadX + s.aheadY + s.bendX + s.bendY) {
		*s = stencil{}
	}
	return f.place(s, gridX, gridY)
}

func (f *Field) project(x r3.Vector) (gridX, gridY float64) {
	gridX, gridY = f.grid.Projection.Forward(projection.Position(x))
	if f.grid.Wraps {
		gridX = f.nearGrid(gridX)
	}
	return gridX, gridY
}

// pointAt is the inverse of the grid's coordinates.
func (f *Field) pointAt(gridX, gridY float64) r3.Vector {
	if f.grid.Projection != nil {
		return f.grid.Projection.Inverse(gridX, gridY).Point()
	}
	return projection.LatLon{LatDeg: gridY, LonDeg: gridX}.Point()
}

// nearGrid returns the longitude's name within half a turn of the grid's middle.
func (f *Field) nearGrid(lonDeg float64) float64 {
	// Adding and removing 1.5·2⁵² rounds to a whole number, with no branch to mispredict.
	const rounder = 3 << 51
	middle := (f.x.low + f.x.high) / 2
	return lonDeg - 360*(float64((lonDeg-middle)*(1.0/360)+rounder)-rounder)
}

func (f *Field) place(s *stencil, gridX, gridY float64) bool {
	var i, j int
	i, s.offsetX = f.x.locate(gridX)
	j, s.offsetY = f.y.locate(gridY)
	s.basisX, s.basisY = f.x.basisOf(i), f.y.basisOf(j)
	s.stride = len(f.x.nodes)
	s.index = (j-2)*s.stride + i - 2
	return gridX >= f.data.west && gridX <= f.data.east && gridY >= f.data.south && gridY <= f.data.north
}

// inGap takes the index of a stencil's first coefficient.
func (f *Field) inGap(index int) bool {
	return f.gapCells != nil && f.gapCells[index+2*len(f.x.nodes)+2]
}
