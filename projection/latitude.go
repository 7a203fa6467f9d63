package projection

// The Fourier coefficients of the geodetic latitude φ less the conformal χ, to fourth order in the third flattening n.
const (
	n    = flattening / (2 - flattening)
	sin2 = n * (2 + n*(-2.0/3+n*(-2+n*116.0/45)))
	sin4 = n * n * (7.0/3 + n*(-8.0/5-n*227.0/45))
	sin6 = n * n * n * (56.0/15 - n*136.0/35)
	sin8 = n * n * n * n * 4279.0 / 630
)

// The same series as φ − χ = s·(Shift0 + Shift1·c + Shift2·c² + Shift3·c³), with s = sin 2χ and c = cos 2χ.
const Shift0, Shift1, Shift2, Shift3 = sin2 - sin6, 2*sin4 - 4*sin8, 4 * sin6, 8 * sin8

// LatitudeShift returns φ − χ, in radians, with its first and second derivatives by χ, whose sine and cosine it takes.
func LatitudeShift(sin, cos float64) (shift, slope, bend float64) {
	s, c := 2*sin*cos, cos*cos-sin*sin
	p := Shift0 + c*(Shift1+c*(Shift2+c*Shift3))
	dp := Shift1 + c*(2*Shift2+c*3*Shift3)
	return s * p, 2 * (c*p - s*s*dp), -4 * s * (p + 3*c*dp - s*s*(2*Shift2+6*Shift3*c))
}
