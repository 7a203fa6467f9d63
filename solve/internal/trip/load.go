package trip

import (
	"errors"
	"fmt"
	"math"

	"zermelo/internal/words"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/profile"
)

const (
	// The reserve is a share of the trip's fuel, and some more of the last cruise.
	contingencyShare = 0.05
	reserveS         = 45 * 60
	reserveWords     = "a reserve of 5 % of the trip's fuel and 45 minutes of cruise"
	// usualLoadShare of the most payload is about a full cabin with its bags.
	usualLoadShare = 0.7
	// massShare of the take-off mass is how closely a payload's is found: 10 kg in 100 t.
	massShare = 1e-4
	// tankShare of the tanks is kept free for the error of that search.
	tankShare = 5e-4
)

func tonnes(kg float64) string { return fmt.Sprintf("%.1f t", kg/1000) }

// atMost and atLeast round a limit so that the figure printed keeps to it.
func atMost(kg float64) string  { return tonnes(100 * math.Floor(kg/100)) }
func atLeast(kg float64) string { return tonnes(100 * math.Ceil(kg/100)) }

// heaviestKg is the maximum take-off mass, or for a few of the largest types what the wing carries at the speed limit below FL100.
func (p *Flyer) heaviestKg() float64 {
	h := aircraft.AtFeet(aircraft.SlowBelowFt)
	return min(p.aircraft.MaxTakeoffKg, math.Floor(p.aircraft.At(h, h.Mach(aircraft.SlowMs)).BuffetKg))
}

func (p *Flyer) heaviest() string {
	if p.heaviestKg() < p.aircraft.MaxTakeoffKg {
		return "the " + atMost(p.heaviestKg()) + " that its clean wing carries at 250 kt, the limit below FL100"
	}
	return "its maximum take-off mass of " + atMost(p.aircraft.MaxTakeoffKg)
}

func (p *Flyer) hasPayload() bool {
	return p.settings.Aircraft.PayloadKg != nil || p.settings.Aircraft.ZeroFuelKg > 0
}

func (p *Flyer) payloadKg() float64 {
	if given := p.settings.Aircraft.ZeroFuelKg; given > 0 {
		return given - p.aircraft.EmptyKg
	}
	if given := p.settings.Aircraft.PayloadKg; given != nil {
		return *given
	}
	return usualLoadShare * p.aircraft.MaxPayloadKg
}

func (p *Flyer) checkLoad() error {
	t, a := p.aircraft, p.settings.Aircraft
	switch {
	case a.MassKg > 0 && a.PayloadKg != nil:
		return errors.New("both a take-off mass and a payload are given; give one of them")
	case a.MassKg > t.MaxTakeoffKg:
		return fmt.Errorf("a take-off mass of %s is above the %s's maximum of %s; give less, or a heavier variant with --aircraft-table", atLeast(a.MassKg), t.Designator(), atMost(t.MaxTakeoffKg))
	case a.MassKg > p.heaviestKg():
		return fmt.Errorf("a take-off mass of %s takes the %s above %s; give less", atLeast(a.MassKg), t.Designator(), p.heaviest())
	case a.MassKg > 0 && a.MassKg <= t.EmptyKg:
		return fmt.Errorf("a take-off mass of %s is too small: the %s weighs %s empty; give the whole mass with its fuel, or give the load with --payload", tonnes(a.MassKg), t.Designator(), tonnes(t.EmptyKg))
	case a.MassKg > 0:
	case a.ZeroFuelKg > 0 && !(p.payloadKg() >= 0 && p.payloadKg() <= t.MaxPayloadKg):
		return fmt.Errorf("a zero-fuel mass of %s is outside the %s's %s to %s; correct it, or give the type's own masses with --aircraft-table",
			tonnes(a.ZeroFuelKg), t.Designator(), atLeast(t.EmptyKg), atMost(t.EmptyKg+t.MaxPayloadKg))
	case !(p.payloadKg() >= 0 && p.payloadKg() <= t.MaxPayloadKg):
		return fmt.Errorf("a payload of %s is not one that the %s carries; give up to its maximum of %s, or the whole mass with --mass", atLeast(p.payloadKg()), t.Designator(), atMost(t.MaxPayloadKg))
	case p.hasPayload():
		p.note("the take-off mass is the empty aircraft, the payload, the trip's fuel and %s", reserveWords)
	default:
		p.note("with no --mass or --payload, the %s carries a usual load of %s (70 %% of its most) and %s", t.Designator(), tonnes(p.payloadKg()), reserveWords)
	}
	return nil
}

// onBoardKg returns a trip's fuel and its reserve.
func (s *search) onBoardKg(t profile.Trip) float64 {
	return (1+contingencyShare)*t.FuelKg + reserveS*t.LastFlowKgS
}

// roomKg returns the payload that a trip's take-off mass leaves.
func (s *search) roomKg(t profile.Trip) float64 {
	return t.TakeoffKg - s.aircraft.EmptyKg - s.onBoardKg(t)
}

// load gives a trip the take-off mass for its payload, unless the mass is given.
func (s *search) load(t profile.Trip) (profile.Trip, error) {
	if s.settings.Aircraft.MassKg > 0 {
		return t, nil
	}
	if s.flight.ReserveWeight == 0 {
		s.weighReserve(t.FuelKg, t.TakeoffKg)
		t, _ = s.flight.Fly(t.Track, t.Plan) // it has been flown
	}
	return s.carry(t, s.payloadKg())
}

// fuelGrowth is about how much more a trip burns for each kilogram of its take-off mass, over its fuel's share of that mass.
const fuelGrowth = 0.8

// weighReserve lets the search know that a payload's trip carries the reserve for its own last cruise.
func (s *search) weighReserve(fuelKg, takeoffKg float64) {
	growth := fuelGrowth * fuelKg / takeoffKg
	s.flight.ReserveWeight = s.air.Objective.CostKg(reserveS*growth/(1-growth), 0)
}

// carry finds the take-off mass at which a trip lands with a payload and its reserve, or else the most that the
// maximum mass and the tanks allow. It goes no lower than for no payload at all.
func (s *search) carry(t profile.Trip, payloadKg float64) (profile.Trip, error) {
	for range 8 {
		massKg, onBoardKg, roomKg := t.TakeoffKg, s.onBoardKg(t), s.roomKg(t)
		// Newton's steps, with the fuel growing a little less than the mass does.
		growth := min(0.6, fuelGrowth*onBoardKg/massKg)
		forPayloadKg, forEmptyKg := (payloadKg-roomKg)/(1-growth), -roomKg/(1-growth)
		forTanksKg := ((1-tankShare)*s.aircraft.TankKg - onBoardKg) / growth
		nextKg := min(s.heaviestKg(), math.Round(massKg+max(forEmptyKg, min(forPayloadKg, forTanksKg))))
		if math.Abs(nextKg-massKg) < massShare*massKg && (nextKg < s.heaviestKg() || nextKg == massKg) {
			break
		}
		s.flight.TakeoffKg = nextKg
		// A slight change of mass seldom moves a step.
		same, err := s.flight.Fly(t.Track, t.Plan)
		if err == nil && math.Abs(nextKg-massKg) < 20*massShare*massKg {
			t = same
			continue
		}
		if t, err = s.flight.Like(t.Track, t.Plan); err != nil {
			return t, err
		}
	}
	return t, nil
}

// isLimited reports whether a trip takes off as heavy as it may, or with full tanks.
func (s *search) isLimited(t profile.Trip) bool {
	return t.TakeoffKg == s.heaviestKg() || s.onBoardKg(t) > (1-4*tankShare)*s.aircraft.TankKg
}

// checkMasses returns notes on the masses of the best trip, or why it cannot be flown with them.
func (s *search) checkMasses(best profile.Trip) (notes []string, err error) {
	t, a := s.aircraft, s.settings.Aircraft
	landingKg, roomKg := best.TakeoffKg-best.FuelKg, s.roomKg(best)
	isFull := best.TakeoffKg == s.heaviestKg()
	limit := fmt.Sprintf("need more fuel than the %s that its tanks hold", atMost(t.TankKg))
	if isFull {
		limit = "be above " + s.heaviest()
	}
	switch {
	case s.onBoardKg(best) > t.TankKg:
		return nil, s.overTanks(best)
	case isFull && (landingKg < t.EmptyKg || a.MassKg == 0 && roomKg < 0):
		return nil, s.beyondRange()
	case landingKg < t.EmptyKg:
		return nil, s.tooLight(best)
	case a.MassKg > 0 && roomKg < 0:
		notes = append(notes, fmt.Sprintf("it lands only %s above its empty mass, which is less than %s", tonnes(landingKg-t.EmptyKg), reserveWords))
	case a.MassKg > 0 || !s.isLimited(best) || roomKg >= s.payloadKg()-massShare*best.TakeoffKg:
	case s.hasPayload():
		return nil, fmt.Errorf("with a payload of %s the %s would %s; on this trip it carries up to %s",
			tonnes(s.payloadKg()), t.Designator(), limit, atMost(max(0, roomKg)))
	default:
		notes = append(notes, fmt.Sprintf("the %s carries %s on this trip, not the usual load, with which it would %s",
			t.Designator(), atMost(max(0, roomKg)), limit))
	}
	if landingKg > t.MaxLandingKg {
		notes = append(notes, fmt.Sprintf("the landing mass of %s is above the %s's maximum of %s", atLeast(landingKg), t.Designator(), atMost(t.MaxLandingKg)))
	}
	return notes, nil
}

// overTanks gives the mass that would fit, or if none would, the range.
func (s *search) overTanks(best profile.Trip) error {
	t := s.aircraft
	need := fmt.Sprintf("the trip and its reserve need %s of fuel, and the %s's tanks hold %s", atLeast(s.onBoardKg(best)), t.Designator(), atMost(t.TankKg))
	lightest, err := s.carry(best, t.MaxPayloadKg)
	if err != nil {
		return errors.New(need + "; choose a larger type, or split the flight at a stop")
	}
	if s.onBoardKg(lightest) <= t.TankKg {
		return fmt.Errorf("%s; they would do for a take-off mass of up to %s, which is a payload of %s", need, atMost(lightest.TakeoffKg), atMost(max(0, s.roomKg(lightest))))
	}
	// By Breguet's equation the range goes as ln(take-off mass / landing mass).
	landingKg := lightest.TakeoffKg - lightest.FuelKg
	tripKg := lightest.FuelKg - (s.onBoardKg(lightest)-t.TankKg)/(1+contingencyShare)
	rangeKm := lightest.Track.LengthM() / 1000 * math.Log1p(tripKg/landingKg) / math.Log1p(lightest.FuelKg/landingKg)
	return fmt.Errorf("%s, which even with no payload give a range of about %s km on this route; choose a larger type, or split the flight at a stop",
		need, words.Whole(50*math.Floor(rangeKm/50)))
}

func (s *search) beyondRange() error {
	return fmt.Errorf("the trip is beyond the %s's range: even with no payload, its fuel and reserve take it above %s; "+
		"choose a larger type, or split the flight at a stop", s.aircraft.Designator(), s.heaviest())
}

func (s *search) tooLight(best profile.Trip) error {
	mend := "give more, or give the load with --payload"
	if empty, err := s.carry(best, 0); err == nil && empty.TakeoffKg == s.heaviestKg() && s.roomKg(empty) < 0 {
		return s.beyondRange()
	} else if err == nil {
		mend = fmt.Sprintf("give %s or more, or give the load with --payload", atLeast(empty.TakeoffKg))
	}
	return fmt.Errorf("a take-off mass of %s is too small for the trip: the %s weighs %s empty and would run out of fuel; %s",
		tonnes(best.TakeoffKg), s.aircraft.Designator(), tonnes(s.aircraft.EmptyKg), mend)
}
