// Package conformal relates geodetic latitude φ on the WGS-84 ellipsoid to conformal latitude χ.
package conformal

// Flattening is that of WGS-84.
const Flattening = 1 / 298.257223563

// The Fourier coefficients of φ − χ, to fourth order in the third flattening n.
const (
	n    = Flattening / (2 - Flattening)
	sin2 = n * (2 + n*(-2.0/3+n*(-2+n*116.0/45)))
	sin4 = n * n * (7.0/3 + n*(-8.0/5-n*227.0/45))
	sin6 = n * n * n * (56.0/15 - n*136.0/35)
	sin8 = n * n * n * n * 4279.0 / 630
)

// The same series as φ − χ = s·(P0 + P1·c + P2·c² + P3·c³), with s = sin 2χ and c = cos 2χ.
const P0, P1, P2, P3 = sin2 - sin6, 2*sin4 - 4*sin8, 4 * sin6, 8 * sin8

// LatitudeShift returns φ − χ, in radians, with its first and second derivatives by χ, whose sine and cosine it takes.
func LatitudeShift(sin, cos float64) (shift, slope, bend float64) {
	s, c := 2*sin*cos, cos*cos-sin*sin
	p := P0 + c*(P1+c*(P2+c*P3))
	dp := P1 + c*(2*P2+c*3*P3)
	return s * p, 2 * (c*p - s*s*dp), -4 * s * (p + 3*c*dp - s*s*(2*P2+6*P3*c))
}
