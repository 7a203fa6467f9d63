package grib

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

// The bits of the scanning mode.
const (
	westward     = 0x80
	northward    = 0x40
	columnsFirst = 0x20
	alternating  = 0x10
	staggered    = 0x0f
)

// The bits of the flags that both editions share.
const (
	windAlongGrid = 0x08
	southPole     = 0x80
)

// gridSection is what a grid's description says, in the same terms for both editions.
type gridSection struct {
	columns, rows int
	points        int   // zero where the edition does not say
	packed        int   // how many values the field has, where that is plain to see
	rowLengths    []int // of a reduced grid
	scanning      int
	gridRelative  bool
	first, last   projection.LatLon
	// dx and dy are in degrees, or in metres on a conic map. They are zero when not given.
	dx, dy    float64
	unitDeg   float64 // to which angles are rounded
	gaussianN int
	mapping   layout.Mapping
	notes     []string
}

func unreadableGrid(kind string) error {
	return fmt.Errorf("has wind on %s, which cannot be read. Convert it, after grib_set -s edition=2 if it is GRIB 1: "+
		"wgrib2 IN -new_grid_winds earth -new_grid latlon 0:1440:0.25 -90:721:0.25 OUT", kind)
}

func spectral() error {
	return errors.New("has wind as spherical harmonics, not on a grid. Download it on a grid, or else download vorticity and divergence and convert those: cdo dv2uv IN OUT")
}

func contradictory(what string) error {
	return catalog.Damaged("its grid's %s", what)
}

// layout checks the description against itself and lays the grid out.
func (g gridSection) layout() (l *layout.Layout, err error) {
	if g.scanning&staggered != 0 {
		return nil, unreadableGrid("a staggered grid")
	}
	if g.rowLengths != nil {
		g.columns = slices.Max(g.rowLengths)
	}
	if err := layout.CheckSize(g.columns, g.rows); err != nil {
		return nil, err
	}
	if conic, ok := g.mapping.(layout.Conic); ok {
		l, err = g.onMap(conic)
	} else {
		l, err = g.onSphere()
	}
	if err == nil && g.points != 0 && g.points != l.Stored {
		return nil, contradictory(fmt.Sprintf("rows and columns make %d points, not the %d that it names", l.Stored, g.points))
	}
	return l, err
}

func (g gridSection) order() layout.Order {
	return layout.Order{ColumnsFirst: g.scanning&columnsFirst != 0, Alternating: g.scanning&alternating != 0}
}

// signs returns the directions in which the file runs along x and y.
func (g gridSection) signs() (x, y float64) {
	x, y = 1, -1
	if g.scanning&westward != 0 {
		x = -1
	}
	if g.scanning&northward != 0 {
		y = 1
	}
	return x, y
}

func (g gridSection) onMap(conic layout.Conic) (*layout.Layout, error) {
	if g.rowLengths != nil {
		return nil, unreadableGrid("a thinned " + conic.Name() + " grid")
	}
	x, y := conic.Forward(g.first)
	signX, signY := g.signs()
	return layout.New(conic, layout.Even(x, signX*g.dx, g.columns), layout.Even(y, signY*g.dy, g.rows), g.order())
}

// spanDeg returns how far the last longitude lies from the first, in the direction of scanning.
func (g gridSection) spanDeg() float64 {
	sign, _ := g.signs()
	span := sign * (g.last.LonDeg - g.first.LonDeg)
	if span <= 0 {
		span += 360 * (1 + math.Floor(-span/360))
	}
	if g.rowLengths == nil && g.dx*float64(g.columns-1) > span+180 { // the first columns come again
		span += 360
	}
	return span
}

// fits says whether count points that are step apart, if that is given, cover a span.
func (g gridSection) fits(spanDeg, stepDeg float64, count int) bool {
	// Some producers round the step to thousandths even where they could give millionths.
	return stepDeg == 0 || math.Abs(stepDeg*float64(count-1)-spanDeg) <= stepDeg/2+1e-3*float64(count)
}

func (g gridSection) onSphere() (*layout.Layout, error) {
	lats, err := g.latitudes()
	if err != nil {
		return nil, err
	}
	var l *layout.Layout
	if sign, _ := g.signs(); g.rowLengths != nil {
		l, err = g.reduced(lats)
	} else if span := g.spanDeg(); g.fits(span, g.dx, g.columns) || math.Abs(span+360/float64(g.columns)-360) < 0.01 {
		// Corners that close the circle are right, whatever spacing is named.
		l, err = layout.New(g.mapping, layout.Even(g.first.LonDeg, sign*span/float64(g.columns-1), g.columns), lats, g.order())
	} else {
		err = contradictory("longitudes do not agree with its spacing and scanning direction")
	}
	if err != nil {
		return nil, err
	}
	if g.gaussianN > 0 && g.mapping == nil {
		l.Kind = "Gaussian"
	}
	if g.rowLengths != nil {
		l.Kind = "reduced " + l.Kind
	}
	return l, nil
}

func (g gridSection) latitudes() ([]float64, error) {
	_, sign := g.signs()
	span := sign * (g.last.LatDeg - g.first.LatDeg)
	if span <= 0 || g.gaussianN == 0 && !g.fits(span, g.dy, g.rows) {
		return nil, contradictory("latitudes do not agree with its spacing and scanning direction")
	}
	if g.gaussianN == 0 {
		return layout.Even(g.first.LatDeg, sign*span/float64(g.rows-1), g.rows), nil
	}
	const maxGaussianN = 16_000 // twice the finest grid in use
	if g.gaussianN <= maxGaussianN {
		all := layout.GaussianLatitudes(g.gaussianN)
		if sign > 0 {
			slices.Reverse(all)
		}
		near := func(a, b float64) bool { return math.Abs(a-b) < 45/float64(g.gaussianN) } // half a row
		start := slices.IndexFunc(all, func(lat float64) bool { return near(lat, g.first.LatDeg) })
		if start >= 0 && start+g.rows <= len(all) && near(all[start+g.rows-1], g.last.LatDeg) {
			return all[start:][:g.rows], nil
		}
	}
	return nil, contradictory("latitudes are not the Gaussian ones that it names")
}

// reduced lays out a grid whose rows differ in length.
func (g gridSection) reduced(lats []float64) (*layout.Layout, error) {
	if g.scanning&^northward != 0 {
		return nil, unreadableGrid("a reduced grid that is not stored in eastward rows")
	}
	west, span := g.first.LonDeg, g.spanDeg()
	global := span+1.5*360/float64(g.columns) > 360
	whole := global && cmp.Or(g.points, g.packed, sum(g.rowLengths)) >= sum(g.rowLengths)
	rows := make([]layout.Row, len(g.rowLengths))
	for j, length := range g.rowLengths {
		step := 360 / float64(max(length, 1))
		switch {
		case g.gaussianN > 0 && length > 0:
			// The lengths are those of whole parallels, whose points lie at multiples of the step from
			// Greenwich. So a row of odd length has none at 180°, and may lose one to the grid's edges.
			first, last := math.Ceil((west-g.unitDeg)/step), math.Floor((west+span+g.unitDeg)/step)
			if rows[j] = (layout.Row{FirstLonDeg: first * step, StepDeg: step, Count: min(length, int(last-first)+1)}); whole {
				rows[j].Count = length
			}
		case global:
			rows[j] = layout.Row{FirstLonDeg: west, StepDeg: step, Count: length}
		default: // each row runs from edge to edge
			rows[j] = layout.Row{FirstLonDeg: west, StepDeg: span / float64(max(length-1, 1)), Count: length}
		}
	}
	return layout.NewReduced(g.mapping, lats, rows)
}

func sum(lengths []int) (total int) {
	for _, length := range lengths {
		total += length
	}
	return total
}

// readRowLengths reads the list of a reduced grid, whose entries are width octets each.
func (g *gridSection) readRowLengths(section octets, first, width int) error {
	if width < 1 || width > 4 || first < 1 || g.rows < 1 || first-1+g.rows*width > len(section) {
		return contradictory("list of row lengths is incomplete")
	}
	g.rowLengths = make([]int, g.rows)
	for j := range g.rowLengths {
		g.rowLengths[j] = section.unsigned(first+j*width, first+(j+1)*width-1)
	}
	return nil
}

// rotate puts the grid on the sphere with this south pole.
func (g *gridSection) rotate(pole projection.LatLon, turnedAboutPole bool) error {
	if turnedAboutPole {
		return unreadableGrid("a rotated grid that is also turned about its pole")
	}
	g.mapping = layout.NewRotatedPole(pole)
	return nil
}

// lambert puts the grid on a cone's map. CDO marks the rows of each that it writes as running
// southward, and ecCodes ignores the mark. It is not believed where it leads away from both parallels of true scale.
func (g *gridSection) lambert(earth layout.Earth, meridianDeg, parallel1Deg, parallel2Deg float64) {
	conic := layout.NewLambert(earth, meridianDeg, parallel1Deg, parallel2Deg)
	g.mapping = conic
	signX, _ := g.signs()
	x, y := conic.Forward(g.first)
	if middle := conic.Inverse(x+signX*g.dx*float64(g.columns-1)/2, y); g.scanning&northward == 0 && middle.LatDeg < min(parallel1Deg, parallel2Deg) {
		g.scanning |= northward
		g.notes = []string{"The Lambert grid's rows are marked as running southward, away from its standard parallels, as CDO marks any. They are taken to run northward."}
	}
}

// mercator puts the grid on Mercator's map, centred so that the map's edge misses it.
func (g *gridSection) mercator(earth layout.Earth, trueLatDeg float64) {
	sign, _ := g.signs()
	halfDeg := g.dx * float64(g.columns-1) / 2 / (earth.RadiusM * math.Cos(trueLatDeg*projection.RadPerDeg)) / projection.RadPerDeg
	g.mapping = layout.NewMercator(earth, g.first.LonDeg+sign*halfDeg, trueLatDeg)
}
