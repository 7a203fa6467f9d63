// Package given flies routes that are given as points. It scores filed and flown ones against the best,
// and turns the best into the few points of a flight plan.
package given

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/findings"
	"zermelo/internal/icao"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/planner"
	"zermelo/internal/words"
	"zermelo/projection"
)

// Follower flies a path of geodesic legs, as it would fly one of its flights.
type Follower interface {
	Follow(ctx context.Context, flight findings.Flight, path []projection.LatLon, withPoints bool) (findings.Route, error)
}

// Flyer adds given routes and plans to another's flights.
type Flyer struct {
	planner.Flyer
	Follower                  // in the same conditions
	Closed   *airspace.Closed // that the flyer stays out of; nil for none
	// Fixes is called for each route that is still text, so it must keep its result.
	Fixes func() (*icao.Fixes, error)
}

// Fly implements [planner.Flyer]. A flight whose given route cannot be read or flown fails.
func (f Flyer) Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error) {
	layers.Paths = layers.Paths || layers.Plans
	origin, err := f.Flyer.Fly(ctx, from, pairs, layers)
	if err != nil || !layers.Plans && !slices.ContainsFunc(pairs, hasRoute) {
		return origin, err
	}
	err = parallel.Each(ctx, len(origin.Flights), func(i int) error {
		flight := &origin.Flights[i]
		if !flight.Failed && hasRoute(flight.Pair) {
			if err := f.score(ctx, flight, layers.Paths); err != nil {
				return err
			}
		}
		if !flight.Failed && layers.Plans {
			f.plan(ctx, flight)
		}
		return ctx.Err()
	})
	return origin, err
}

func hasRoute(pair config.Pair) bool {
	return pair.Own != nil && (pair.Own.Given != nil || pair.Own.Route != "")
}

// score returns an error only for what spoils every flight.
func (f Flyer) score(ctx context.Context, flight *findings.Flight, withPoints bool) error {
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
	route, err := f.Follow(ctx, *flight, given.Path, withPoints)
	if err != nil {
		fail(flight, err)
		return nil
	}
	flight.Given, flight.Notes = &findings.Given{Route: route}, slices.Concat(flight.Notes, given.Notes)
	if f.Closed != nil {
		flight.Given.Enters = f.Closed.Entered(inShortLegs(given.Path))
	}
	checkBest(flight)
	return nil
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
	if gainS := -flight.BehindS(flight.Given.Route); gainS > toleranceS && flight.Given.Enters == nil && flight.Verdict != findings.Unverified {
		flight.Verdict, flight.Reason = findings.Unverified, findings.Disagree
		flight.Error = fmt.Sprintf("the given route beats the best one found by %s, so that one is not the best", words.Brief(gainS))
	}
}

// shortLegKm is the length over which a geodesic keeps within 3 m of the great circle of the solver's sphere.
const shortLegKm = 200

// inShortLegs adds points along the legs of a path that has been flown.
func inShortLegs(path []projection.LatLon) []projection.LatLon {
	dense := []projection.LatLon{path[0]}
	for i, to := range path[1:] {
		leg, _ := projection.NewGeodesic(path[i], to) // one that spans half the Earth cannot be flown
		pieces := math.Ceil(leg.LengthM / (1000 * shortLegKm))
		for k := 1.0; k < pieces; k++ {
			at, _ := leg.At(leg.LengthM * k / pieces)
			dense = append(dense, at)
		}
		dense = append(dense, to)
	}
	return dense
}
