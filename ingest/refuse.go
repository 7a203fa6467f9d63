package ingest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/units"
)

// ErrNoWind is wrapped by the error for sound files that hold no wind of any kind.
var ErrNoWind = errors.New("holds no wind")

func (s *Source) refuse(format string, args ...any) error {
	return named(s.name(), fmt.Errorf(format, args...))
}

// noWind says why no level has both components of the wind.
func (s *Source) noWind(ctx context.Context) error {
	var has [catalog.Quantities]bool
	var example [catalog.Quantities]field
	for f := range s.fields() {
		has[f.Quantity], example[f.Quantity] = true, f
	}
	var nearest catalog.Obstacle
	var culprit string
	for v := range s.volumes() {
		if why, ok := v.NearestObstacle(); ok && (culprit == "" || why.Nearness > nearest.Nearness) {
			nearest, culprit = why, v.name
		}
	}
	u, v := example[catalog.U], example[catalog.V]
	switch {
	case culprit != "" && nearest.Nearness == catalog.OnPressureLevels:
		return named(culprit, nearest)
	case has[catalog.U] && has[catalog.V] && !u.Layout.SameGrid(v.Layout):
		return s.refuse("has u and v on different or staggered grids (u: %v; v: %v). Put u on the grid of v: cdo remapbil,V_FILE U_FILE OUT", u.Layout, v.Layout)
	case has[catalog.U] && has[catalog.V]:
		return s.refuse("has u and v, but never for the same level, time, model run and member (%s; %s). Give files that belong together", u.fullLabel(), v.fullLabel())
	}
	for i, chosen := range []string{s.options.UVar, s.options.VVar} {
		if chosen != "" && !has[i] && (culprit == "" || has[1-i]) {
			return s.noSuchVariable(ctx, chosen, "--"+"uv"[i:i+1]+"-var")
		}
	}
	switch {
	case has[catalog.U]:
		return s.refuse("holds u (the eastward wind) but no v (the northward wind). Give the file with v as well, or name its variable with --v-var")
	case has[catalog.V]:
		return s.refuse("holds v (the northward wind) but no u (the eastward wind). Give the file with u as well, or name its variable with --u-var")
	case has[catalog.Speed] || has[catalog.Direction]:
		return s.refuse("holds the wind's speed or its direction, but not both, and no u and v. Download u and v")
	case culprit != "":
		return named(culprit, nearest)
	}
	for volume := range s.volumes() {
		if volume.HasWind() && s.options.Analyses {
			return s.refuse("holds only forecasts of the wind, and no analysis")
		} else if volume.HasWind() {
			return s.refuse("holds no wind of the model run of %s", stamp(s.options.Run))
		}
	}
	return s.refuse("%w%s. Download u and v on pressure levels; or, if they are there, name them with --u-var and --v-var", ErrNoWind, s.variables(ctx, ", only "))
}

// variables lists the files' variables after a lead-in, or nothing if none can be named.
func (s *Source) variables(ctx context.Context, leadIn string) string {
	var names []string
	for v := range s.volumes() {
		if v.Names != nil {
			names = append(names, v.Names(ctx)...)
		}
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return leadIn + listOf(slices.Compact(names), catalog.Printable)
}

func (s *Source) noSuchVariable(ctx context.Context, name, flag string) error {
	return s.refuse("has no variable %q on pressure levels%s. Correct %s, or leave it out", name, s.variables(ctx, "; its variables are "), flag)
}

// checkChosenTemperature refuses a name that matches nothing, which would otherwise mean ISA.
func (s *Source) checkChosenTemperature(ctx context.Context) error {
	if s.options.TVar == "" || len(s.levels((*slot).hasTemperature)) > 0 {
		return nil
	}
	if err := s.unusable(catalog.Temperature); err != nil {
		return err
	}
	return s.noSuchVariable(ctx, s.options.TVar, "--t-var")
}

// unusable says why a scalar field that the files have was passed over, if one was.
func (s *Source) unusable(quantities ...catalog.Quantity) error {
	for v := range s.volumes() {
		for _, q := range quantities {
			if why := v.UnusableScalar[q]; why != nil {
				return named(v.name, fmt.Errorf("has a %v that cannot be used: it %w", q, why))
			}
		}
	}
	return nil
}

func (s *Source) noSuchMember(member int) error {
	if len(s.members) == 0 {
		return s.refuse("has no ensemble members, so no member %d. Leave out --member", member)
	}
	return s.refuse("has no member %d; its members are %s", member, listMembers(s.members))
}

func (s *Source) noSuchLevel(level Level) error {
	held := s.levels((*slot).hasWind)
	asked := level.Name
	if !strings.HasSuffix(asked, "hPa") {
		asked += fmt.Sprintf(" (%.1f hPa)", level.HPa)
	}
	lowest, highest := held[len(held)-1], held[0]
	if highest < level.HPa && level.HPa < lowest {
		return s.refuse("holds wind at %s hPa, but at no one time on both sides of %s. Choose one of those levels", listOf(held, number), asked)
	}
	span := units.NearestFlightLevel(lowest)
	if len(held) > 1 {
		span += " to " + units.NearestFlightLevel(highest)
	}
	return s.refuse("does not reach %s: it holds wind at %s hPa (%s). Choose a level that it holds, or download more levels", asked, listOf(held, number), span)
}

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 32) }

// stamp writes a time as the commands take it.
func stamp(t time.Time) string {
	if t.Second() != 0 {
		return t.UTC().Format(time.RFC3339)
	}
	return t.UTC().Format("2006-01-02T15:04Z")
}

func (f field) fullLabel() string {
	label := f.label()
	if !f.Run.IsZero() {
		label += ", run " + stamp(f.Run)
	}
	if f.Member != catalog.NoMember {
		label += ", member " + strconv.Itoa(f.Member)
	}
	return label
}

// label names a field, such as "u at 250 hPa for 2025-03-01T12:00Z".
func (f field) label() string {
	label := f.Name
	if f.HPa != catalog.Unlabelled {
		label += " at " + number(f.HPa) + " hPa"
	}
	if !f.Valid.IsZero() {
		label += " for " + stamp(f.Valid)
	}
	return label
}
