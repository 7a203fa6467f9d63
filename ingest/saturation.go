package ingest

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
	"zermelo/internal/spell"
	"zermelo/internal/vapour"
	"zermelo/projection"
)

// Saturation is what a relative humidity of 100 % means. In cold air the two differ by half and more,
// and no file says which it has.
type Saturation string

const (
	// OverIce is that of ECMWF, ERA5 and GFS up to version 16.
	OverIce Saturation = "ice"
	// OverWater is that of NAM, RAP, HRRR and ICON.
	OverWater Saturation = "water"
)

// ParseSaturation reads "ice" or "water".
func ParseSaturation(text string) (Saturation, error) {
	over := Saturation(strings.ToLower(strings.TrimSpace(text)))
	if over != OverIce && over != OverWater {
		return "", fmt.Errorf("relative humidity cannot be over %s; write ice or water", spell.Quote(text))
	}
	return over, nil
}

// settledSaturation is the meaning of a source's relative humidity, once it is known.
type settledSaturation struct {
	source *Source
	mutex  sync.Mutex
	over   Saturation
}

// settle keeps no error, since that may be one caller's cancellation.
func (t *settledSaturation) settle(ctx context.Context) (over Saturation, err error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.over == "" {
		t.over, err = t.source.findSaturation(ctx)
	}
	return t.over, err
}

func (s *Source) findSaturation(ctx context.Context) (Saturation, error) {
	found, err := s.weighHumidity(ctx)
	if err != nil {
		return "", err
	}
	const greatestFraction = 0.02 // as a value that was meant for 200 %
	if 0 < found.greatest && found.greatest < greatestFraction {
		return "", s.refuse("has a relative humidity that never passes %.2g %%, so it seems to be a fraction. "+
			"Correct its unit: ncatted -a units,NAME,o,c,1 FILE", 100*found.greatest)
	}
	shown, given := found.saturation(), s.options.HumidityOver
	switch {
	case given == "" && shown == "":
		return "", s.refuse("has a relative humidity that may be over ice or over water, and too little moist, cold air to show which. " +
			"Say which with --humidity-over ice (ECMWF, ERA5, GFS up to v16) or --humidity-over water (NAM, RAP, HRRR, ICON); " +
			"or download specific humidity")
	case given == "":
		s.note("The relative humidity is read as over %s, as its values show.", shown)
	case shown != "" && shown != given:
		s.note("The relative humidity is read as over %s, as asked, but its values show it to be over %s. Check --humidity-over.", given, shown)
	}
	return cmp.Or(given, shown), nil
}

// relativeLayers returns those whose humidity is only relative. They are in order of time,
// and then those at cruise levels, which show most, come first.
func (l *layering) relativeLayers() []layer {
	const cruiseHPa = 250
	isSpecific := func(l layer) bool { return l.fields[catalog.SpecificHumidity] != nil }
	relative := slices.DeleteFunc(slices.Collect(maps.Values(l.held)), isSpecific)
	slices.SortFunc(relative, func(a, b layer) int {
		nearer := cmp.Compare(math.Abs(a.hPa-cruiseHPa), math.Abs(b.hPa-cruiseHPa))
		return cmp.Or(a.Valid.Compare(b.Valid), nearer, cmp.Compare(a.hPa, b.hPa))
	})
	return relative
}

// weighHumidity looks at layers of relative humidity until they show it to be over ice, or it has seen enough.
func (s *Source) weighHumidity(ctx context.Context) (found evidence, err error) {
	const mostLayers, mostNodes = 64, 4_000_000
	best := s.bestLayering(Humidity, hasMoistAir)
	if best == nil {
		return found, nil
	}
	g := best.layout.Grid
	for i, l := range best.relativeLayers() {
		if i == mostLayers || i*g.Len() > mostNodes || found.saturation() == OverIce {
			break
		}
		air, err := s.readMoistAir(ctx, best.stack, l, OverIce)
		if err != nil {
			return found, err
		}
		found.add(air[Humidity], air[Temperature], cellKm2(g))
		found.smoothed = found.smoothed || l.fields[catalog.RelativeHumidity][0].Product >= catalog.TimeMean
		grid.Discard(air[Humidity])
		grid.Discard(air[Temperature])
	}
	return found, nil
}

// cellKm2 is the area of a cell in the middle of a grid.
func cellKm2(g Grid) float64 {
	i, j := (len(g.X)-1)/2, (len(g.Y)-1)/2
	corner := g.Position(i, j).Point()
	east, north := g.Position(i+1, j).Point().Sub(corner), g.Position(i, j+1).Point().Sub(corner)
	return east.Cross(north).Norm() * projection.KmPerRad * projection.KmPerRad
}

// evidence counts nodes that are too cold for liquid water, by what their relative humidity would mean.
type evidence struct {
	moist      int     // over water, they would be near saturation over ice or past it
	farPast    int     // over water, they would be far past it
	saturated  int     // even over ice, they would be near it
	impossible int     // over water, they would be past the humidity at which all haze freezes
	moistKm2   float64 // the most in any one layer
	greatest   float32 // of all values, as a fraction
	smoothed   bool    // some are a mean, which lacks the highest values
}

func (e *evidence) add(relative, kelvin []float32, cellKm2 float64) {
	const coldK, near, far = 235, 0.9, 1.2
	ratio, moistBefore := vapour.WaterOverIce(), e.moist
	for i, r := range relative {
		if r > e.greatest {
			e.greatest = r
		}
		overIce := r * ratio.At(kelvin[i])
		if !(kelvin[i] < coldK && overIce > near) {
			continue
		}
		e.moist++
		if overIce > far {
			e.farPast++
		}
		if r > near {
			e.saturated++
		}
		// Haze freezes at a humidity over ice of about 2.349 − T/259 K, so the air gets no moister.
		if overIce > 2.349-kelvin[i]/259 {
			e.impossible++
		}
	}
	e.moistKm2 = max(e.moistKm2, cellKm2*float64(e.moist-moistBefore))
}

// saturation is empty where the evidence leaves doubt. Of the moist nodes at a level of GFS, ECMWF or ERA5,
// a tenth to a half are impossible over water, and of NAM's under 2 %. A small region may lack the highest
// values by chance, so only a large one can show humidity to be over water: it then stops near saturation over ice.
func (e evidence) saturation() Saturation {
	const (
		fewestImpossible, impossibleShare = 3, 0.1
		fewestMoist, leastMoistKm2        = 200, 1e6
		farPastShare, saturatedShare      = 0.12, 0.02
	)
	moist := float64(e.moist)
	wide := e.moist >= fewestMoist && e.moistKm2 > leastMoistKm2 && !e.smoothed
	switch {
	case e.impossible >= fewestImpossible && float64(e.impossible) > impossibleShare*moist:
		return OverIce
	case wide && float64(e.farPast) < farPastShare*moist && float64(e.saturated) < saturatedShare*moist:
		return OverWater
	}
	return ""
}
