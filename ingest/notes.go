package ingest

import (
	"fmt"
	"maps"
	"slices"
	"time"
)

// farApart is the longest gap over which the wind may be taken to change linearly. In that time a
// trough moves by about an eighth of its wavelength.
const farApart = 12 * time.Hour

// Notes returns what the user should know about the choices made so far, in a fixed order. Ask
// after loading, which may add to them.
func (s *Source) Notes() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	notes := slices.Sorted(maps.Keys(s.notes))
	if gap := s.widest[1].Sub(s.widest[0]); gap > farApart {
		notes = append(notes, fmt.Sprintf("The valid times %s and %s are %s apart. A flight between them meets a blend of the two, not the weather of its own time.",
			stamp(s.widest[0]), stamp(s.widest[1]), length(gap)))
	}
	return notes
}

func (s *Source) note(format string, args ...any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.notes == nil {
		s.notes = map[string]bool{}
	}
	s.notes[fmt.Sprintf(format, args...)] = true
}

// noteLoaded keeps the widest gap between neighbouring steps that have both been loaded, as those
// around a flight are. Of equal gaps it keeps the first, in whatever order they come.
func (s *Source) noteLoaded(steps []Step, valid time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.loaded == nil {
		s.loaded = map[time.Time]bool{}
	}
	s.loaded[valid] = true
	i, _ := searchSteps(steps, valid)
	for j := max(i, 1); j <= i+1 && j < len(steps); j++ {
		from, to := steps[j-1].Valid, steps[j].Valid
		wider := to.Sub(from) - s.widest[1].Sub(s.widest[0])
		if s.loaded[from] && s.loaded[to] && (wider > 0 || wider == 0 && from.Before(s.widest[0])) {
			s.widest = [2]time.Time{from, to}
		}
	}
}

func length(gap time.Duration) string {
	if gap > 72*time.Hour {
		return fmt.Sprintf("%.0f days", gap.Hours()/24)
	}
	return fmt.Sprintf("%.0f hours", gap.Hours())
}
