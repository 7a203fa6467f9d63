// Package given flies routes that are given as points. It scores filed and flown ones against the best,
// and turns the best into the few points of a flight plan.
package given

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/icao"
	"zermelo/internal/words"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/flying"
)

// Scorer adds a given route and a plan to a flight.
type Scorer struct {
	flying.Flyer // that found it
	Avoider      *detour.Avoider
	Closed       *airspace.Closed // the walls that it was flown round; nil for none
	// Fixes is called for each route that is still text, so it must keep its result.
	Fixes func() (*icao.Fixes, error)
}

// Complete fails a flight whose given route cannot be read or flown. A plan needs the flight's points.
func (f Scorer) Complete(ctx context.Context, flight *findings.Flight, layers findings.Layers) error {
	if !flight.Failed && hasRoute(flight.Pair) {
		if err := f.score(ctx, flight, layers.Paths); err != nil {
			return err
		}
	}
	if !flight.Failed && layers.Plans {
		f.plan(ctx, flight)
	}
	return ctx.Err()
}

func hasRoute(pair config.Pair) bool {
	return pair.Own != nil && (pair.Own.Given != nil || pair.Own.Route != "")
}

// score returns an error only for what spoils every flight.
func (f Scorer) score(ctx context.Context, flight *findings.Flight, withPoints bool) error {
	given := flight.Own.Given
	if given == nil {
		fixes, err := f.Fixes()
		if err != nil {
			return err
		}
		filed, err := icao.Parse(flight.Own.Route, fixes, flight.From, flight.To)
		if err != nil {
			fail(flight, err)
			return nil
		}
		given = &config.GivenRoute{Path: filed.Path(), Notes: filed.Notes}
	}
	if n := len(given.Path); n < 2 || given.Path[0] != flight.From.LatLon || given.Path[n-1] != flight.To.LatLon {
		fail(flight, errors.New("its path must start and end at the pair's places"))
		return nil
	}
	route, err := f.follow(ctx, *flight, given.Path, withPoints)
	if err != nil {
		fail(flight, err)
		return nil
	}
	flight.Given, flight.Notes = &findings.Given{Route: route}, slices.Concat(flight.Notes, given.Notes)
	flight.Given.Enters = append(f.Avoider.EnteredWalls(inShortLegs(given.Path)), f.Avoider.EnteredVolumes(route)...)
	checkBest(flight)
	return nil
}

// follow flies geodesic legs, for a trip at levels that keep out of closed volumes if any do.
func (f Scorer) follow(ctx context.Context, flight findings.Flight, path []projection.LatLon, withPoints bool) (findings.Route, error) {
	line := flying.Legs(path...)
	line.Volumes = f.Avoider.Volumes()
	withPoints = withPoints || line.Volumes != nil
	route, err := f.Follow(ctx, flight, line, withPoints)
	if err != nil && line.Volumes != nil {
		return f.Follow(ctx, flight, flying.Legs(path...), withPoints)
	}
	return route, err
}

func fail(flight *findings.Flight, err error) {
	failure := findings.Failure{Text: "the given route: " + err.Error()}
	if cause, ok := errors.AsType[*findings.Failure](err); ok {
		failure.Cause = cause.Cause
	} else if errors.Is(err, icao.ErrUnknown) {
		failure.Cause = findings.UnknownPlace
	}
	flight.Fail(&failure)
}

// checkBest withdraws a verdict that the given route disproves.
func checkBest(flight *findings.Flight) {
	// A cruise is the fastest within two seconds, and a trip the cheapest within a thousandth.
	toleranceS := 2.0
	if flight.IsTrip() {
		toleranceS = max(toleranceS, flight.Optimal.TimeS/1000)
	}
	if gainS := -flight.BehindS(flight.Given.Route); gainS > toleranceS && flight.Given.Enters == nil {
		flight.Doubt(findings.Disagree, fmt.Sprintf("the given route beats the best one found by %s, so that one is not the best", words.Brief(gainS)))
	}
}

// shortLegKm is the length over which a geodesic keeps within 3 m of the great circle of the solver's sphere.
const shortLegKm = 200

// inShortLegs adds points along the legs of a path that has been flown.
func inShortLegs(path []projection.LatLon) []projection.LatLon {
	dense, _ := projection.Divide(path, 1000*shortLegKm) // a leg that spans half the Earth cannot be flown
	return dense
}
