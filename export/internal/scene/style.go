package scene

import (
	"fmt"
	"image/color"
	"math"

	"github.com/paulmach/orb"

	"zermelo/solve/findings"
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
	Border      = Symbol{Label: "Borders", Shape: Line, Colour: 0x3d3420, Opacity: 0.22, WidthPx: 0.5}
	CloseBorder = Symbol{Label: "Borders", Shape: Line, Colour: 0x3d3420, Opacity: 0.55, WidthPx: 1.1}
	NoWind      = Symbol{Label: "No wind data", Shape: Fill, Colour: 0x555555, Opacity: 0.28}
	WindArrow   = Symbol{Label: "Wind direction", Shape: Pointer, Colour: 0x1d5c8a, Opacity: 0.6, WidthPx: 0.8}
	Closed      = Symbol{Label: "Closed airspace", Shape: Fill, Colour: 0xa3142d, Opacity: 0.24, Edged: true}
	Contrail    = Symbol{Label: "Contrail layer", Shape: Fill, Colour: 0x8a3fb5, Opacity: 0.36}
	Zone        = Symbol{Label: "Charging zones", Shape: Fill, Colour: 0xe69f00, Opacity: 0.3}
	ZoneEdge    = Symbol{Shape: Line, Colour: 0x8a5a00, Opacity: 0.55, WidthPx: 0.6}
	Doubt       = Symbol{Label: "In doubt: routes nearly tie", Shape: Fill, Colour: 0xfad22d, Opacity: 0.36}
	Isochrone   = Symbol{Label: "Equal flight time", Shape: Line, Colour: 0x666666, Opacity: 0.6, WidthPx: 0.7}
	Corridor    = Symbol{Label: "Within minutes of the best", Shape: Fill, Colour: 0x009e73, Opacity: 0.18, Edged: true}
	Conjugate   = Symbol{Label: "Routes focus here", Shape: Diamond, Colour: 0x882255, Opacity: 1, WidthPx: 5, Cased: true}
	Waypoint    = Symbol{Label: "Waypoints", Shape: Dot, Colour: 0x0072b2, Opacity: 1, WidthPx: 4, Cased: true}
	Aircraft    = Symbol{Label: "Aircraft, while animating", Shape: Dot, Colour: 0xd53e00, Opacity: 1, WidthPx: 10, Cased: true}
	Airport     = Symbol{Label: "Airports", Shape: Dot, Colour: 0x111111, Opacity: 1, WidthPx: 8, Cased: true}
	Nearby      = Symbol{Label: "Other airports", Shape: Dot, Colour: 0x666666, Opacity: 1, WidthPx: 4, Cased: true}
)

// The colours of the standings, in every picture.
const (
	clearColour     Colour = 0x111111
	forkColour      Colour = 0xd53e00
	variantColour   Colour = 0x967400
	uncertainColour Colour = 0x7a2a8c
)

// Style is the symbol of one kind of feature in a layer. Lists of them are in drawing order.
type Style[Kind ~string] struct {
	Kind Kind `json:"kind"`
	Symbol
}

// TrustStyles tell the parts of [Doubt] apart, for QGIS. The kinds that tend to be narrower come later.
var TrustStyles = []Style[findings.TrustKind]{
	{findings.NearTie, Symbol{Label: "In doubt: a rival nearly ties", Shape: Fill, Colour: 0xfad22d, Opacity: 0.5}},
	{findings.Temporal, Symbol{Label: "In doubt: just short of a tie", Shape: Fill, Colour: 0xe68a00, Opacity: 0.7}},
	{findings.NearConjugate, Symbol{Label: "In doubt: near a focus", Shape: Fill, Colour: 0xa8457f, Opacity: 0.7}},
}

// ArrivalStyles mark the airports of a reach.
var ArrivalStyles = []Style[findings.Standing]{
	{findings.Clear, Symbol{Label: "Airport: one best route", Shape: Dot, Colour: 0x444444, Opacity: 1, WidthPx: 3.5}},
	{findings.Blurred, Symbol{Label: "Airport: variants tie", Shape: Dot, Colour: variantColour, Opacity: 1, WidthPx: 6, Cased: true}},
	{findings.Uncertain, Symbol{Label: "Airport: unverified", Shape: Diamond, Colour: uncertainColour, Opacity: 1, WidthPx: 8, Cased: true}},
	{findings.Forked, Symbol{Label: "Airport: different ways tie", Shape: Dot, Colour: forkColour, Opacity: 1, WidthPx: 9, Cased: true}},
}

// LocusStyle is the symbol of the cut loci whose two routes get over AboveKm apart, and at most UpToKm.
type LocusStyle struct {
	Style[string]
	AboveKm, UpToKm float64 `json:"-"`
}

// LocusStyles leave out the loci between routes within 100 km of each other, which are many and change no decision.
var LocusStyles = []LocusStyle{
	{Style[string]{"variantLocus", Symbol{Label: "Two variants tie", Shape: Line, Colour: 0x6b3a00, Opacity: 0.45, WidthPx: 0.6}}, 100, findings.ForkKm},
	{Style[string]{"forkLocus", Symbol{Label: "Two different ways tie", Shape: Line, Colour: 0x6b3a00, Opacity: 1, WidthPx: 1.6}}, findings.ForkKm, math.MaxFloat32},
}

// Lines returns the loci of this style.
func (s LocusStyle) Lines(loci []findings.CutLocus) (lines orb.MultiLineString) {
	for _, locus := range loci {
		if locus.SeparationKm > s.AboveKm && min(locus.SeparationKm, math.MaxFloat32) <= s.UpToKm {
			lines = append(lines, locus.Lines...)
		}
	}
	return lines
}
