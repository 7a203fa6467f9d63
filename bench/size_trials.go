package main

import (
	"errors"
	"fmt"
	"slices"
)

func (b *bench) workers() error {
	pairs, err := b.randomPairs(40, 40)
	if err != nil {
		return err
	}
	costs, err := b.medians(3, b.compare(pairs, b.wind(coarse), "--workers", "2"), b.compare(pairs, b.wind(coarse)))
	if err != nil {
		return err
	}
	row("40 origins × 40 places on two workers, wall", fmt.Sprintf("%.2f s", costs[0].wallS), fmt.Sprintf("one worker: %.2f s", costs[1].wallS),
		fmt.Sprintf("%.2f× faster", costs[1].wallS/costs[0].wallS))
	return nil
}

// scaling makes each part of a job ten times as large, in turn.
func (b *bench) scaling() error {
	pairs, err1 := b.randomPairs(1, 1000)
	morePlaces, err2 := b.randomPairs(1, 10_000)
	moreOrigins, err3 := b.randomPairs(10, 1000)
	wind, err4 := b.resampled(oneDegree, 250, 360, 1)
	finerWind, err5 := b.resampled(oneDegree, 250, 1140, 1)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return err
	}
	return b.against(3, work{"one origin, 1,000 places, 1°", b.compare(pairs, wind)},
		work{"10× the mesh's nodes", b.compare(pairs, wind, "--spacing", "15.8km")}, work{"10× the places", b.compare(morePlaces, wind)},
		work{"10× the origins", b.compare(moreOrigins, wind)}, work{"10× the wind's grid points", b.compare(pairs, finerWind)})
}

// features makes the closed areas' corners and the trips ten times as many.
func (b *bench) features() error {
	var detours, trips []work
	for _, times := range []int{1, 10} {
		areas, err1 := b.islands(1000 * times)
		few, err2 := b.randomPairs(1, 10*times)
		pairs, err3 := b.write("from-jfk.csv", "from,to\nJFK,LHR\nJFK,MAD\nJFK,FCO\nJFK,HEL\n")
		if err := errors.Join(err1, err2, err3); err != nil {
			return err
		}
		detours = append(detours, work{fmt.Sprintf("%d corners", 1000*times), b.compare(pairs, b.wind(coarse), "--avoid", areas)})
		trips = append(trips, work{fmt.Sprintf("%d trips", 10*times), b.compare(few, b.wind(coarse), "--aircraft", "A359")})
	}
	detours[1].name, trips[1].name = "10× the corners of closed airspace", "10× the trips"
	return errors.Join(b.against(3, detours[0], detours[1]), b.against(1, trips[0], trips[1]))
}

// folders times the writing of whole result folders.
func (b *bench) folders() error {
	out := []string{"--out", b.scratch("out"), "--workers", "1"}
	for _, w := range []work{
		{"`demo`", ours(append([]string{"demo"}, out...)...)},
		{"`reach JFK` on 2.5°", ours(slices.Concat([]string{"reach", "JFK"}, cruise, out)...)},
	} {
		costs, err := b.medians(3, w.command)
		if err != nil {
			return err
		}
		row(w.name+", every file", costs[0].String(), "", "")
	}
	return nil
}
