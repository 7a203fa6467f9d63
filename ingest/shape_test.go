package ingest

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

func atlanticFile(u, v windtest.Variable) []byte {
	lats, lons := declare("lat(lat)", layout.Even(30, 2.5, 17)...), declare("lon(lon)", layout.Even(290, 2.5, 28)...)
	return windtest.NetCDF("lat=17 lon=28", at250, u, v, lats, lons)
}

// atlantic returns the sample's real wind over the North Atlantic, and a way to save such values as NetCDF.
func atlantic(t *testing.T) (u, v []float64, save func(u, v windtest.Variable) *Source) {
	wind := load250(t, Sample())
	lons, lats := wind.Grid.X[116:], wind.Grid.Y[48:65]
	for j := range lats {
		for i := range lons {
			k := (48+j)*len(wind.Grid.X) + 116 + i
			u, v = append(u, float64(wind.EastMs[k])), append(v, float64(wind.NorthMs[k]))
		}
	}
	return u, v, func(u, v windtest.Variable) *Source {
		source := openBytes(t, atlanticFile(u, v))
		load250(t, source)
		return source
	}
}

func TestSwappedComponentsOfARegion(t *testing.T) {
	u, v, save := atlantic(t)
	wantNote(t, save(declare("u(lat,lon); units=m/s", u...), declare("v(lat,lon); units=m/s", v...)), "")
	wantNote(t, save(declare("u(lat,lon); units=m/s", v...), declare("v(lat,lon); units=m/s", u...)), "look swapped")
}

func TestPackedValuesThatWrapRound(t *testing.T) {
	u, v, save := atlantic(t)
	least, most := slices.Min(u), slices.Max(u)
	for overflowMs, note := range map[float64]string{-0.1: "", 0.1: "wrap round", 20: "wrap round"} {
		scale := (most - overflowMs - least + 0.1) / 65535
		offset := least - 0.1 + 32767*scale
		var stored []float64
		for _, ms := range u {
			stored = append(stored, float64(int16(int(math.Round((ms-offset)/scale)))))
		}
		scaled := fmt.Sprintf("u(lat,lon); units=m/s; scale_factor=%v; add_offset=%v", scale, offset)
		north := declare("v(lat,lon); units=m/s", v...)
		wantNote(t, save(declare(scaled, stored...), north), note)
		err := failure(t, Options{}, windtest.Write(t, "wind", atlanticFile(declare("short "+scaled, stored...), north)))
		if note != "" {
			wantError(t, err, "overflowed their packing")
		} else if err != nil {
			t.Error(err)
		}
	}
}

func TestAWrongTurnIsNoted(t *testing.T) {
	// A vortex about a point of a polar map, whose meridians there are far from the grid's north.
	polar := layout.NewPolarStereographic(sphere, 0, 60)
	xs, ys := layout.Even(2000e3, 200e3, 12), layout.Even(-1100e3, 200e3, 12)
	var u, v []float64
	for _, y := range ys {
		for _, x := range xs {
			u, v = append(u, -y/5e4), append(v, (x-3100e3)/5e4)
		}
	}
	for flag, note := range map[string]string{"1": "", "0": "look more like real wind if they run along the grid's axes"} {
		points, _, _ := alongGrid(polar, xs, ys)
		source := openBytes(t, windtest.NetCDF("y=12 x=12", append(compassNamed("(y,x); GRIB_uvRelativeToGrid="+flag, u, v),
			declare("latitude(y,x)", latitudesOf(points)...), declare("longitude(y,x)", longitudesOf(points)...))...))
		load250(t, source)
		wantNote(t, source, note)
	}
}

func TestAPoleRowOfOneUAndV(t *testing.T) {
	// A solid rotation about an axis in the equator's plane, which blows over both poles.
	spin := func(p projection.LatLon) (east, north float64) {
		sin, cos := math.Sincos((p.LonDeg - 40) * projection.RadPerDeg)
		return -30 * math.Sin(p.LatDeg*projection.RadPerDeg) * cos, 30 * sin
	}
	lats, lons := layout.Even(90, -5, 37), layout.Even(0, 5, 72)
	for constant, note := range map[bool]string{true: "one u and v for all longitudes", false: ""} {
		var u, v []float64
		for _, p := range windtest.Rows(lats, lons) {
			if constant && math.Abs(p.LatDeg) == 90 {
				p.LonDeg = 115
			}
			east, north := spin(p)
			u, v = append(u, east), append(v, north)
		}
		source := openBytes(t, windOn(windtest.LatLon2(lats, lons), u, v))
		wind := load250(t, source)
		for k := range wind.Grid.Len() {
			p := wind.Grid.Position(k%len(lons), k/len(lons))
			if east, north := spin(p); math.Hypot(float64(wind.EastMs[k])-east, float64(wind.NorthMs[k])-north) > 0.01 {
				t.Fatalf("at %v the wind is %v, %v; want %.2f, %.2f", p, wind.EastMs[k], wind.NorthMs[k], east, north)
			}
		}
		wantNote(t, source, note)
	}
}

func TestASpreadWithNoLabelIsNoted(t *testing.T) {
	u, v, save := atlantic(t)
	for i := range u {
		u[i], v[i] = math.Abs(u[i]), math.Abs(v[i])
	}
	wantNote(t, save(declare("u(lat,lon); units=m/s", u...), declare("v(lat,lon); units=m/s", v...)), "is ever negative")
}
