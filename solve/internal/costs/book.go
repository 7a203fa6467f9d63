package costs

import (
	"cmp"
	"context"
	"slices"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/units"
	"zermelo/solve/internal/charges"
)

// Book holds what a run's prices apply to, beside the weather: a contrail forecast, and charging zones. The zero value has neither. Once
// open, it is safe for concurrent use.
type Book struct {
	files     *ingest.ContrailForecast // nil unless contrails come from files
	contrails *field.Contrails
	zones     *charges.Map // nil with no charges
	notes     []string
}

// Open reads the files that the settings name. Close the book when done.
func (b *Book) Open(ctx context.Context, s config.Settings) error {
	if s.Prices.Charges != "" {
		read, err := ingest.ReadZones(string(s.Prices.Charges), string(s.Prices.Rates))
		if err != nil {
			return err
		}
		if b.zones, err = charges.New(read.Zones); err != nil {
			return err
		}
		b.notes = slices.Concat(read.Notes, b.zones.Notes())
	}
	if s.Prices.Own != nil {
		b.notes = append(b.notes, "the costs include one that the calling program has added")
	}
	var paths []string
	for _, path := range s.Contrails.Files {
		paths = append(paths, string(path))
	}
	if paths != nil {
		var err error
		if b.files, err = ingest.OpenContrails(ctx, paths); err != nil {
			return err
		}
		b.contrails = field.NewContrails(b.files.Layers)
	}
	return nil
}

// Notes say what has been assumed so far.
func (b *Book) Notes() []string {
	if b.files == nil {
		return b.notes
	}
	return slices.Concat(b.notes, b.files.Notes())
}

// Close releases the contrail forecast.
func (b *Book) Close() {
	if b.files != nil {
		b.files.Close()
	}
}

// Objective returns one flight's. The settings have their frozen time filled in. A cruise has no take-off mass.
func (b *Book) Objective(ctx context.Context, forecast *field.Forecast, s config.Settings, maxTakeoffKg float64) (*Objective, error) {
	o := Plain(s.Aircraft.CostIndex)
	o.prices, o.start, o.isFrozen, o.maxTakeoffKg = s.Prices, cmp.Or(s.Depart, s.Time), s.Depart.IsZero(), maxTakeoffKg
	if p := s.Prices; p.FuelPerKg > 0 {
		o.FuelWeight += units.CO2KgPerFuelKg * perKg(p.CO2PerT) / p.FuelPerKg
		if p.TimePerMinute != nil {
			o.TimeKgPerS = *p.TimePerMinute / 60 / p.FuelPerKg
		}
	}
	if b.zones != nil {
		o.tariff = b.zones.On(o.start)
	}
	var err error
	o.contrails = b.contrails
	if s.Contrails.Humidity {
		o.contrails, err = forecast.Contrails(ctx)
	}
	switch {
	case err != nil || !s.Contrails.Counted():
	case o.isFrozen:
		o.reader, err = o.contrails.Frozen(ctx, s.Time)
	default:
		o.reader, err = o.contrails.Departing(ctx, s.Depart, s.HoldLast)
	}
	return o, err
}

// perKg takes a price of a tonne, which may be missing.
func perKg(perTonne *float64) float64 { return *cmp.Or(perTonne, new(0.0)) / 1000 }
