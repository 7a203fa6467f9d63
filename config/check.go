package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"zermelo/internal/units"
)

const (
	// sampleFlightLevel is flown in the sample wind when no level is given.
	sampleFlightLevel = 340
	// coarsestSpacingKm is where the mesh stops seeing the jet stream.
	coarsestSpacingKm = 500
	// antipodeKm is the farthest that a reach can go.
	antipodeKm = 20_004
	// mostSlacks is more than a map can show, and each is a polygon for every pair.
	mostSlacks = 32
	// mostChoices is a departure every ten minutes for a week, or every hour for two weeks at six levels.
	mostChoices = 2500
)

// Spelling is one of the ways to write a [Run]. It decides how messages name the options.
type Spelling int

// The spellings.
const (
	AsFields Spelling = iota // of pipeline.Options
	AsFlags
	asJobKeys
)

// mistake is a refusal by Check. Its text names options by their flags, as in {level} or {level FL340}.
type mistake struct {
	option, text string
}

// Check refuses options that are missing or do not go together, and puts the rest in their plain form.
func (r *Run) Check(as Spelling) error {
	if m := r.check(as); m != nil {
		return errors.New(as.word(m.text))
	}
	return nil
}

func (r *Run) check(as Spelling) *mistake {
	r.Time, r.Depart = r.Time.UTC(), r.Depart.UTC()
	if r.CorridorSlacksS != nil && as != asJobKeys { // a job's records hold them in its own order
		r.CorridorSlacksS = slices.Compact(slices.Sorted(slices.Values(r.CorridorSlacksS)))
	}
	for _, check := range []func() *mistake{r.checkSpeed, r.checkAircraft, r.checkLevels, r.checkNumbers, r.checkAirspace, r.checkPrices, r.checkTimes} {
		if m := check(); m != nil {
			return m
		}
	}
	// The library has always let HoldLast stand alone.
	if r.HoldLast && r.Depart.IsZero() && r.Departures == nil && !r.Schedule && as != AsFields {
		return &mistake{"hold-last", "{hold-last} goes with {depart}; without that, the wind is frozen already"}
	}
	return nil
}

func (r *Run) checkSpeed() *mistake {
	switch {
	case r.Airspeed == Airspeed{} && r.Aircraft.Type == "" && !r.Schedule:
		return &mistake{"", "give the speed, such as {mach 0.82} or {tas 466kt}, or an aircraft, such as {aircraft B789}"}
	case r.TrueMs > 0 && r.Aircraft.Type != "":
		return &mistake{"tas", "an aircraft cruises at a Mach number; give one such as {mach 0.85}, or no speed to have the best found"}
	}
	return nil
}

func (r *Run) checkAircraft() *mistake {
	a := r.Aircraft
	switch {
	case a.MassKg > 0 && a.PayloadKg != nil:
		return &mistake{"payload", "{payload} is for finding the take-off mass, which {mass} gives; keep one"}
	case a.Type != "" && r.FuelFlowKgPerH > 0:
		return &mistake{"fuel-flow", "{aircraft} gives the fuel, so leave out {fuel-flow}; {fuel-factor 1.05} scales it"}
	case a.Type != "" && r.RangeKm > 0:
		return &mistake{"aircraft", "a reach is flown at one level and speed; leave out {aircraft}"}
	case a.Type != "" || r.Schedule:
		return nil
	}
	for _, given := range []struct {
		option string
		is     bool
	}{
		{"mass", a.MassKg != 0}, {"payload", a.PayloadKg != nil}, {"cost-index", a.CostIndex != 0}, {"fuel-factor", a.FuelFactor != 0},
		{"aircraft-table", a.Table != ""}, {"alternates", r.Alternates != "" && r.Avoid.EtopsMin == 0},
		{"diversion-speed", r.DiversionSpeedMs != 0 && r.Avoid.EtopsMin == 0},
	} {
		if given.is {
			return &mistake{given.option, "{" + given.option + "} needs an aircraft, such as {aircraft B789}"}
		}
	}
	return nil
}

func (r *Run) checkLevels() *mistake {
	switch {
	case r.Levels != nil && (r.Aircraft.Type != "" || r.Schedule && r.levelRange):
		// An aircraft steps between the levels, where a cruise tries each.
		r.Aircraft.Levels, r.Levels = r.Levels, nil
		slices.SortFunc(r.Aircraft.Levels, func(a, b Level) int { return cmp.Compare(b.HPa, a.HPa) })
	case r.Levels != nil || r.HPa > 0 || r.Aircraft.Type != "" || r.Schedule:
	case len(r.Wind) > 0:
		return &mistake{"", "give the level, such as {level FL340} or {level 250hPa}; 'zermelo inspect FILE' lists those that a file holds"}
	default:
		r.Levels = []Level{units.FlightLevel(sampleFlightLevel)}
	}
	return nil
}

func (r *Run) checkNumbers() *mistake {
	a, zero := r.Aircraft, new(0.0)
	for _, number := range []struct {
		option string
		value  float64
	}{
		{"spacing", r.SpacingKm}, {"fuel-flow", r.FuelFlowKgPerH}, {"workers", float64(r.Workers)}, {"range", r.RangeKm}, {"mass", a.MassKg},
		{"payload", *cmp.Or(a.PayloadKg, zero)}, {"cost-index", a.CostIndex}, {"fuel-factor", a.FuelFactor},
		{"margin", *cmp.Or(r.Avoid.MarginKm, zero)}, {"sea", *cmp.Or(r.Avoid.SeaKm, zero)}, {"etops", r.Avoid.EtopsMin},
		{"diversion-speed", r.DiversionSpeedMs}, {"fuel-price", r.Prices.FuelPerKg}, {"time-price", *cmp.Or(r.Prices.TimePerMinute, zero)},
		{"co2-price", *cmp.Or(r.Prices.CO2PerT, zero)}, {"contrail-price", *cmp.Or(r.Prices.ContrailPerT, zero)},
	} {
		if !(number.value >= 0) || math.IsInf(number.value, 1) {
			return &mistake{number.option, "{" + number.option + "} must be finite and not negative"}
		}
	}
	switch {
	case r.SpacingKm > coarsestSpacingKm:
		return &mistake{"spacing", fmt.Sprintf("a mesh spacing of %g km cannot be used; give one up to %dkm", r.SpacingKm, coarsestSpacingKm)}
	case r.RangeKm > antipodeKm:
		return &mistake{"range", fmt.Sprintf("a range of %g km is beyond the antipode; %dkm is the whole Earth", r.RangeKm, antipodeKm)}
	case len(r.CorridorSlacksS) > mostSlacks:
		return &mistake{"slack", fmt.Sprintf("{slack} has %d values, and the limit is %d; keep those that you will look at", len(r.CorridorSlacksS), mostSlacks)}
	case slices.ContainsFunc(r.CorridorSlacksS, func(s float64) bool { return !(s >= 1 && s <= time.Hour.Seconds()) }):
		return &mistake{"slack", "each of {slack} must be from 1 s to 1 h"}
	case r.AllMembers && r.Member != nil:
		return &mistake{"members", "{member} flies one member and {members all} every one; keep one"}
	}
	return nil
}

func (r *Run) checkAirspace() *mistake {
	switch {
	case r.Avoid.Where != nil && r.Avoid.Files == nil:
		return &mistake{"avoid-where", "{avoid-where} chooses among a file's areas; add one, such as {avoid firs.geojson}"}
	case r.Avoid.SeaKm != nil && r.Avoid.Countries == nil:
		return &mistake{"sea", "{sea} is that of closed countries; add some, such as {avoid RU}"}
	case r.Avoid.MarginKm != nil && r.Avoid.Files == nil && r.Avoid.Countries == nil:
		return &mistake{"margin", "{margin} is kept from closed airspace; add some, such as {avoid RU}"}
	}
	return nil
}

func (r *Run) checkTimes() *mistake {
	every := cmp.Or(r.every, time.Hour)
	count := int(r.span/every) + 1
	switch choices := count * max(1, len(r.Levels)); {
	case (!r.Time.IsZero() || r.FrozenAt != nil) && (!r.Depart.IsZero() || r.Departures != nil):
		return &mistake{"depart", "{time} freezes the wind and {depart} flies through it; set one"}
	case r.LocalTimes && !r.Schedule:
		return &mistake{"local-times", "{local-times} is for a schedule's times; add {schedule}"}
	case r.every != 0 && r.span == 0:
		return &mistake{"every", "{every} goes with a range of departures, such as {depart 2025-03-01T06:00Z..2025-03-01T18:00Z}"}
	case r.span > 0 && len(r.Departures) > 1:
		return &mistake{"depart", "{depart} takes one range, or a list of times; keep one"}
	case choices > mostChoices:
		return &mistake{"depart", fmt.Sprintf("that is %s flights to rank, and the limit is %s; shorten the range or raise {every}", thousands(choices), thousands(mostChoices))}
	}
	for i := 1; i < count; i++ {
		next := r.Departures[0]
		if next.UTC.IsZero() {
			next.AfterRun += time.Duration(i) * every
		} else {
			next.UTC = next.UTC.Add(time.Duration(i) * every)
		}
		r.Departures = append(r.Departures, next)
	}
	r.span, r.every = 0, 0
	return nil
}

func thousands(n int) string { return message.NewPrinter(language.English).Sprint(n) }

var namedOption = regexp.MustCompile(`\{[^}]+\}`)

// word writes the options that a mistake names in this spelling.
func (as Spelling) word(text string) string {
	return namedOption.ReplaceAllStringFunc(text, func(named string) string {
		flag, value, hasValue := strings.Cut(strings.Trim(named, "{}"), " ")
		o := options[slices.IndexFunc(options, func(o option) bool { return o.flag == flag })]
		name, between := "--"+flag, " "
		switch as {
		case asJobKeys:
			name, between = o.key, ": "
		case AsFields:
			name, between = "Options."+o.field, " = "
		}
		if hasValue {
			return name + between + value
		}
		return name
	})
}
