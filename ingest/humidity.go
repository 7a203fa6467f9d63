package ingest

import (
	"context"
	"errors"
	"fmt"
	"math"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
	"zermelo/internal/vapour"
)

// ErrNoHumidity is wrapped by the error for files that have no humidity at all.
var ErrNoHumidity = errors.New("has no humidity")

// highestHumidityHPa is FL530. No airliner flies higher, and forecasts of the humidity there are poor.
const highestHumidityHPa = 100

// Humidity returns the layers of [Humidity] and [Temperature] from 100 hPa down to just above 500 hPa, where
// contrails can form. The source must have been opened with [Options.Humidity].
func (s *Source) Humidity(ctx context.Context) (*Layers, error) {
	if !s.options.Humidity {
		return nil, errors.New("the wind was opened without its humidity; set Options.Humidity")
	}
	best := s.bestLayering(Humidity, hasMoistAir)
	if best == nil {
		return nil, s.noHumidity()
	}
	var over Saturation
	if len(best.relativeLayers()) > 0 {
		var err error
		if over, err = s.saturation.settle(ctx); err != nil {
			return nil, err
		}
	}
	return s.layers(Humidity, best, func(ctx context.Context, l layer) (grid.Scalars, error) {
		return s.readMoistAir(ctx, best.stack, l, over)
	}), nil
}

// hasMoistAir says whether a layer has a humidity, and a temperature to go with it. One from the levels
// around would not do: each kelvin changes the humidity by an eighth.
func hasMoistAir(k *stack, l layer) bool {
	if !l.hasHumidity() || l.hPa < highestHumidityHPa {
		return false
	}
	around, ok := k.temperatureAround(l.Step, l.hPa)
	return ok && around.above == around.below
}

// readMoistAir returns a layer's temperature T and its humidity over ice, from the specific humidity q
// if it has that, and else from the relative humidity r:
//
//	q p / (ε e_ice(T)),   r over ice,   or r e_water(T) / e_ice(T)
func (s *Source) readMoistAir(ctx context.Context, k *stack, l layer, over Saturation) (grid.Scalars, error) {
	around, _ := k.temperatureAround(l.Step, l.hPa)
	kelvin, err := s.readTemperature(ctx, around.above, Pressure(l.hPa))
	if err != nil {
		return nil, err
	}
	repeats := l.fields[catalog.SpecificHumidity]
	if repeats == nil {
		repeats = l.fields[catalog.RelativeHumidity]
	}
	read, err := s.read(ctx, repeats, checkPresent)
	if err != nil {
		return nil, err
	}
	switch humidity := read.values; {
	case repeats[0].Quantity == catalog.SpecificHumidity:
		ice, paPerKgKg := vapour.Ice(), float32(100*l.hPa/vapour.MassRatio)
		for i, q := range humidity {
			humidity[i] = q * paPerKgKg / ice.At(kelvin[i])
		}
	case over == OverWater:
		ratio := vapour.WaterOverIce()
		for i, percent := range humidity {
			humidity[i] = percent / 100 * ratio.At(kelvin[i])
		}
	default:
		for i, percent := range humidity {
			humidity[i] = percent / 100
		}
	}
	return grid.Scalars{Humidity: read.values, Temperature: kelvin}, checkHumidity(repeats[0], read.values)
}

func checkPresent(f field, read *sheet) error {
	if read.least > read.most {
		return fmt.Errorf("has only missing values for %s. Download it again", f.label())
	}
	return nil
}

// checkHumidity finds a wrong unit. Single values may be far off, where the air is very cold and the packing coarse.
func checkHumidity(f field, overIce []float32) error {
	const driest, moistest = -0.05, 2
	mean, _ := roughMean(overIce)
	if math.IsNaN(mean) || driest < mean && mean < moistest {
		return nil
	}
	return named(f.volume.name, fmt.Errorf("has an implausible humidity: %s averages %.3g times saturation over ice. "+
		"Correct its unit (kg/kg, g/kg, %% or 1), or download it again", f.label(), mean))
}

// noHumidity says why no layer has both a humidity and a temperature.
func (s *Source) noHumidity() error {
	const mend = "Download specific or relative humidity (q or r; SPFH or RH) with the temperature, on levels from 150 to 400 hPa; " +
		"or give a contrail forecast with --contrails FILE"
	if s.bestLayering(Humidity, func(_ *stack, l layer) bool { return l.hasHumidity() && l.hPa >= highestHumidityHPa }) != nil {
		if err := s.unusable(catalog.Temperature); err != nil {
			return err
		}
		return s.refuse("has humidity, but no temperature on the same grid, levels and times, which contrails need too. %s", mend)
	}
	if err := s.unusable(catalog.SpecificHumidity, catalog.RelativeHumidity); err != nil {
		return err
	}
	if held := s.levels((*slot).hasHumidity); len(held) > 0 && held[0] != catalog.Unlabelled {
		return s.refuse("has humidity only at %s hPa, where no contrails are counted. %s", listOf(held, number), mend)
	}
	for f := range s.fields() {
		if f.Quantity.IsHumidity() && s.members != nil {
			return s.refuse("has no humidity for the ensemble member that is flown. Download each member's, or choose another with --member")
		}
	}
	return s.refuse("%w on pressure levels, so its contrails cannot be told. %s", ErrNoHumidity, mend)
}
