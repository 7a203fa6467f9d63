package ensemble

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/parallel"
	"zermelo/internal/units"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/flying"
)

// round flies an origin's pairs through the members, at one level and speed.
type round struct {
	Ensemble
	request  flying.Request
	settings config.Settings
	contests []*contest
	keep     bool
}

// fly reads each member twice: to find its own routes, and to time the few that may be best on average.
func (r *round) fly(ctx context.Context) error {
	if err := r.meetControl(ctx); err != nil {
		return err
	}
	r.request.Pairs = make([]config.Pair, len(r.contests))
	for i, c := range r.contests {
		r.request.Pairs[i], c.entries = c.flight.Pair, make([]entry, len(r.numbers))
	}
	if err := r.eachMember(ctx, func(m int, winds *field.Forecast) error { return r.solveMember(ctx, m, winds) }); err != nil {
		return err
	}
	if err := r.shortlist(ctx); err != nil {
		return err
	}
	err := r.eachMember(ctx, func(m int, winds *field.Forecast) error {
		member, err := r.member(ctx, winds, r.settings, 0)
		for i := 0; err == nil && i < len(r.contests); i++ {
			r.contests[i].race(ctx, m, member)
		}
		return err
	})
	for _, c := range r.contests {
		c.decide(r.numbers)
	}
	return err
}

func (r *round) meetControl(ctx context.Context) error {
	s := r.settings
	control, err := r.Flyer(ctx, r.Control, s)
	if err != nil {
		return err
	}
	at := s.Time
	if !s.Depart.IsZero() {
		at = control.Steps()[0].Valid
	}
	first, err := r.Control.At(ctx, s.Level, at, cruise.Scalars(s.Airspeed)...)
	if err == nil {
		r.keep = r.expect(s, first, len(control.Steps()))
	}
	return err
}

// eachMember leaves out, with a note, a member for which work fails.
func (r *round) eachMember(ctx context.Context, work func(m int, winds *field.Forecast) error) error {
	return parallel.Each(ctx, len(r.numbers), func(m int) error {
		number := r.numbers[m]
		winds, err := r.winds(ctx, number, r.keep)
		if err == nil {
			err = work(m, winds)
		}
		if _, isFault := errors.AsType[*parallel.PanicError](err); err == nil || isFault || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		r.note("Member %d is left out: %s", number, err)
		return nil
	})
}

func (r *round) solveMember(ctx context.Context, m int, winds *field.Forecast) error {
	member, err := r.member(ctx, winds, r.settings, 0)
	if err != nil {
		return err
	}
	origin, _, err := member.Fly(ctx, r.request, false)
	for i, f := range origin.Flights {
		r.contests[i].enter(m, f)
	}
	return err
}

// shortlist solves in the wind of the members' mean pace, which polishes every way at once.
func (r *round) shortlist(ctx context.Context) error {
	settings := r.settings
	// A flight that only the members' spread delays past the last step must still get its route.
	settings.Airspeed, settings.HoldLast = meanAirspeed(settings.Airspeed, settings.Level), true
	// The route must keep out of an area in the fastest member and in the slowest.
	var leewayS float64
	for _, c := range r.contests {
		leewayS = max(leewayS, c.spreadS())
	}
	mean, err := r.member(ctx, r.meanWinds(r.Control, r.settings), settings, units.Seconds(leewayS))
	if err != nil {
		return fmt.Errorf("no member of the ensemble can be flown: %w", err)
	}
	origin, _, err := mean.Fly(ctx, r.request, false)
	if err != nil {
		return err
	}
	return parallel.Each(ctx, len(r.contests), func(i int) error {
		r.contests[i].shortlist(ctx, origin.Flights[i], mean.flyer)
		return nil
	})
}
