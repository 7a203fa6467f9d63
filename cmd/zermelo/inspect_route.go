package main

import (
	"strconv"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/projection"
)

// examplePairs are tried in order, for a route that lies within the wind.
const examplePairs = "JFK-LHR LAX-JFK LHR-IST NRT-SFO DXB-SIN SIN-NRT SYD-SIN GRU-BOG JNB-ADD PER-SYD " +
	"DEL-BKK PEK-HKG ORD-ATL MAD-FRA SCL-GRU CPH-ZRH CTS-FUK OSL-HEL"

// routeCommand returns a command that flies within the wind that was read, or nothing if it has too many gaps.
func (f *inspectFlags) routeCommand(patterns []string, found *inspection) string {
	from, to, ok := found.examplePair()
	if !ok {
		return ""
	}
	command := []string{"zermelo", "route", from, to}
	for _, pattern := range patterns {
		command = append(command, "--wind", pattern)
	}
	command = append(command, "--level", found.level.Name)
	if !f.time.IsZero() {
		command = append(command, "--time", f.time.Format(time.RFC3339))
	}
	if f.reading.Member != nil {
		command = append(command, "--member", strconv.Itoa(*f.reading.Member))
	}
	for _, chosen := range [][2]string{{"--u-var", f.reading.UVar}, {"--v-var", f.reading.VVar}, {"--t-var", f.reading.TVar}} {
		if chosen[1] != "" {
			command = append(command, chosen[0], chosen[1])
		}
	}
	if found.wind.TemperatureK != nil {
		return shellquote.Join(command...) + " --mach 0.82"
	}
	return shellquote.Join(command...) + " --tas 466kt"
}

func (found *inspection) examplePair() (from, to string, ok bool) {
	for pair := range strings.FieldsSeq(examplePairs) {
		from, to, _ = strings.Cut(pair, "-")
		if found.hasWindBetween(from, to) {
			return from, to, true
		}
	}
	// Shorter and shorter flights, about the middle of the grid first.
	g := found.wind.Grid
	node := func(x, y float64) string {
		return grid.Spell(g.Position(int(x*float64(len(g.X)-1)+0.5), int(y*float64(len(g.Y)-1)+0.5)))
	}
	for half := 0.2; half > 0.02; half /= 2 {
		for _, y := range []float64{0.5, 0.25, 0.75} {
			for _, x := range []float64{0.5, 0.25, 0.75} {
				if from, to = node(x-half, y), node(x+half, y); from != to && found.hasWindBetween(from, to) {
					return from, to, true
				}
			}
		}
	}
	return "", "", false
}

// hasWindBetween says whether there is wind along the great circle between two places, and as far
// to its sides as a route may stray.
func (found *inspection) hasWindBetween(from, to string) bool {
	start, errFrom := places.Parse(from)
	end, errTo := places.Parse(to)
	if errFrom != nil || errTo != nil {
		return false
	}
	const steps, stray = 40, 0.15
	a, b := start.Point(), end.Point()
	aside := a.Cross(b).Mul(stray)
	for step := range steps + 1 {
		share := float64(step) / steps
		for _, side := range []float64{-1, 0, 1} {
			point := a.Mul(1 - share).Add(b.Mul(share)).Add(aside.Mul(side))
			if _, _, cover := found.spline.WindAt(projection.Position(point.Normalize())); cover != field.Known {
				return false
			}
		}
	}
	return true
}
