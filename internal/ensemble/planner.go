package ensemble

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/planner"
	"zermelo/internal/units"
)

// Stack builds flyers in any wind, as it built the control's.
type Stack interface {
	// Cruise returns the flyer of one level and speed, round any closed airspace.
	Cruise(ctx context.Context, winds *planner.Winds, settings config.Settings) (planner.Flyer, error)
	// TripFuelKg flies finished trips again in a member, and gives NaN for one that cannot be flown there.
	TripFuelKg(ctx context.Context, member int, settings config.Settings, trips []*findings.Flight) ([]float64, error)
}

// Planner adds an [findings.Ensemble] to each of the control's flights.
type Planner struct {
	planner.Flyer           // the control
	frozenAt      time.Time // as asked, so that the control's wind is not fitted again
	winds         *planner.Winds
	members       *Members
	stack         Stack
}

// New returns the planner for a control that flies in the given winds, with these settings.
func New(control planner.Flyer, winds *planner.Winds, settings config.Settings, members *Members, stack Stack) *Planner {
	return &Planner{Flyer: control, frozenAt: settings.Time, winds: winds, members: members, stack: stack}
}

// Notes adds the members that have been left out so far.
func (p *Planner) Notes() []string {
	p.members.mutex.Lock()
	defer p.members.mutex.Unlock()
	return append(p.Flyer.Notes(), slices.Sorted(maps.Keys(p.members.notes))...)
}

func (p *Planner) note(format string, member int, why string) {
	p.members.mutex.Lock()
	defer p.members.mutex.Unlock()
	p.members.notes[fmt.Sprintf(format, member, why)] = true
}

// Fly implements [planner.Flyer].
func (p *Planner) Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error) {
	withPaths := layers
	withPaths.Paths = true
	origin, err := p.Flyer.Fly(ctx, from, pairs, withPaths)
	if err != nil {
		return origin, err
	}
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
			at, rounds = len(rounds), append(rounds, &round{Planner: p, from: from, settings: settings})
		}
		rounds[at].contests = append(rounds[at].contests, &contest{flight: f})
	}
	for _, r := range rounds {
		if err := r.fly(ctx); err != nil {
			return origin, err
		}
	}
	if p.Settings().Aircraft.Type != "" {
		err = p.spreadFuel(ctx, origin.Flights)
	}
	return origin, err
}

// cruiseOf returns the settings that the members fly a flight with. For a trip that is a cruise at its main level.
func (p *Planner) cruiseOf(f *findings.Flight) config.Settings {
	s := p.Settings()
	s.Time = p.frozenAt
	if f.IsTrip() {
		mach := math.Round(100*f.Airspeed.Mach) / 100
		s.Aircraft, s.Level, s.Airspeed = config.Aircraft{}, f.Level, units.Airspeed{Name: fmt.Sprint("Mach ", mach), Mach: mach}
		f.Notes = append(f.Notes, fmt.Sprintf("The robust route and its times are for a cruise at %s and %s, with no climb or descent.", s.Level.Name, s.Airspeed.Name))
	}
	return s
}

// spreadFuel flies the control's trips in each member.
func (p *Planner) spreadFuel(ctx context.Context, flights []findings.Flight) error {
	var trips []*findings.Flight
	for i := range flights {
		if flights[i].Ensemble != nil {
			trips = append(trips, &flights[i])
		}
	}
	if trips == nil {
		return nil
	}
	fuelKg := make([][]float64, len(trips))
	for _, number := range p.members.numbers {
		burnt, err := p.stack.TripFuelKg(ctx, number, p.Settings(), trips)
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			p.note("Member %d is left out of the spread of fuel: %s", number, err.Error())
		}
		for i, kg := range burnt {
			if math.IsNaN(kg) {
				trips[i].Notes = append(trips[i].Notes, fmt.Sprintf("The trip cannot be flown in member %d, which is left out of the spread of fuel.", number))
			} else {
				fuelKg[i] = append(fuelKg[i], kg)
			}
		}
	}
	for i, f := range trips {
		f.Ensemble.FuelP10Kg, f.Ensemble.FuelP90Kg = percentile(fuelKg[i], 0.1), percentile(fuelKg[i], 0.9)
	}
	return nil
}
