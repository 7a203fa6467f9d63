package trip

import (
	"errors"
	"fmt"

	"zermelo/solve/findings"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

// explain turns a profile's refusal into words for the user.
func (s *search) explain(refusal error, track *aloft.Track) error {
	lowest, highest, speed, slower := s.allowed[0].Name, s.allowed[len(s.allowed)-1].Name, "", ""
	if s.lowered {
		lowest = "any level"
	}
	if s.flight.Mach > 0 {
		speed, slower = " and "+s.settings.Airspeed.Name, ", or give no speed"
	}
	lower := "allow a lower level"
	if s.settings.Aircraft.Levels == nil {
		lower = "use wind files with lower levels"
	}
	switch {
	case len(s.flight.LevelsFt) == 0:
		return fmt.Errorf("%s is not above %.0f ft, where the trip begins or ends; allow a higher level", highest, max(s.flight.StartFt, s.flight.EndFt))
	case errors.Is(refusal, profile.ErrClosed):
		return findings.Failf(findings.ClosedAirspace, "no level leads past the closed airspace; leave some of it open, or allow more levels")
	case errors.Is(refusal, profile.ErrTooFast):
		return fmt.Errorf("at %s, %s is above the %s's speed limit; allow a higher level%s", highest, s.settings.Airspeed.Name, s.aircraft.ICAO, slower)
	case errors.Is(refusal, profile.ErrTooShort) && s.lowered:
		return fmt.Errorf("at %.0f km the trip is too short to climb to a level, cruise and descend; fly it without --aircraft%s", track.LengthM()/1000, slower)
	case errors.Is(refusal, profile.ErrTooShort):
		return fmt.Errorf("at %.0f km the trip is too short to climb to %s and descend; allow a lower level, or leave --level out%s", track.LengthM()/1000, lowest, slower)
	case errors.Is(refusal, profile.ErrTooHeavy):
		return fmt.Errorf("the %s cannot reach and hold %s at %s%s, for lack of thrust or lift; %s, or take off lighter%s",
			s.aircraft.ICAO, lowest, tonnes(s.flight.TakeoffKg), speed, lower, slower)
	}
	return fmt.Errorf("%w, on the climb, the descent or at every level allowed; use a file that covers more", refusal)
}
