package ingest

import (
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

// These checks look at the shape of a field, where each value alone is plausible.

// checkBalance notes a global wind that carries the air towards one pole, as no real wind does. It
// is the sign of swapped components, a damaged offset, or a spread that passes for wind.
func (s *Source) checkBalance(f field, northMs []float32) {
	const globalSpanDeg, driftMs = 170, 5 // real means are under 1 m/s
	if g := f.Layout.Grid; g.Wraps && g.Projection == nil && g.Y[len(g.Y)-1]-g.Y[0] > globalSpanDeg {
		if mean, gaps := roughMean(northMs); !gaps && math.Abs(mean) > driftMs {
			s.note("%s of %s averages over %d m/s across the globe, as no real northward wind does. Check that it is the right variable.", f.Name, filepath.Base(f.volume.name), driftMs)
		}
	}
}

// checkSigns notes components that both come near zero and never pass it. So does a spread, whose
// label most converters drop; over a wide region real wind blows both northward and southward.
func (s *Source) checkSigns(f field, east, north sheet) {
	const (
		wideDeg  = 25  // from a corner to the middle, so that a whole long wave fits
		nearZero = 0.2 // of the greatest value
	)
	isSize := func(c sheet) bool { return c.least >= 0 && c.least < nearZero*c.most }
	if g := f.Layout.Grid; f.Quantity == catalog.U && isSize(east) && isSize(north) &&
		g.Position(0, 0).Point().Angle(g.Position(len(g.X)/2, len(g.Y)/2).Point()).Degrees() > wideDeg {
		s.note("Neither u nor v of %s is ever negative, as in a spread or another statistic that is no wind. Check that it is the forecast itself.", filepath.Base(f.volume.name))
	}
}

// checkOutline notes regridded wind that fills a curved patch, as that of a projected grid does.
// GDAL puts calm air around the patch, which is made a gap.
func (s *Source) checkOutline(f field, u, v []float32) {
	const curved = 0.95 // the share of its box that a patch fills at most
	if !f.Regridded || f.Layout.Interpolates() || f.tiled != nil {
		return
	}
	void := func(k int) bool { return isMissing(u[k]) || u[k] == 0 && v[k] == 0 }
	width, filled, rows, longest := len(f.Layout.Grid.X), 0, 0, 0
	for start := 0; start < len(u); start += width {
		length := 0
		for k := start; k < start+width; k++ {
			if !void(k) {
				length++
			}
		}
		filled, rows, longest = filled+length, rows+min(length, 1), max(longest, length)
	}
	if float64(filled) >= curved*float64(rows*longest) {
		return
	}
	// A lone calm node within the patch is real.
	for k := range u {
		if void(k) && (void(max(k-1, 0)) || void(min(k+1, len(u)-1))) {
			u[k], v[k] = missing(), missing()
		}
	}
	s.note("%s", catalog.Unturned("it fills a curved patch"))
}

// checkFlow notes components that make more sense read another way. Upper wind spins far more than
// it spreads. Swapping u and v turns its stretching into divergence, and a wrong turn does so to its spin.
func (s *Source) checkFlow(uField, vField field, u, v []float32) {
	const (
		lowestHPa = 700 // below, the ground makes the air converge
		// clearly is how many times the divergence must fall. For real wind it hardly ever falls at all.
		clearly = 1.5
	)
	asRead, ok := uField.Layout.Flow(u, v, uField.GridRelative)
	if !ok || uField.HPa > lowestHPa {
		return
	}
	isBetter := func(other layout.Flow) bool {
		return asRead.Divergence > clearly*other.Divergence && other.Divergence < other.Vorticity
	}
	swapped, _ := uField.Layout.Flow(v, u, uField.GridRelative)
	turned := asRead
	if uField.Layout.Grid.Projection != nil {
		turned, _ = uField.Layout.Flow(u, v, !uField.GridRelative)
	}
	file := filepath.Base(uField.volume.name)
	if isBetter(swapped) && swapped.Divergence < turned.Divergence {
		s.note("%s and %s of %s look swapped: the air spreads and gathers as real wind does not, and would not the other way round. Check them; --u-var and --v-var can swap them back.",
			uField.Name, vField.Name, file)
	} else if isBetter(turned) {
		ways := map[bool]string{true: "along the grid's axes", false: "true east and north"}
		s.note("%s and %s of %s are read as %s, but look more like real wind if they run %s. Check how the file was made.",
			uField.Name, vField.Name, file, ways[uField.GridRelative], ways[!uField.GridRelative])
	}
}

// checkWrap refuses values that overflowed their packing, as when new data are saved with an old
// file's scale and offset. The highest then lie next to the lowest. GRIB scales each field by itself.
// Values that are not packed may have been once, or may be meant to jump, so they get a note.
func (s *Source) checkWrap(f field, read sheet) error {
	const (
		// There must be several jumps by the first share of the field's range, and one by the second.
		steep, sheer = 0.7, 0.85
		leastRange   = 10 // m/s or K
		fewestNodes  = 8  // a side; across fewer, a real field may span its range in one step
		fewestJumps  = 3  // one wrapped value makes as many, even at an edge
	)
	width := len(f.Layout.Grid.X)
	smooth := f.Quantity < catalog.Direction
	if !strings.HasPrefix(f.volume.Format, "NetCDF") || !smooth || !(read.most-read.least > leastRange) || min(width, len(f.Layout.Grid.Y)) < fewestNodes {
		return nil
	}
	jump, jumps, highest := float32(steep*(read.most-read.least)), 0, float32(0)
	high := float32(read.least) + jump
	for k, value := range read.values {
		if !(value > high) {
			continue
		}
		for _, next := range []int{k - width, k - 1, k + 1, k + width} {
			if 0 <= next && next < len(read.values) && (next/width == k/width || next%width == k%width) && value-read.values[next] > jump {
				jumps, highest = jumps+1, max(highest, value-read.values[next])
			}
		}
	}
	if jumps < fewestJumps || !(float64(highest) > sheer*(read.most-read.least)) {
		return nil
	}
	const sign = "jumps from its highest values to its lowest between neighbouring points, as when packed values wrap round"
	if f.Packed {
		return named(f.volume.name, fmt.Errorf("has values that overflowed their packing: %s %s. "+
			"Save the data again from their source, without scale_factor and add_offset", f.label(), sign))
	}
	s.note("%s of %s %s. Unless it was made so, save the data again from their source.", f.Name, filepath.Base(f.volume.name), sign)
	return nil
}

// mendPoles replaces a pole's row that holds one u and v for all longitudes. East and north turn
// once round a pole, so that row is no one wind, and nothing says which meridian it is meant for.
// The wind there is taken from the means m₁ and m₂ of the next two rows, at distances r₁ and r₂:
//
//	(r₂² m₁ − r₁² m₂) / (r₂² − r₁²)
func (s *Source) mendPoles(f field, u, v []float32) {
	g := f.Layout.Grid
	width, last := len(g.X), len(g.Y)-1
	if g.Projection != nil || last < 2 {
		return
	}
	row := func(values []float32, j int) []float32 { return values[j*width:][:width] }
	constant := func(j int, withinMs float32) bool {
		varies := func(row []float32) bool { return !(slices.Max(row)-slices.Min(row) <= withinMs) }
		return !varies(row(u, j)) && !varies(row(v, j))
	}
	for _, pole := range []struct{ j, inward int }{{0, 1}, {last, -1}} {
		near, far := pole.j+pole.inward, pole.j+2*pole.inward
		if math.Abs(g.Y[pole.j]) != 90 || !constant(pole.j, 0) || constant(near, packingError) {
			continue
		}
		// turn takes a wind u + iv to the axes that it would have at the pole on the meridian 0°.
		turn := func(i int) complex128 { return cmplx.Rect(1, -float64(pole.inward)*g.X[i]*projection.RadPerDeg) }
		mean := func(j int) (sum complex128) {
			for i := range width {
				sum += complex(float64(row(u, j)[i]), float64(row(v, j)[i])) * turn(i)
			}
			return sum / complex(float64(width), 0)
		}
		r1, r2 := math.Abs(g.Y[near]-g.Y[pole.j]), math.Abs(g.Y[far]-g.Y[pole.j])
		if g.Wraps { // only round a whole circle do the terms in r cancel
			r1, r2 = r1*r1, r2*r2
		}
		wind := (complex(r2, 0)*mean(near) - complex(r1, 0)*mean(far)) / complex(r2-r1, 0)
		if given := math.Hypot(float64(row(u, pole.j)[0]), float64(row(v, pole.j)[0])); given < packingError && !(cmplx.Abs(wind) > 2*packingError) {
			continue // calm air is the same by any meridian
		}
		for i := range width {
			local := wind / turn(i)
			row(u, pole.j)[i], row(v, pole.j)[i] = float32(real(local)), float32(imag(local))
		}
		s.note("%s gives a pole one u and v for all longitudes, which is no one wind. The wind there is taken from the rows around it.", filepath.Base(f.volume.name))
	}
}
