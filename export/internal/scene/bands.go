package scene

import (
	"math"

	"zermelo/export/wording"
	"zermelo/solve/findings"
)

// WindBand is a shade of wind speed.
type WindBand struct {
	FromMs float64 `json:"from"`
	Colour Colour  `json:"colour"`
}

// The pale shades are for fine steps, which tend to cover a whole map.
var (
	windShades = []Colour{0xe3f0fa, 0xcbe3f5, 0xaed3ef, 0x8ec1e7, 0x6daddd, 0x4c97d0}
	paleShades = []Colour{0xf0f7fc, 0xe2f0fa, 0xd3e8f7, 0xc3dff4, 0xb2d5f0, 0xa0cbec}
)

// windBands chooses round speeds that suit the wind in view.
func windBands(v View, wind findings.WindFunc, u wording.Units) []WindBand {
	slowestMs, fastestMs := math.Inf(1), 0.0
	for _, at := range samples(v.Bounds) {
		if east, north, known := wind(latLon(v.Unproject(at))); known && math.Hypot(at[0], at[1]) < largestBackdropDeg {
			slowestMs, fastestMs = min(slowestMs, math.Hypot(east, north)), max(fastestMs, math.Hypot(east, north))
		}
	}
	return bandsBetween(min(slowestMs, fastestMs), fastestMs, u)
}

// bandsBetween takes the finest step whose shades span the winds, of which the lightest may stay white. A jet stream
// is usually taken to begin at 30 m/s, or 60 kt: any map that holds one and calmer air starts there, so that
// forecasts can be compared by eye.
func bandsBetween(slowestMs, fastestMs float64, u wording.Units) []WindBand {
	const whiteSteps = 3
	_, unitMs := u.SpeedUnit()
	steps := []float64{1, 2, 5, 10}
	if u.Nautical {
		steps = []float64{2, 5, 10, 20}
	}
	var stepMs, first float64
	for _, step := range steps {
		stepMs = step * unitMs
		first = max(math.Floor(slowestMs/stepMs), whiteSteps)
		if (first+float64(len(windShades)))*stepMs > fastestMs {
			break
		}
	}
	if fastestMs < (first+1)*stepMs && slowestMs < first*stepMs {
		first = 1 // or the lightest winds would have no shade at all
	}
	shades := windShades
	if stepMs < steps[len(steps)-1]*unitMs {
		shades = paleShades
	}
	bands := make([]WindBand, len(windShades))
	for i, colour := range shades {
		bands[i] = WindBand{(first + float64(i)) * stepMs, colour}
	}
	return bands
}
