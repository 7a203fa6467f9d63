package projection

import (
	"errors"
	"math"
)

const (
	polarRadiusM        = equatorialRadiusM * (1 - flattening)
	secondEccentricity2 = eccentricity2 / (1 - eccentricity2)
	// settledRad ends Vincenty's iterations; it is 0.06 µm on the ground.
	settledRad = 1e-14
	// maxIterations is reached only near the antipode; elsewhere a dozen do.
	maxIterations = 200
)

// ErrAntipodal says that two positions are over about 19,900 km apart, where Vincenty's method fails.
var ErrAntipodal = errors.New("the positions are nearly antipodal")

// Geodesic is the shortest path between two positions, by Vincenty's series (good to 0.1 mm).
type Geodesic struct {
	LengthM float64

	from                   LatLon
	sinReduced, cosReduced float64 // of the start
	sinAzimuth, cosAzimuth float64 // at the start
}

// NewGeodesic joins two positions. If they coincide, its length is zero and it points north.
func NewGeodesic(from, to LatLon) (Geodesic, error) {
	sin1, cos1 := reducedLatitude(from)
	sin2, cos2 := reducedLatitude(to)
	lonGap := math.Remainder(to.LonDeg-from.LonDeg, 360) * RadPerDeg
	sphereGap := lonGap
	for range maxIterations {
		sinGap, cosGap := math.Sincos(sphereGap)
		east, north := cos2*sinGap, cos1*sin2-sin1*cos2*cosGap
		sinArc, cosArc := math.Hypot(east, north), sin1*sin2+cos1*cos2*cosGap
		g := Geodesic{from: from, sinReduced: sin1, cosReduced: cos1, cosAzimuth: 1}
		if sinArc < settledRad {
			if cosArc < 0 {
				break
			}
			return g, nil
		}
		g.sinAzimuth, g.cosAzimuth = east/sinArc, north/sinArc
		arc := math.Atan2(sinArc, cosArc)
		next := lonGap + g.longitudeLag(arc)
		if math.Abs(next-sphereGap) < settledRad {
			metresPerRad, b := g.lengthSeries()
			g.LengthM = metresPerRad * (arc - g.arcExcess(arc, b))
			return g, nil
		}
		sphereGap = next
	}
	return Geodesic{}, ErrAntipodal
}

// At returns the position and the direction, clockwise from north, at a distance from the start.
func (g Geodesic) At(distanceM float64) (p LatLon, azimuthDeg float64) {
	metresPerRad, b := g.lengthSeries()
	arc := distanceM / metresPerRad
	for range 4 { // each pass gains a factor of the flattening
		arc = distanceM/metresPerRad + g.arcExcess(arc, b)
	}
	sinArc, cosArc := math.Sincos(arc)
	east, north := g.cosReduced*g.sinAzimuth, g.cosReduced*cosArc*g.cosAzimuth-g.sinReduced*sinArc
	lat := math.Atan2(g.sinReduced*cosArc+g.cosReduced*sinArc*g.cosAzimuth, (1-flattening)*math.Hypot(east, north))
	lon := math.Atan2(sinArc*g.sinAzimuth, g.cosReduced*cosArc-g.sinReduced*sinArc*g.cosAzimuth) - g.longitudeLag(arc)
	return LatLon{lat / RadPerDeg, math.Remainder(g.from.LonDeg+lon/RadPerDeg, 360)},
		math.Mod(math.Atan2(east, north)/RadPerDeg+360, 360)
}

func reducedLatitude(p LatLon) (sin, cos float64) {
	sin, cos = math.Sincos(p.LatDeg * RadPerDeg)
	sin *= 1 - flattening
	norm := math.Hypot(sin, cos)
	return sin / norm, cos / norm
}

// equatorCrossing returns the sine and squared cosine of the azimuth at the equator.
func (g Geodesic) equatorCrossing() (sin, cos2 float64) {
	sin = g.cosReduced * g.sinAzimuth
	return sin, 1 - sin*sin
}

// cosTwiceMidArc returns cos 2σₘ, with σₘ the arc from the equator to the middle of the path.
func (g Geodesic) cosTwiceMidArc(arc float64) float64 {
	return math.Cos(2*math.Atan2(g.sinReduced, g.cosReduced*g.cosAzimuth) + arc)
}

func (g Geodesic) lengthSeries() (metresPerRad, b float64) {
	_, cos2 := g.equatorCrossing()
	u2 := cos2 * secondEccentricity2
	return polarRadiusM * (1 + u2/16384*(4096+u2*(-768+u2*(320-175*u2)))), u2 / 1024 * (256 + u2*(-128+u2*(74-47*u2)))
}

func (g Geodesic) arcExcess(arc, b float64) float64 {
	sin, cos := math.Sincos(arc)
	m := g.cosTwiceMidArc(arc)
	return b * sin * (m + b/4*(cos*(2*m*m-1)-b/6*m*(4*sin*sin-3)*(4*m*m-3)))
}

// longitudeLag returns how far the ellipsoid's longitude falls behind the auxiliary sphere's.
func (g Geodesic) longitudeLag(arc float64) float64 {
	sinEquator, cos2 := g.equatorCrossing()
	sin, cos := math.Sincos(arc)
	m := g.cosTwiceMidArc(arc)
	c := flattening / 16 * cos2 * (4 + flattening*(4-3*cos2))
	return (1 - c) * flattening * sinEquator * (arc + c*sin*(m+c*cos*(2*m*m-1)))
}
