package layout

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

const radPerDeg = projection.RadPerDeg

// RotatedPole is a latitude/longitude grid on a turned sphere. Its x and y are in degrees.
type RotatedPole struct {
	x, y, z   r3.Vector // the turned sphere's axes
	middleDeg float64   // the x that is farthest from where x jumps by a turn
}

// NewRotatedPole returns the sphere whose south pole lies at a position. The true north pole is
// on its meridian 0.
func NewRotatedPole(southPole projection.LatLon) RotatedPole {
	southPole.LonDeg = math.Remainder(southPole.LonDeg, 360)
	up, east, north := sphereFrame(southPole)
	return RotatedPole{x: north, y: east, z: up.Mul(-1)}
}

// sphereFrame takes a latitude as the sphere's, as weather models do.
func sphereFrame(p projection.LatLon) (up, east, north r3.Vector) {
	sinLat, cosLat := math.Sincos(p.LatDeg * radPerDeg)
	sinLon, cosLon := math.Sincos(p.LonDeg * radPerDeg)
	return r3.Vector{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat},
		r3.Vector{X: -sinLon, Y: cosLon},
		r3.Vector{X: -sinLat * cosLon, Y: -sinLat * sinLon, Z: cosLat}
}

func spherePosition(v r3.Vector) projection.LatLon {
	return projection.LatLon{LatDeg: math.Atan2(v.Z, math.Hypot(v.X, v.Y)) / radPerDeg, LonDeg: math.Atan2(v.Y, v.X) / radPerDeg}
}

func (r RotatedPole) toEarth(v r3.Vector) r3.Vector {
	return r.x.Mul(v.X).Add(r.y.Mul(v.Y)).Add(r.z.Mul(v.Z))
}

// Name implements [Mapping].
func (RotatedPole) Name() string { return "rotated pole" }

// Forward implements [Mapping]. Its x is within 180° of the middle of the grid that it was laid out with.
func (r RotatedPole) Forward(p projection.LatLon) (x, y float64) {
	v, _, _ := sphereFrame(p)
	turned := spherePosition(r3.Vector{X: v.Dot(r.x), Y: v.Dot(r.y), Z: v.Dot(r.z)})
	return r.middleDeg + math.Remainder(turned.LonDeg-r.middleDeg, 360), turned.LatDeg
}

// Inverse implements [Mapping].
func (r RotatedPole) Inverse(x, y float64) projection.LatLon {
	v, _, _ := sphereFrame(projection.LatLon{LatDeg: y, LonDeg: x})
	return spherePosition(r.toEarth(v))
}

// Turn implements [Mapping].
func (r RotatedPole) Turn(x, y float64) (sin, cos float64) {
	v, _, gridNorth := sphereFrame(projection.LatLon{LatDeg: y, LonDeg: x})
	_, east, north := sphereFrame(spherePosition(r.toEarth(v)))
	gridNorth = r.toEarth(gridNorth)
	return gridNorth.Dot(east), gridNorth.Dot(north)
}

// Earth is the figure that a file's projection is drawn from.
type Earth struct{ RadiusM, Eccentricity float64 }

// Ellipsoid returns the figure with these semi-axes.
func Ellipsoid(majorM, minorM float64) Earth {
	return Earth{majorM, math.Sqrt(1 - minorM*minorM/(majorM*majorM))}
}

// Plausible says whether the figure is near the Earth's.
func (e Earth) Plausible() bool { return math.Abs(e.RadiusM-6371e3) < 50e3 && e.Eccentricity < 0.1 }

// isometric returns the isometric latitude: the Mercator map's y, in radii.
func (e Earth) isometric(latDeg float64) float64 {
	lat := latDeg * radPerDeg
	return math.Asinh(math.Tan(lat)) - e.Eccentricity*math.Atanh(e.Eccentricity*math.Sin(lat))
}

// latitudeDeg is the inverse of isometric.
func (e Earth) latitudeDeg(isometric float64) float64 {
	lat := math.Atan(math.Sinh(isometric))
	// Each round gains a factor of the eccentricity squared.
	for round := 0; round < 7 && e.Eccentricity > 0; round++ {
		lat = math.Atan(math.Sinh(isometric + e.Eccentricity*math.Atanh(e.Eccentricity*math.Sin(lat))))
	}
	return lat / radPerDeg
}

func (e Earth) parallelRadiusM(latDeg float64) float64 {
	sin, cos := math.Sincos(latDeg * radPerDeg)
	return e.RadiusM * cos / math.Sqrt(1-e.Eccentricity*e.Eccentricity*sin*sin)
}

// Conic is the Lambert conformal conic projection with its two limits, the polar stereographic
// and Mercator's. Its x and y are metres from the cone's apex, or from the equator for Mercator's.
type Conic struct {
	earth       Earth
	cone        float64 // turn of the meridians on the map for each turn of longitude; negative in the south
	scaleM      float64 // a parallel's radius on the map is scaleM · exp(−cone · isometric latitude)
	meridianDeg float64 // the one along the y axis
}

// NewLambert returns the projection that is true to scale on two parallels, which may be the same.
func NewLambert(earth Earth, meridianDeg, parallel1Deg, parallel2Deg float64) Conic {
	cone := math.Sin(parallel1Deg * radPerDeg)
	if math.Abs(parallel1Deg-parallel2Deg) > 1e-6 {
		cone = math.Log(earth.parallelRadiusM(parallel1Deg)/earth.parallelRadiusM(parallel2Deg)) /
			(earth.isometric(parallel2Deg) - earth.isometric(parallel1Deg))
	}
	return newConic(earth, cone, meridianDeg, parallel1Deg)
}

// NewPolarStereographic returns the projection about the pole on the side of its parallel of true scale.
func NewPolarStereographic(earth Earth, meridianDeg, trueLatDeg float64) Conic {
	return newConic(earth, math.Copysign(1, trueLatDeg), meridianDeg, trueLatDeg)
}

// NewMercator returns the projection that is true to scale on a parallel.
func NewMercator(earth Earth, meridianDeg, trueLatDeg float64) Conic {
	return newConic(earth, 0, meridianDeg, trueLatDeg)
}

func newConic(earth Earth, cone, meridianDeg, trueLatDeg float64) Conic {
	// At a pole the cosine and the tangent err alike, so that their product is right.
	scaleM := earth.parallelRadiusM(trueLatDeg) * math.Exp(cone*earth.isometric(trueLatDeg))
	if cone != 0 {
		scaleM /= cone
	}
	return Conic{earth, cone, scaleM, math.Remainder(meridianDeg, 360)}
}

// Scaled returns the projection with all lengths on the map multiplied by a factor.
func (c Conic) Scaled(factor float64) Conic {
	c.scaleM *= factor
	return c
}

// Name implements [Mapping].
func (c Conic) Name() string {
	switch math.Abs(c.cone) {
	case 0:
		return "Mercator"
	case 1:
		return "polar stereographic"
	}
	return "Lambert conformal"
}

// Forward implements [Mapping].
func (c Conic) Forward(p projection.LatLon) (x, y float64) {
	lon, isometric := math.Remainder(p.LonDeg-c.meridianDeg, 360)*radPerDeg, c.earth.isometric(p.LatDeg)
	if c.cone == 0 {
		return c.scaleM * lon, c.scaleM * isometric
	}
	radius := c.scaleM * math.Exp(-c.cone*isometric)
	sin, cos := math.Sincos(c.cone * lon)
	return radius * sin, -radius * cos
}

// lonRad returns the longitude from the central meridian.
func (c Conic) lonRad(x, y float64) float64 {
	if c.cone == 0 {
		return x / c.scaleM
	}
	return math.Atan2(x/c.scaleM, -y/c.scaleM) / c.cone
}

// Inverse implements [Mapping].
func (c Conic) Inverse(x, y float64) projection.LatLon {
	isometric := y / c.scaleM
	if c.cone != 0 {
		isometric = -math.Log(math.Hypot(x, y)/math.Abs(c.scaleM)) / c.cone
	}
	return projection.LatLon{
		LatDeg: c.earth.latitudeDeg(isometric),
		LonDeg: math.Remainder(c.meridianDeg+c.lonRad(x, y)/radPerDeg, 360),
	}
}

// Turn implements [Mapping].
func (c Conic) Turn(x, y float64) (sin, cos float64) { return math.Sincos(c.cone * c.lonRad(x, y)) }

// covers says whether the axes' corners and mid-sides are on the map, and not in the wedge that a
// cone leaves open.
func (c Conic) covers(xs, ys []float64) bool {
	for _, x := range []float64{xs[0], xs[len(xs)/2], xs[len(xs)-1]} {
		for _, y := range []float64{ys[0], ys[len(ys)-1]} {
			backX, backY := c.Forward(c.Inverse(x, y))
			if !(math.Hypot(backX-x, backY-y) < 1) {
				return false
			}
		}
	}
	return true
}
