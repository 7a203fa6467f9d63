package ensemble

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/units"
	"zermelo/solve/findings"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/flying"
)

// Flyers returns the flyer for a forecast and settings, as the control's was made.
type Flyers func(ctx context.Context, forecast *field.Forecast, settings config.Settings) (flying.Flyer, error)

// Ensemble adds a [findings.Ensemble] to each of the control's flights.
type Ensemble struct {
	*Members
	Flyer    Flyers
	Closures *detour.Closures // nil if all airspace is open
	Control  *field.Forecast
	// Settings are the control's as they were asked for, so that its wind is not fitted again.
	Settings config.Settings
}

// Complete needs the flights' points.
func (p Ensemble) Complete(ctx context.Context, origin findings.Origin) error {
	request := flying.Request{From: origin.From, Layers: findings.Layers{Paths: true}}
	var rounds []*round
	for i := range origin.Flights {
		f := &origin.Flights[i]
		if f.Failed {
			continue
		}
		settings := p.cruiseOf(f)
		at := slices.IndexFunc(rounds, func(r *round) bool {
			return r.settings.Level == settings.Level && r.settings.Airspeed == settings.Airspeed
		})
		if at < 0 {
			at, rounds = len(rounds), append(rounds, &round{Ensemble: p, request: request, settings: settings})
		}
		rounds[at].contests = append(rounds[at].contests, &contest{flight: f})
	}
	for _, r := range rounds {
		if err := r.fly(ctx); err != nil {
			return err
		}
	}
	return p.spread(ctx, origin.Flights)
}

// cruiseOf returns the settings that the members fly a flight with. For a trip that is a cruise at its main level.
func (p Ensemble) cruiseOf(f *findings.Flight) config.Settings {
	s := p.Settings
	s.Prices, s.Contrails = config.Prices{}, config.Contrails{}
	if f.IsTrip() {
		mach := math.Round(100*f.Airspeed.Mach) / 100
		s.Aircraft, s.Level, s.Airspeed = config.Aircraft{}, f.Level, units.Airspeed{Name: fmt.Sprint("Mach ", mach), Mach: mach}
		f.Notes = append(f.Notes, fmt.Sprintf("The robust route and its times are for a cruise at %s and %s, with no climb or descent.", s.Level.Name, s.Airspeed.Name))
	}
	return s
}

// spread flies the control's own routes in each member, for their fuel and contrails.
func (p Ensemble) spread(ctx context.Context, flights []findings.Flight) error {
	var flown []*findings.Flight
	for i := range flights {
		if flights[i].Ensemble != nil && (flights[i].IsTrip() || p.Settings.Contrails.Counted()) {
			flown = append(flown, &flights[i])
		}
	}
	if flown == nil {
		return nil
	}
	fuelKg, contrailKg := make([][]float64, len(flown)), make([][]float64, len(flown))
	for _, number := range p.numbers {
		member, err := p.memberFlyer(ctx, number)
		if err != nil {
			p.note("Member %d is left out of the spread of fuel and contrails: %s", number, err)
			continue
		}
		for i, f := range flown {
			again, err := member.Follow(ctx, *f, flying.AsFlown(f.Optimal), true)
			switch failure, _ := errors.AsType[*findings.Failure](err); {
			case f.Failed:
			case failure != nil && failure.Cause == findings.OutlastsForecast:
				f.Fail(inMember(number, failure))
			case err != nil:
				f.Notes = append(f.Notes, fmt.Sprintf("The route cannot be flown in member %d, which is left out of the spread of fuel and contrails.", number))
			default:
				fuelKg[i] = append(fuelKg[i], again.FuelKg)
				contrailKg[i] = append(contrailKg[i], again.ContrailCO2eKg)
			}
		}
	}
	for i, f := range flown {
		if !f.Failed {
			f.Ensemble.FuelP10Kg, f.Ensemble.FuelP90Kg = findings.Percentile(fuelKg[i], 0.1), findings.Percentile(fuelKg[i], 0.9)
			f.Ensemble.ContrailP10Kg, f.Ensemble.ContrailP90Kg = findings.Percentile(contrailKg[i], 0.1), findings.Percentile(contrailKg[i], 0.9)
		}
	}
	return ctx.Err()
}

func (p Ensemble) memberFlyer(ctx context.Context, number int) (flying.Flyer, error) {
	source, err := p.source(ctx, number)
	if err != nil {
		return nil, err
	}
	return p.Flyer(ctx, field.NewForecast(source), p.Settings)
}

// inMember is a pair's failure for a member that outlasts the forecast.
func inMember(number int, late *findings.Failure) error {
	return findings.Failf(late.Cause, "in member %d, %s", number, late.Text)
}

// member is a flyer with what keeps it out of closed airspace.
type member struct {
	flyer flying.Flyer
	*detour.Avoider
}

func (p Ensemble) member(ctx context.Context, forecast *field.Forecast, s config.Settings, leeway time.Duration) (m member, err error) {
	if m.flyer, err = p.Flyer(ctx, forecast, s); err == nil {
		m.Avoider, err = p.Closures.For(m.flyer, leeway)
	}
	return m, err
}
