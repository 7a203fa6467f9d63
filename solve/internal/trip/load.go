package trip

import (
	"errors"
	"fmt"
	"math"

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
)

func tonnes(kg float64) string { return fmt.Sprintf("%.1f t", kg/1000) }

// atMost and atLeast round a limit so that the figure printed keeps to it.
func atMost(kg float64) string  { return tonnes(100 * math.Floor(kg/100)) }
func atLeast(kg float64) string { return tonnes(100 * math.Ceil(kg/100)) }

func (p *Flyer) payloadKg() float64 {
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
		return fmt.Errorf("a take-off mass of %s is above the %s's maximum of %s; give less, or a heavier variant with --aircraft-table", atLeast(a.MassKg), t.ICAO, atMost(t.MaxTakeoffKg))
	case a.MassKg > 0 && a.MassKg <= t.EmptyKg:
		return fmt.Errorf("a take-off mass of %s is too small: the %s weighs %s empty; give the whole mass with its fuel, or give the load with --payload", tonnes(a.MassKg), t.ICAO, tonnes(t.EmptyKg))
	case a.MassKg > 0:
	case !(p.payloadKg() >= 0 && p.payloadKg() <= t.MaxPayloadKg):
		return fmt.Errorf("a payload of %s is not one that the %s carries; give up to its maximum of %s, or the whole mass with --mass", atLeast(p.payloadKg()), t.ICAO, atMost(t.MaxPayloadKg))
	case a.PayloadKg != nil:
		p.note("the take-off mass is the empty aircraft, the payload, the trip's fuel and %s", reserveWords)
	default:
		p.note("with no --mass or --payload, the %s carries a usual load of %s (70 %% of its most) and %s", t.ICAO, tonnes(p.payloadKg()), reserveWords)
	}
	return nil
}

// fuelledKg returns the mass of the empty aircraft with a trip's fuel and reserve.
func (s *search) fuelledKg(t profile.Trip) float64 {
	return s.aircraft.EmptyKg + (1+contingencyShare)*t.FuelKg + reserveS*s.flight.Trace(t).LastFlowKgS()
}

// carry finds the take-off mass at which a trip lands with a payload and its reserve, or the most that there is.
func (s *search) carry(t profile.Trip, payloadKg float64) (profile.Trip, error) {
	for range 8 {
		massKg, fuelledKg := s.flight.TakeoffKg, s.fuelledKg(t)
		shortKg := fuelledKg + payloadKg - massKg
		if math.Abs(shortKg) < massShare*massKg || shortKg > 0 && massKg == s.aircraft.MaxTakeoffKg {
			break
		}
		// Newton's step, with the fuel growing a little less than the mass does.
		growth := min(0.6, 0.8*(fuelledKg-s.aircraft.EmptyKg)/massKg)
		s.flight.TakeoffKg = min(s.aircraft.MaxTakeoffKg, math.Round(massKg+shortKg/(1-growth)))
		heavier, err := s.flight.Like(t.Track, t.Plan)
		if err != nil {
			return t, err
		}
		t = s.flight.Tune(heavier)
	}
	return t, nil
}

// checkMasses returns notes on the masses of the best trip, or why it cannot be flown with them.
func (s *search) checkMasses(best profile.Trip) (notes []string, err error) {
	t, a := s.aircraft, s.settings.Aircraft
	landingKg, roomKg := best.TakeoffKg-best.FuelKg, best.TakeoffKg-s.fuelledKg(best)
	full := best.TakeoffKg == t.MaxTakeoffKg
	switch {
	case full && (landingKg < t.EmptyKg || a.MassKg == 0 && roomKg < 0):
		return nil, s.beyondRange()
	case landingKg < t.EmptyKg:
		return nil, s.tooLight(best)
	case a.MassKg > 0 && roomKg < 0:
		notes = append(notes, fmt.Sprintf("it lands only %s above its empty mass, which is less than %s", tonnes(landingKg-t.EmptyKg), reserveWords))
	case a.MassKg > 0 || !full || roomKg >= s.payloadKg()-massShare*best.TakeoffKg:
	case a.PayloadKg != nil:
		return nil, fmt.Errorf("with a payload of %s the %s would be above its maximum take-off mass of %s; on this trip it carries up to %s",
			tonnes(s.payloadKg()), t.ICAO, atMost(t.MaxTakeoffKg), atMost(roomKg))
	default:
		notes = append(notes, fmt.Sprintf("at its maximum take-off mass the %s carries %s on this trip, not the usual load", t.ICAO, atMost(roomKg)))
	}
	if landingKg > t.MaxLandingKg {
		notes = append(notes, fmt.Sprintf("the landing mass of %s is above the %s's maximum of %s", atLeast(landingKg), t.ICAO, atMost(t.MaxLandingKg)))
	}
	return notes, nil
}

func (s *search) beyondRange() error {
	return fmt.Errorf("the trip is beyond the %s's range: even with no payload, its fuel and reserve take it above its maximum take-off mass of %s; choose a larger type, or split the flight at a stop",
		s.aircraft.ICAO, atMost(s.aircraft.MaxTakeoffKg))
}

func (s *search) tooLight(best profile.Trip) error {
	mend := "give more, or give the load with --payload"
	if empty, err := s.carry(best, 0); err == nil && s.fuelledKg(empty) > s.aircraft.MaxTakeoffKg {
		return s.beyondRange()
	} else if err == nil {
		mend = fmt.Sprintf("give %s or more, or give the load with --payload", atLeast(empty.TakeoffKg))
	}
	return fmt.Errorf("a take-off mass of %s is too small for the trip: the %s weighs %s empty and would run out of fuel; %s",
		tonnes(best.TakeoffKg), s.aircraft.ICAO, tonnes(s.aircraft.EmptyKg), mend)
}
