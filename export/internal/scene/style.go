package scene

import (
	"fmt"
	"image/color"
	"math"

	"zermelo/internal/findings"
)

// Colour is 0xRRGGBB.
type Colour uint32

// WithOpacity returns the colour at an opacity from 0 to 1.
func (c Colour) WithOpacity(opacity float64) color.NRGBA {
	return color.NRGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), uint8(math.Round(255 * opacity))}
}

// MarshalText gives the colour as CSS does.
func (c Colour) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "#%06x", uint32(c)), nil }

// Shape says how a symbol is drawn.
type Shape string

// The shapes.
const (
	Fill    Shape = "fill"
	Line    Shape = "line"
	Pointer Shape = "pointer" // a line with an arrowhead
	Dot     Shape = "dot"
	Diamond Shape = "diamond"
)

// Symbol is how one kind of thing looks, and its name in a legend.
type Symbol struct {
	Label   string    `json:"label"`
	Shape   Shape     `json:"shape"`
	Colour  Colour    `json:"colour"`
	Opacity float64   `json:"opacity"`
	WidthPx float64   `json:"width"` // of a line or a marker
	DashPx  []float64 `json:"dash,omitempty"`
	Cased   bool      `json:"cased,omitzero"` // edged in white, to stand out from any ground
	// Edged fills have an outline, which tells them apart whatever their hue.
	Edged bool `json:"edged,omitzero"`
	// Directed lines have an arrowhead in their middle.
	Directed bool `json:"directed,omitzero"`
}

// Edge returns the outline of an edged fill.
func (s Symbol) Edge() Symbol {
	return Symbol{Shape: Line, Colour: s.Colour, Opacity: min(1, 2.5*s.Opacity), WidthPx: 0.6}
}

// The hues follow Okabe and Ito's, which colour-blind readers can tell apart. Lines also differ in
// width and dash, and areas in lightness.
var (
	// Land is translucent, to shade the wind beneath it.
	Land        = Symbol{Label: "Land", Shape: Fill, Colour: 0x3d3420, Opacity: 0.12, Edged: true}
	NoWind      = Symbol{Label: "No wind data", Shape: Fill, Colour: 0x555555, Opacity: 0.28}
	WindArrow   = Symbol{Label: "Wind direction", Shape: Pointer, Colour: 0x1d5c8a, Opacity: 0.6, WidthPx: 0.8}
	Isochrone   = Symbol{Label: "Isochrones", Shape: Line, Colour: 0x666666, Opacity: 0.6, WidthPx: 0.7}
	Corridor    = Symbol{Label: "Corridor", Shape: Fill, Colour: 0x009e73, Opacity: 0.18, Edged: true}
	CutLocus    = Symbol{Label: "Cut loci: two routes tie", Shape: Line, Colour: 0x6b3a00, Opacity: 1, WidthPx: 1}
	Conjugate   = Symbol{Label: "Conjugate points", Shape: Diamond, Colour: 0x882255, Opacity: 1, WidthPx: 6, Cased: true}
	Geodesic    = Symbol{Label: "Geodesic", Shape: Line, Colour: 0x222222, Opacity: 1, WidthPx: 1.2, DashPx: []float64{2, 3}}
	Alternative = Symbol{Label: "Alternatives", Shape: Line, Colour: 0xd53e00, Opacity: 1, WidthPx: 1.8, DashPx: []float64{8, 3}, Cased: true}
	Optimal     = Symbol{Label: "Optimal routes", Shape: Line, Colour: 0x111111, Opacity: 1, WidthPx: 2.4, Cased: true, Directed: true}
	Waypoint    = Symbol{Label: "Waypoints", Shape: Dot, Colour: 0x0072b2, Opacity: 1, WidthPx: 4, Cased: true}
	Aircraft    = Symbol{Label: "Aircraft, while animating", Shape: Dot, Colour: 0xd53e00, Opacity: 1, WidthPx: 10, Cased: true}
	Airport     = Symbol{Label: "Airports", Shape: Dot, Colour: 0x111111, Opacity: 1, WidthPx: 8, Cased: true}
)

// TrustStyle is the symbol of a kind of trust region.
type TrustStyle struct {
	Kind findings.TrustKind `json:"kind"`
	Symbol
}

// TrustStyles are in drawing order: the kinds that tend to be narrower come later.
var TrustStyles = []TrustStyle{
	{findings.NearTie, Symbol{Label: "Near tie", Shape: Fill, Colour: 0xfad22d, Opacity: 0.5}},
	{findings.Temporal, Symbol{Label: "Temporal band", Shape: Fill, Colour: 0xe68a00, Opacity: 0.7}},
	{findings.NearConjugate, Symbol{Label: "Nearly conjugate", Shape: Fill, Colour: 0xa8457f, Opacity: 0.7}},
}

// WindBand is a shade of wind speed.
type WindBand struct {
	FromMs float64 `json:"from"`
	Colour Colour  `json:"colour"`
}

// WindBands are the same in every picture, so that forecasts can be compared by eye.
// A jet stream is usually taken to begin at 30 m/s.
var WindBands = []WindBand{{30, 0xe3f0fa}, {40, 0xcbe3f5}, {50, 0xaed3ef}, {60, 0x8ec1e7}, {70, 0x6daddd}, {80, 0x4c97d0}}
