package spline

import "math"

// atanPieces keep a polynomial of degree five within 10⁻¹³.
const atanPieces = 64

// atanTaylor holds the arctangent's Taylor polynomials about k/atanPieces.
var atanTaylor = func() (table [atanPieces + 1][6]float64) {
	for k := range table {
		t := float64(k) / atanPieces
		w := 1 / (1 + t*t)
		table[k] = [6]float64{
			math.Atan(t), w, -t * w * w, (t*t - 1.0/3) * w * w * w,
			t * (1 - t*t) * w * w * w * w, (t*t*t*t - 2*t*t + 0.2) * w * w * w * w * w,
		}
	}
	return table
}()

// atan2 is within 10⁻¹³ of [math.Atan2], and about three times as fast. It is 0 for (0, 0) and NaN.
func atan2(y, x float64) float64 {
	small, large := math.Abs(y), math.Abs(x)
	base, sign := 0.0, 1.0
	if small > large {
		small, large, base, sign = large, small, math.Pi/2, -1
	}
	if x < 0 {
		base, sign = math.Pi-base, -sign
	}
	t := small / large
	if !(t <= 1) {
		return 0
	}
	k := int(t*atanPieces + 0.5)
	c, d := &atanTaylor[k], t-float64(k)*(1.0/atanPieces)
	d2 := d * d
	angle := base + sign*((c[0]+c[1]*d)+d2*((c[2]+c[3]*d)+d2*(c[4]+c[5]*d)))
	if y < 0 {
		return -angle
	}
	return angle
}
