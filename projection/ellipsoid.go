// Package projection maps the WGS-84 ellipsoid conformally to the unit sphere and to a plane,
// and finds its geodesics.
package projection

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	equatorialRadiusM = 6378137
	flattening        = 1 / 298.257223563
	eccentricity2     = flattening * (2 - flattening)

	// MeanRadiusM turns angles on the conformal sphere into metres within 0.3 %.
	MeanRadiusM = 6371008.8
	// RadPerDeg converts degrees to radians.
	RadPerDeg = math.Pi / 180
	// KmPerRad, RadPerKm and KmPerDeg convert between arcs and lengths at the mean radius.
	KmPerRad = MeanRadiusM / 1000
	RadPerKm = 1 / KmPerRad
	KmPerDeg = KmPerRad * RadPerDeg
)

// LatLon is a geodetic position.
type LatLon struct{ LatDeg, LonDeg float64 }

// conformalRatio returns cos χ / cos φ and sin χ for conformal latitude χ. Both are regular at the poles.
func conformalRatio(sinLat float64) (cosRatio, sinConformal float64) {
	// The shift e·artanh(e·sin φ), and its sinh and cosh, by series that are exact to rounding.
	y := eccentricity2 * sinLat * sinLat
	shift := eccentricity2 * sinLat * (1 + y*(1.0/3+y*(1.0/5+y*(1.0/7+y*(1.0/9+y*(1.0/11))))))
	s := shift * shift
	sinh, cosh := shift*(1+s*(1.0/6+s*(1.0/120))), 1+s*(1.0/2+s*(1.0/24))
	cosRatio = 1 / (cosh - sinLat*sinh)
	return cosRatio, (sinLat*cosh - sinh) * cosRatio
}

// Frame is a point of the conformal sphere with its east and north. At a pole they are the limits
// along the position's meridian.
type Frame struct {
	Point, East, North r3.Vector
	RadPerM            float64 // the map's scale, the same in every direction
}

// Frame maps the position to the unit conformal sphere. The map keeps angles.
func (p LatLon) Frame() Frame {
	sinLat, cosLat := math.Sincos(p.LatDeg * RadPerDeg)
	sinLon, cosLon := math.Sincos(p.LonDeg * RadPerDeg)
	ratio, z := conformalRatio(sinLat)
	r := cosLat * ratio
	return Frame{
		Point:   r3.Vector{X: r * cosLon, Y: r * sinLon, Z: z},
		East:    r3.Vector{X: -sinLon, Y: cosLon},
		North:   r3.Vector{X: -z * cosLon, Y: -z * sinLon, Z: r},
		RadPerM: ratio * math.Sqrt(1-eccentricity2*sinLat*sinLat) / equatorialRadiusM,
	}
}

// Point returns the position's image on the unit conformal sphere.
func (p LatLon) Point() r3.Vector { return p.Frame().Point }

// BearingDeg returns the direction of a tangent vector, clockwise from north, in [0, 360).
func (f Frame) BearingDeg(v r3.Vector) float64 {
	return math.Mod(math.Atan2(v.Dot(f.East), v.Dot(f.North))/RadPerDeg+360, 360)
}

// Local returns a vector's east, north and upward parts.
func (f Frame) Local(v r3.Vector) r3.Vector {
	return r3.Vector{X: v.Dot(f.East), Y: v.Dot(f.North), Z: v.Dot(f.Point)}
}

// Global is the inverse of [Frame.Local].
func (f Frame) Global(v r3.Vector) r3.Vector {
	return f.East.Mul(v.X).Add(f.North.Mul(v.Y)).Add(f.Point.Mul(v.Z))
}

// RadPerM returns the map's scale at a point of the sphere, to a part in 10⁹, faster than [LatLon.Frame].
func RadPerM(x r3.Vector) float64 {
	z2 := x.Z * x.Z
	return scaleFit[0] + z2*(scaleFit[1]+(z2-0.25)*(scaleFit[2]+(z2-0.75)*scaleFit[3]))
}

// scaleFit is the scale's Newton polynomial in z², through 0, ¼, ¾ and 1.
var scaleFit = func() (c [4]float64) {
	z2 := [4]float64{0, 0.25, 0.75, 1}
	for i := range c {
		c[i] = Position(r3.Vector{X: math.Sqrt(1 - z2[i]), Z: math.Sqrt(z2[i])}).Frame().RadPerM
		for j := range i {
			c[i] = (c[i] - c[j]) / (z2[i] - z2[j])
		}
	}
	return c
}()

// Position is the inverse of [LatLon.Point], good to 0.1 mm. Longitudes are within ±180°.
func Position(x r3.Vector) LatLon {
	r := math.Sqrt(x.X*x.X + x.Y*x.Y)
	shift, _, _ := LatitudeShift(x.Z, r)
	return LatLon{max(-90, min(90, (math.Atan2(x.Z, r)+shift)/RadPerDeg)), math.Atan2(x.Y, x.X) / RadPerDeg}
}
