package ensemble

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/planner"
)

// round flies an origin's pairs through the members, at one level and speed.
type round struct {
	*Planner
	from     places.Place
	settings config.Settings
	contests []*contest
	keep     bool
}

// fly reads each member twice: to find its own routes, and to time the few that may be best on average.
func (r *round) fly(ctx context.Context) error {
	if err := r.meetControl(ctx); err != nil {
		return err
	}
	pairs := make([]config.Pair, len(r.contests))
	for i, c := range r.contests {
		pairs[i], c.entries = c.flight.Pair, make([]entry, len(r.members.numbers))
	}
	if err := r.eachMember(ctx, func(m int, winds *planner.Winds) error { return r.solveMember(ctx, m, winds, pairs) }); err != nil {
		return err
	}
	if err := r.shortlist(ctx, pairs); err != nil {
		return err
	}
	err := r.eachMember(ctx, func(m int, winds *planner.Winds) error {
		member, err := winds.Planner(ctx, r.settings)
		for i := 0; err == nil && i < len(r.contests); i++ {
			r.contests[i].race(m, member)
		}
		return err
	})
	for _, c := range r.contests {
		c.decide(r.members.numbers)
	}
	return err
}

func (r *round) meetControl(ctx context.Context) error {
	control, err := r.winds.Planner(ctx, r.settings)
	if err != nil {
		return err
	}
	var first planner.Fitted
	if s := r.settings; s.Depart.IsZero() {
		first, err = r.winds.At(ctx, s.Level, s.Time, s.Mach > 0)
	} else {
		first, err = r.winds.Step(ctx, s.Level, control.Steps()[0], s.Mach > 0)
	}
	r.keep = r.members.expect(r.settings, first, len(control.Steps()))
	return err
}

// eachMember leaves out, with a note, a member for which work fails.
func (r *round) eachMember(ctx context.Context, work func(m int, winds *planner.Winds) error) error {
	return parallel.Each(ctx, len(r.members.numbers), func(m int) error {
		number := r.members.numbers[m]
		winds, err := r.members.winds(ctx, number, r.winds, r.settings.SpacingKm, r.keep)
		if err == nil {
			err = work(m, winds)
		}
		if _, isFault := errors.AsType[*parallel.PanicError](err); err == nil || isFault || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		r.note("Member %d is left out: %s", number, err.Error())
		return nil
	})
}

func (r *round) solveMember(ctx context.Context, m int, winds *planner.Winds, pairs []config.Pair) error {
	flyer, err := r.stack.Cruise(ctx, winds, r.settings)
	if err != nil {
		return err
	}
	origin, err := flyer.Fly(ctx, r.from, pairs, findings.Layers{Paths: true})
	for i, f := range origin.Flights {
		r.contests[i].enter(m, f)
	}
	return err
}

// shortlist solves in the wind of the members' mean pace, which polishes every way at once.
func (r *round) shortlist(ctx context.Context, pairs []config.Pair) error {
	settings := r.settings
	// A flight that only the members' spread delays past the last step must still get its route.
	settings.Airspeed, settings.HoldLast = meanAirspeed(settings.Airspeed, settings.Level), true
	winds := r.members.meanWinds(r.winds, r.settings)
	mean, err := winds.Planner(ctx, settings)
	if err != nil {
		return fmt.Errorf("no member of the ensemble can be flown: %w", err)
	}
	flyer, err := r.stack.Cruise(ctx, winds, settings)
	if err != nil {
		return err
	}
	origin, err := flyer.Fly(ctx, r.from, pairs, findings.Layers{Paths: true})
	if err != nil {
		return err
	}
	return parallel.Each(ctx, len(r.contests), func(i int) error {
		r.contests[i].shortlist(origin.Flights[i], mean)
		return nil
	})
}
